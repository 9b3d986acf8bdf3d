use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::{Parts, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lru",
        label: "LRU",
        summary: "Each AP keeps the chunks that were used most recently.",
        rule: "All of an AP's storage is one cache, which takes every chunk that misses. When it is full, \
               the chunk unused the longest leaves.",
        citation: "A classic policy, and the first baseline of Zhang et al., “EdgeBuffer” (2015), Section \
                   IV-C.",
    },
    parts: Parts::storing(Storage::Lru),
};
