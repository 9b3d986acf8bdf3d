use edgelab_kit::contract::lab::SchemeInfo;

use super::{Scheme, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "handset",
        label: "Single handsets",
        summary: "Each phone caches for itself, and the AP not at all.",
        rule: "A phone keeps what it fetches, and evicts by the phone policy, which is LRU unless set. What \
               it lacks comes from the routers or the origin.",
        citation: "Ming, Xu and Wang (2013), Section 4, Figure 2(a).",
    },
    storage: Storage::Phones { cooperate: false },
};
