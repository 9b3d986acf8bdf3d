use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "non-coordinated",
        label: "Non-coordinated",
        summary: "Every station holds the same most popular contents.",
        rule: "Each station is filled beforehand with as many of the most popular contents as fit. Any \
               other request goes to the origin, unless a volunteer phone in the cell has the content.",
        citation: "Li et al. (2013), Section 3.2.",
    },
    eta: Some(0.0),
    filters: false,
    linked: false,
};
