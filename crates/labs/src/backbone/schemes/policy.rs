use edgelab_kit::contract::lab::SchemeInfo;

use super::{Scheme, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "policy",
        label: "Chosen policy",
        summary: "The AP is a plain cache, under the policy that you choose.",
        rule: "The AP caches every object that it fetches, whatever the routers hold. The AP policy that is \
               set picks the object that leaves.",
        citation: "EdgeLab's own baseline.",
    },
    storage: Storage::Plain(None),
};
