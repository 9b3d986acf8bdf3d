//! The registry of schemes. A new one is a file here and an entry in `SCHEMES`.

use crate::lab::SchemeInfo;

pub(super) struct Scheme {
    pub info: SchemeInfo,
    /// The shared part of each cache, if the scheme does not take it from `eta`.
    pub eta: Option<f64>,
    /// Whether the stations and the gateway keep pending tables.
    pub filters: bool,
    /// Whether every two stations have a link of their own, with room for all that they ask.
    pub linked: bool,
}

mod coordinated;
mod direct;
mod filtration;
mod non_coordinated;

/// A scheme's place here picks its colour, so new ones go last.
const SCHEMES: &[&Scheme] =
    &[&non_coordinated::SCHEME, &coordinated::SCHEME, &filtration::SCHEME, &direct::SCHEME];

pub(super) fn all() -> Vec<&'static SchemeInfo> {
    SCHEMES.iter().map(|scheme| &scheme.info).collect()
}

pub(super) fn find(key: &str) -> &'static Scheme {
    let found = SCHEMES.iter().find(|scheme| scheme.info.key == key);
    found.unwrap_or_else(|| unreachable!("`{key}` is not a scheme of the RAN lab"))
}
