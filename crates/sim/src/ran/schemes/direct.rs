use super::Scheme;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "direct",
        label: "Direct links",
        summary: "Stations with links of their own act as one cache, with no duplicates.",
    },
    eta: Some(1.0),
    filters: false,
    linked: true,
};
