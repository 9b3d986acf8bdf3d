use edgelab_kit::contract::lab::SchemeInfo;

use super::{Network, Scheme};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "reactive",
        label: "No pushing",
        summary: "APs answer requests, and push nothing.",
        rule: "An AP has every video, and serves any waiting phone in range. Phones cache only what they \
               asked for, and serve each other.",
        citation: "EdgeLab's own baseline: the reactive half of an AP in Mashhadi and Hui, Section 4.3.1.",
    },
    network: Network::WithAps,
    push: None,
    unlimited: false,
};
