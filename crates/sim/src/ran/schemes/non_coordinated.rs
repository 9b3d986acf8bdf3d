use super::Scheme;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "non-coordinated",
        label: "Non-coordinated",
        summary: "Every station holds the same most popular contents.",
    },
    eta: Some(0.0),
    filters: false,
    linked: false,
};
