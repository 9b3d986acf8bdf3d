//! The registry of schemes. A new one is a file here and a last line in `schemes!`.

use edgelab_kit::cache::Replacement;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::schemes;

use super::rules::config::Config;

schemes! {
    non_coordinated,
    coordinated,
    filtration,
    direct,
}

pub struct Scheme {
    pub info: SchemeInfo,
    /// The shared part of each cache, if the scheme does not take it from `eta`.
    pub eta: Option<f64>,
    /// Whether the stations and the gateway keep pending tables.
    pub filters: bool,
    /// Whether every two stations have a link of their own, with room for all that they ask.
    pub linked: bool,
}

/// A scheme, and its phones' policy. A program's own policy runs in the phones of the scheme `coordinated`.
pub fn find(key: &str, config: &Config) -> (&'static Scheme, Replacement) {
    let own = config.own.policy(key).map(|own| (&coordinated::SCHEME, own));
    own.unwrap_or_else(|| (built_in(key), config.phone_policy.clone()))
}
