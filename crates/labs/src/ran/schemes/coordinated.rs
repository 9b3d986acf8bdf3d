use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "coordinated",
        label: "Coordinated",
        summary: "Stations pool part of their caches, and serve each other.",
        rule: "Every station keeps the most popular contents in its local part, and the next most popular \
               are dealt round the shared parts, which take the share η. A request for a peer's content \
               goes there through the gateway. If that peer's uplink is busy, it goes to the origin.",
        citation: "Li et al. (2013), Sections 3.2 and 5.2.",
    },
    eta: None,
    filters: false,
    linked: false,
};
