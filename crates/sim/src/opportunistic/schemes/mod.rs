//! The registry of schemes. A new one is a file here and an entry in `SCHEMES`.

mod bulky;
mod lfu;
mod lru;
mod lru_star;
mod random;
mod ranked;
mod reactive;
mod unlimited;

use super::access_point::Offer;
use super::config::Config;
use crate::cache::Policy;
use crate::lab::SchemeInfo;
use crate::random::Random;
use crate::scenario::Scenario;

/// A scheme's place here picks its colour, so new ones go last.
const SCHEMES: &[&Scheme] = &[
    &lru::SCHEME,
    &lfu::SCHEME,
    &lru_star::SCHEME,
    &reactive::SCHEME,
    &random::SCHEME,
    &bulky::SCHEME,
    &unlimited::SCHEME,
    &ranked::SCHEME,
];

/// From an AP's popular videos, the most requested first, to the order in which it pushes them.
type PushOrder = fn(&[Offer], Random) -> Vec<Offer>;

pub(super) struct Scheme {
    pub info: SchemeInfo,
    pub network: Network,
    pub push: Option<PushOrder>,
    pub unlimited: bool,
}

pub(super) enum Network {
    /// With this replacement policy.
    PhonesOnly(&'static str),
    /// With the scenario's.
    WithAps,
}

impl Scheme {
    pub fn has_aps(&self) -> bool {
        matches!(self.network, Network::WithAps)
    }

    pub fn policy(&self, config: &Config) -> &'static Policy {
        match self.network {
            Network::PhonesOnly(key) => Policy::find(key).expect("a scheme names a registered policy"),
            Network::WithAps => config.policy,
        }
    }

    /// A phone's, in bytes.
    pub fn capacity(&self, config: &Config) -> u64 {
        if self.unlimited { config.catalogue.bytes() } else { config.capacity }
    }
}

pub(super) fn all() -> Vec<&'static SchemeInfo> {
    SCHEMES.iter().map(|scheme| &scheme.info).collect()
}

pub(super) fn built_on(scenario: &Scenario, key: &str) -> Vec<&'static SchemeInfo> {
    let scheme = find(key);
    if scheme.has_aps() && !scheme.unlimited { vec![&scenario.policy("policy").info] } else { Vec::new() }
}

pub(super) fn find(key: &str) -> &'static Scheme {
    SCHEMES.iter().find(|scheme| scheme.info.key == key).expect("a scenario names only registered schemes")
}
