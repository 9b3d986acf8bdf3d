use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::{Parts, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "lru", label: "LRU", summary: "Keeps the chunks used most recently." },
    parts: Parts::storing(Storage::Lru),
};
