use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::Parts;
use crate::streaming::prefetch::ahead::Ahead;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "read-ahead",
        label: "Read-ahead",
        summary: "The present AP fetches the next chunks. It predicts nothing.",
    },
    parts: Parts::prefetching(|world| Box::new(Ahead::new(world, false)), 12.0),
};
