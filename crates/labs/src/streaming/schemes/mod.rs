//! The registry of schemes. A new one is a file here and a last line in `schemes!`. One that prefetches is
//! thereby also a part for composed schemes.

use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::schemes;

use super::rules::parts::Parts;
use super::rules::prefetch::prediction::Predictor;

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
    adaptive,
}

pub(super) struct Scheme {
    pub info: SchemeInfo,
    pub parts: Parts,
}

pub(super) const NETWORK_PREDICTOR: Predictor = net_predict::PREDICTOR;
pub(super) const POPULARITY: &SchemeInfo = &pop_cache::SCHEME.info;
