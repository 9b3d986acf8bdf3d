use super::{Network, Scheme};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "ranked",
        label: "Ranked push",
        summary: "The most requested first. Not in the paper.",
    },
    network: Network::WithAps,
    push: Some(|popular, _| popular.to_vec()),
    unlimited: false,
};
