use super::{Network, Scheme};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lru-star",
        label: "LRU*",
        summary: "No APs. LRU, and each use buys a reprieve.",
    },
    network: Network::PhonesOnly("lru-star"),
    push: None,
    unlimited: false,
};
