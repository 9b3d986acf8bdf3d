//! The registry of schemes. A new one is a file here and an entry in `SCHEMES`. One that prefetches is
//! thereby also a part for composed schemes.

use super::arena::parts::Parts;
use super::config::Config;
use crate::lab::SchemeInfo;

pub(super) struct Scheme {
    pub info: SchemeInfo,
    pub parts: Parts,
}

mod all_neighbours;
mod epc;
mod lru;
mod net_predict;
mod oracle;
mod policy;
mod pop_cache;
mod priced;
mod read_ahead;
mod user_predict;

/// A scheme's place here picks its colour, so new ones go last.
pub(super) const SCHEMES: &[&Scheme] = &[
    &lru::SCHEME,
    &pop_cache::SCHEME,
    &user_predict::SCHEME,
    &net_predict::SCHEME,
    &policy::SCHEME,
    &priced::SCHEME,
    &read_ahead::SCHEME,
    &oracle::SCHEME,
    &all_neighbours::SCHEME,
    &epc::SCHEME,
];

pub(super) const POPULARITY: &SchemeInfo = &pop_cache::SCHEME.info;

pub(super) fn all() -> Vec<&'static SchemeInfo> {
    SCHEMES.iter().map(|scheme| &scheme.info).collect()
}

pub(super) fn find(key: &str, config: &Config) -> Parts {
    let built_in = SCHEMES.iter().map(|scheme| (scheme.info.key, scheme.parts));
    let mut offered = built_in.chain(config.composed.iter().map(|(name, parts)| (name.as_str(), *parts)));
    let found = offered.find(|(name, _)| *name == key).map(|(_, parts)| parts);
    found.unwrap_or_else(|| unreachable!("a scenario names only schemes on offer, and not `{key}`"))
}
