use super::{Scheme, Storage};
use crate::backbone::benefit::Delay;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "popular",
        label: "Popularity alone",
        summary: "The control: it ignores the routers.",
    },
    storage: Storage::ByBenefit { delay: |_, _| Delay::Ignored, partly_knows: false },
};
