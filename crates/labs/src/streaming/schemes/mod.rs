//! The registry of schemes. A new one is a file here and a last line in `schemes!`. One that prefetches is
//! thereby also a part for composed schemes.

use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::{of_each, schemes};

use super::rules::parts::{Parts, Storage};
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

/// What the page needs to know of a scheme.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    pub info: SchemeInfo,
    pub storage: Storage,
    pub prefetches: bool,
}

pub(super) const OUTLINES: &[Outline] = of_each!(scheme in SCHEMES => Outline {
    info: scheme.info,
    storage: scheme.parts.storage,
    prefetches: scheme.parts.prefetches(),
});

pub(super) const NETWORK_PREDICTOR: Predictor = net_predict::PREDICTOR;
pub(super) const POPULARITY: &SchemeInfo = &pop_cache::SCHEME.info;
