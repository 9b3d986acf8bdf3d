use edgelab_kit::contract::lab::SchemeInfo;

use super::{Network, Scheme};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lfu",
        label: "LFU",
        summary: "With no APs, each phone keeps the videos used most often.",
        rule: "A phone caches what it downloads, with a count of 1, and serves the phones in range. A \
               request for a video that it holds, its own or a neighbour's, adds 1. The lowest count leaves \
               first, and of equals the one unused the longest.",
        citation: "Mashhadi and Hui, Section 3.3.",
    },
    network: Network::PhonesOnly("lfu"),
    push: None,
    unlimited: false,
};
