use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::{Parts, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "policy",
        label: "Chosen policy",
        summary: "Each AP is a plain cache, under the policy that you choose.",
        rule: "All of an AP's storage is one cache, which takes every chunk that misses. The cache policy \
               that is set picks the chunk that leaves.",
        citation: "EdgeLab's own baseline.",
    },
    parts: Parts::storing(Storage::Policy(None)),
};
