use super::{Scheme, Storage};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "policy",
        label: "Chosen policy",
        summary: "The AP evicts by the AP policy that is set.",
    },
    storage: Storage::Plain(|config| config.policy),
};
