use super::{Scheme, Storage};
use crate::cache::Policy;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "lru", label: "LRU", summary: "The AP keeps the objects used most recently." },
    storage: Storage::Plain(|_| Policy::LRU),
};
