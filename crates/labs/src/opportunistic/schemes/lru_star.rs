use edgelab_kit::contract::lab::SchemeInfo;

use super::{Network, Scheme};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lru-star",
        label: "LRU*",
        summary: "With no APs, phones use LRU, but each use buys a video a reprieve.",
        rule: "A download starts with a count of 1, and each request for it, the phone's own or a \
               neighbour's, adds 1 and makes it the newest. The oldest video leaves if its count is 0. \
               Otherwise it pays 1 and becomes the newest.",
        citation: "Mashhadi and Hui, Section 3.3, after Chang, McGregor and Holmes (1999).",
    },
    network: Network::PhonesOnly("lru-star"),
    push: None,
    unlimited: false,
};
