use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::{Parts, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "policy",
        label: "Chosen policy",
        summary: "Keeps every chunk, and evicts by the cache policy that is set.",
    },
    parts: Parts::storing(Storage::Policy(None)),
};
