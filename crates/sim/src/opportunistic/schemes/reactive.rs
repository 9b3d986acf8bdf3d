use super::{Network, Scheme};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "reactive", label: "Reactive", summary: "APs only answer requests." },
    network: Network::WithAps,
    push: None,
    unlimited: false,
};
