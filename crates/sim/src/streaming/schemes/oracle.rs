use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::Parts;
use crate::streaming::prefetch::ahead::Ahead;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "oracle",
        label: "Oracle",
        summary: "Reads ahead at the right AP, since it sees the future.",
    },
    parts: Parts::prefetching(|world| Box::new(Ahead::new(world, true)), 12.0),
};
