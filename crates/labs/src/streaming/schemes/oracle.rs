use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::ahead::Ahead;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "oracle",
        label: "Oracle",
        summary: "Sees the future, and so prefetches each chunk at the right AP.",
        rule: "It keeps as many chunks on order as read-ahead does, each at the AP where it will be asked \
               for, and on into the next file. It is a yardstick, and not a proven optimum.",
        citation: "EdgeLab's own baseline.",
    },
    parts: Parts::prefetching(|world| Box::new(Ahead::new(world, true)), 12.0),
};
