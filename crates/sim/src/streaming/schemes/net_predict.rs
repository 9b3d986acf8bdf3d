use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::Parts;
use crate::streaming::planner::{Planner, Targets};
use crate::streaming::prediction::{Key, Predictor, Situation};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "net-predict",
        label: "Network prediction",
        summary: "EdgeBuffer. Adds prefetching, from the past of all mobiles.",
    },
    parts: Parts::prefetching(|world| Box::new(Planner::new(world, PREDICTOR, Targets::Likeliest)), 1.0),
};

pub(super) const PREDICTOR: Predictor = Predictor { transition_key: any_mobile, stay_key: any_mobile };

fn any_mobile(Situation { ap, previous, .. }: Situation) -> Key {
    Key { mobile: None, ap, previous }
}
