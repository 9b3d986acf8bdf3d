use edgelab_kit::contract::lab::SchemeInfo;

use super::{Scheme, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "none",
        label: "No edge cache",
        summary: "Only the routers cache.",
        rule: "Every request goes toward the origin, as far as the first router with a copy. The routers \
               that the reply passes may keep one.",
        citation: "Ming, Xu and Wang (2013), Figure 2(b).",
    },
    storage: Storage::Nowhere,
};
