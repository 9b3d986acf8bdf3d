//! The registry of schemes. A new one is a file here and a last line in `schemes!`. One that prefetches is
//! thereby also a part for composed schemes.

use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::schemes;

use super::arena::parts::Parts;
use super::config::Config;

schemes! {
    lru,
    pop_cache,
    user_predict,
    net_predict,
    policy,
    priced,
    read_ahead,
    oracle,
    all_neighbours,
    epc,
}

pub(super) struct Scheme {
    pub info: SchemeInfo,
    pub parts: Parts,
}

pub(super) const POPULARITY: &SchemeInfo = &pop_cache::SCHEME.info;

pub(super) fn find(key: &str, config: &Config) -> Parts {
    let composed = config.composed.iter().find(|(name, _)| name == key);
    composed.map_or_else(|| built_in(key).parts, |(_, parts)| *parts)
}
