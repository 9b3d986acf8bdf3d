use edgelab_kit::cache::Policy;
use edgelab_kit::contract::lab::SchemeInfo;

use super::{Scheme, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lru",
        label: "LRU",
        summary: "The AP keeps the objects used most recently.",
        rule: "The AP caches every object that it fetches, whatever the routers hold. When it is full, the \
               object unused the longest leaves.",
        citation: "A classic policy, and the baseline of Ming, Xu and Wang (2013), Section 4.",
    },
    storage: Storage::Plain(Some(Policy::LRU)),
};
