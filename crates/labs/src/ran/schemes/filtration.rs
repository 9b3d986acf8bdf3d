use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "filtration",
        label: "Filtration",
        summary: "Stations pool their caches, and merge equal requests.",
        rule: "Contents are placed and found as in the coordinated scheme. A request for a content that its \
               station or the gateway already awaits goes no further. The one reply is copied to all who \
               wait.",
        citation: "Li et al. (2013), Sections 4.1 and 5.2.",
    },
    eta: None,
    filters: true,
    linked: false,
};
