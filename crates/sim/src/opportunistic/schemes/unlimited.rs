use super::{Scheme, random};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "unlimited",
        label: "Unlimited",
        summary: "Random push, with room for everything.",
    },
    unlimited: true,
    ..random::SCHEME
};
