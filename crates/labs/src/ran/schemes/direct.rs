use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "direct",
        label: "Direct links",
        summary: "Stations with links between them act as one cache, with no duplicates.",
        rule: "The most popular contents are dealt round the stations, one copy of each. A peer is one hop \
               away, over a link without limit.",
        citation: "Li et al. (2013), Section 3.1, Theorem 1.",
    },
    eta: Some(1.0),
    filters: false,
    linked: true,
};
