use super::{Network, Scheme};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "lru", label: "LRU", summary: "No APs. Keeps the latest." },
    network: Network::PhonesOnly("lru"),
    push: None,
    unlimited: false,
};
