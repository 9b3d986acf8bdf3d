use super::{Scheme, pop_cache};
use crate::lab::SchemeInfo;
use crate::streaming::prediction::{Key, Predictor, Situation};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "net-predict",
        label: "Network prediction",
        summary: "EdgeBuffer. Adds prefetching, from the past of all mobiles.",
    },
    cache: pop_cache::SCHEME.cache,
    predictor: Some(Predictor { transition_key: any_mobile, stay_key: any_mobile }),
};

fn any_mobile(Situation { ap, previous, .. }: Situation) -> Key {
    Key { mobile: None, ap, previous }
}
