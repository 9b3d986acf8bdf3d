use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::Parts;
use crate::streaming::planner::{Planner, Targets};
use crate::streaming::prediction::{Key, Predictor, Situation};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "user-predict",
        label: "User prediction",
        summary: "Adds prefetching, from each mobile's own past.",
    },
    parts: Parts::prefetching(|world| Box::new(Planner::new(world, PREDICTOR, Targets::Likeliest)), 1.0),
};

const PREDICTOR: Predictor = Predictor {
    transition_key: |Situation { mobile, ap, previous }| Key { mobile: Some(mobile), ap, previous },
    stay_key: |Situation { mobile, ap, .. }| Key { mobile: Some(mobile), ap, previous: None },
};
