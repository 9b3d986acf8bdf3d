//! The registry of schemes. A new one is a file here and an entry in `SCHEMES`.

use super::benefit::Delay;
use super::config::Config;
use super::outlook::Outlook;
use crate::cache::{ItemId, Policy};
use crate::lab::SchemeInfo;
use crate::scenario::Scenario;

pub(super) struct Scheme {
    pub info: SchemeInfo,
    pub storage: Storage,
}

/// What an AP takes an object's delay to be.
pub(super) type DelayRule = fn(&Outlook, ItemId) -> Delay;

/// Where the edge keeps objects, and by what rule.
#[derive(Clone, Copy)]
pub(super) enum Storage {
    Nowhere,
    /// At the AP, under a replacement policy.
    Plain(fn(&Config) -> &'static Policy),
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

mod greedy;
mod handset;
mod handset_coop;
mod ica;
mod ica_repaired;
mod lru;
mod none;
mod policy;
mod popular;

/// A scheme's place here picks its colour, so new ones go last.
const SCHEMES: &[&Scheme] = &[
    &none::SCHEME,
    &lru::SCHEME,
    &ica::SCHEME,
    &ica_repaired::SCHEME,
    &greedy::SCHEME,
    &popular::SCHEME,
    &handset::SCHEME,
    &handset_coop::SCHEME,
    &policy::SCHEME,
];

pub(super) fn all() -> Vec<&'static SchemeInfo> {
    SCHEMES.iter().map(|scheme| &scheme.info).collect()
}

pub(super) fn built_on(scenario: &Scenario, key: &str) -> Vec<&'static SchemeInfo> {
    if key == policy::SCHEME.info.key { vec![&scenario.policy("policy").info] } else { Vec::new() }
}

pub(super) fn find(key: &str) -> &'static Scheme {
    let found = SCHEMES.iter().find(|scheme| scheme.info.key == key);
    found.unwrap_or_else(|| unreachable!("a scenario names only registered schemes, and not `{key}`"))
}
