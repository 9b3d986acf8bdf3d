use edgelab_kit::contract::lab::SchemeInfo;

use super::{Scheme, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "handset-coop",
        label: "Cooperative handsets",
        summary: "The phones of an AP cache, and serve each other.",
        rule: "A phone keeps what it fetches, and evicts by the phone policy, which is LRU unless set. What \
               it lacks comes from another phone of its AP if one has it, and else from the routers or the \
               origin.",
        citation: "Ming, Xu and Wang (2013), Section 4, Figure 2(a).",
    },
    storage: Storage::Phones { cooperate: true },
};
