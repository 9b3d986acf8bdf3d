use super::{Network, Scheme};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "lfu", label: "LFU", summary: "No APs. Keeps the most used." },
    network: Network::PhonesOnly("lfu"),
    push: None,
    unlimited: false,
};
