use super::Scheme;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "coordinated",
        label: "Coordinated",
        summary: "Stations serve each other from their shared parts, while their uplinks have room.",
    },
    eta: None,
    filters: false,
    linked: false,
};
