use edgelab_kit::contract::lab::SchemeInfo;

use super::{Network, Scheme};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lru",
        label: "LRU",
        summary: "With no APs, each phone keeps the videos used most recently.",
        rule: "A phone caches what it downloads, and serves the phones in range. A request for a video that \
               it holds, its own or a neighbour's, makes that video the newest. The oldest leaves first.",
        citation: "Mashhadi and Hui, Section 3.3.",
    },
    network: Network::PhonesOnly("lru"),
    push: None,
    unlimited: false,
};
