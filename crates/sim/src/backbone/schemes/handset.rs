use super::{Scheme, Storage};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "handset",
        label: "Single handsets",
        summary: "Each phone caches for itself, and the AP not at all.",
    },
    storage: Storage::Phones { cooperate: false },
};
