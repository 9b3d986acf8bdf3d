use super::{Scheme, Storage};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "handset-coop",
        label: "Cooperative handsets",
        summary: "The phones of an AP also serve each other.",
    },
    storage: Storage::Phones { cooperate: true },
};
