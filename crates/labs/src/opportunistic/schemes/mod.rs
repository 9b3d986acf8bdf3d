//! The registry of schemes. A new one is a file here and a last line in `schemes!`.

use edgelab_kit::cache::{Policy, Replacement};
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::random::Random;
use edgelab_kit::schemes;

use crate::opportunistic::rules::access_point::Offer;
use crate::opportunistic::rules::config::Config;

schemes! {
    lru,
    lfu,
    lru_star,
    reactive,
    random,
    bulky,
    unlimited,
    ranked,
}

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

    pub fn pushes_by_size(&self) -> bool {
        self.info.key == bulky::SCHEME.info.key
    }

    /// A phone's, in bytes.
    pub fn capacity(&self, config: &Config) -> u64 {
        if self.unlimited { config.catalogue.bytes() } else { config.capacity }
    }
}

/// A scheme, and its phones' policy. A program's own policy takes the place of LRU in the scheme `lru`.
pub(super) fn find(key: &str, config: &Config) -> (&'static Scheme, Replacement) {
    if let Some(own) = config.own.policy(key) {
        return (&lru::SCHEME, own);
    }
    let scheme = built_in(key);
    match scheme.network {
        Network::PhonesOnly(key) => {
            (scheme, Policy::find(key).expect("a scheme names a registered policy").into())
        }
        Network::WithAps => (scheme, config.policy.clone()),
    }
}

pub(super) fn built_on(settings: &Settings, key: &str) -> Vec<&'static SchemeInfo> {
    let scheme = built_in(key);
    if scheme.has_aps() && !scheme.unlimited { vec![&settings.policy("policy").info] } else { Vec::new() }
}
