use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::Parts;
use crate::streaming::prefetch::priced::Priced;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "priced",
        label: "Priced",
        summary: "Ours. Each chunk bids its chance of use, within a traffic budget.",
    },
    parts: Parts::prefetching(|world| Box::new(Priced::new(world)), 4.0),
};
