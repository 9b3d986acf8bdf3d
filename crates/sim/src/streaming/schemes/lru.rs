use super::Scheme;
use crate::cache::Cache;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "lru", label: "LRU", summary: "Keeps the chunks used most recently." },
    cache: |capacity, _, _| Box::new(Cache::lru(capacity.into())),
    predictor: None,
};
