use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::ahead::Ahead;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "read-ahead",
        label: "Read-ahead",
        summary: "The present AP fetches the next chunks, and predicts nothing.",
        rule: "The mobile's present AP keeps a fixed number of its next chunks on order, up to the end of \
               the file. After a handoff, the new AP starts afresh.",
        citation: "EdgeLab's own baseline.",
    },
    parts: Parts::prefetching(|world| Box::new(Ahead::new(world)), 12.0),
};
