//! The registry of schemes. A new one is a file here and a last line in `schemes!`.

use edgelab_kit::cache::{Policy, Replacement};
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::schemes;

use crate::backbone::rules::config::Config;
use crate::backbone::rules::outlook::DelayRule;

schemes! {
    none,
    lru,
    ica,
    ica_repaired,
    greedy,
    popular,
    handset,
    handset_coop,
    policy,
}

pub(super) struct Scheme {
    pub info: SchemeInfo,
    pub storage: Storage,
}

/// Where the edge keeps objects, and by what rule.
#[derive(Clone, Copy)]
pub(super) enum Storage {
    Nowhere,
    /// At the AP, under a replacement policy. `None` is the one that [`find`] gives.
    Plain(Option<&'static Policy>),
    /// At the AP. `partly_knows` says that `knowledge` limits what it sees.
    ByBenefit {
        delay: DelayRule,
        partly_knows: bool,
    },
    Phones {
        cooperate: bool,
    },
}

impl Scheme {
    pub fn partly_knows(&self) -> bool {
        matches!(self.storage, Storage::ByBenefit { partly_knows: true, .. })
    }
}

/// A scheme, and the policy that is chosen for its APs. A program's own policy runs as the scheme `policy`.
pub(super) fn find(key: &str, config: &Config) -> (&'static Scheme, Replacement) {
    config
        .own
        .policy(key)
        .map_or_else(|| (built_in(key), config.policy.clone()), |own| (&policy::SCHEME, own))
}

pub(super) fn built_on(settings: &Settings, key: &str) -> Vec<&'static SchemeInfo> {
    if key == policy::SCHEME.info.key { vec![&settings.policy("policy").info] } else { Vec::new() }
}
