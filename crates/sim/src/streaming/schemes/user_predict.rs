use super::{Scheme, pop_cache};
use crate::lab::SchemeInfo;
use crate::streaming::prediction::{Key, Predictor, Situation};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "user-predict",
        label: "User prediction",
        summary: "Adds prefetching, from each mobile's own past.",
    },
    cache: pop_cache::SCHEME.cache,
    predictor: Some(Predictor {
        transition_key: |Situation { mobile, ap, previous }| Key { mobile: Some(mobile), ap, previous },
        stay_key: |Situation { mobile, ap, .. }| Key { mobile: Some(mobile), ap, previous: None },
    }),
};
