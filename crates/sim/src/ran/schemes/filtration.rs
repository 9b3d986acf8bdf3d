use super::Scheme;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "filtration",
        label: "Filtration",
        summary: "Coordinated, and concurrent requests for one content merge at station and gateway.",
    },
    eta: None,
    filters: true,
    linked: false,
};
