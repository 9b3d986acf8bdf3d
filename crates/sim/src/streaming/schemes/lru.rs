use super::Scheme;
use crate::cache::Lru;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "lru", label: "LRU", summary: "Keeps the chunks used most recently." },
    cache: |capacity, _| Box::new(Lru::new(capacity)),
    predictor: None,
};
