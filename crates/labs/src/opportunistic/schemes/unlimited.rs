use edgelab_kit::contract::lab::SchemeInfo;

use super::{Scheme, random};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "unlimited",
        label: "Unlimited",
        summary: "Random push, into phones that have room for everything.",
        rule: "APs push as in random push, and no phone ever evicts. What still misses is owed to the \
               contacts and the lists, and not to storage.",
        citation: "Mashhadi and Hui, Section 4.3.3, the benchmark with unlimited storage.",
    },
    unlimited: true,
    ..random::SCHEME
};
