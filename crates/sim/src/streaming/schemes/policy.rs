use super::Scheme;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "policy",
        label: "Chosen policy",
        summary: "Keeps every chunk, and evicts by the cache policy that is set.",
    },
    cache: |capacity, config, ap| Box::new(config.policy.cache(capacity.into(), config.seed, ap)),
    predictor: None,
};
