//! The registry of schemes. A new one is a file here and a last line in `schemes!`.

pub mod own;

use edgelab_kit::cache::Replacement;
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::{of_each, schemes};

use super::rules::config::Config;
use super::rules::placing::Plan;
use super::rules::state::State;
use super::rules::visit::Visit;

schemes! {
    popular,
    femto,
    geographic,
    lru,
    multi_lru_one,
    multi_lru_all,
    qlru_lazy,
    ftpl,
    policy,
    by_hand,
}

const MULTI_LRU: &str = "A. Giovanidis and A. Avranas, “Spatial multi-LRU Caching for Wireless Networks with \
                         Coverage Overlaps”, 2016, arXiv:1602.07623.";

pub struct Scheme {
    pub info: SchemeInfo,
    pub conduct: Conduct,
    /// The hit ratio that theory expects of a state at moment 0, if it knows.
    pub closed_form: fn(&State) -> Option<f64>,
}

#[derive(Clone, Copy)]
pub enum Conduct {
    /// Places files ahead, and no request changes them.
    Planning(Plan),
    /// Likewise, by a program's own placer.
    Own,
    Reacting {
        /// What each station evicts by, given the chosen policy. Without one, it follows the perturbed leader.
        policy: fn(&Replacement) -> Option<Replacement>,
        asks_only_nearest: bool,
        react: fn(&mut Visit),
    },
}

impl Scheme {
    pub fn asks_only_nearest(&self) -> bool {
        matches!(self.conduct, Conduct::Reacting { asks_only_nearest: true, .. })
    }

    pub fn is_by_hand(&self) -> bool {
        self.info.key == by_hand::SCHEME.info.key
    }
}

/// A scheme, and the policy that is chosen for it.
pub fn find(key: &str, config: &Config) -> (&'static Scheme, Replacement) {
    match config.own.policy(key) {
        Some(policy) => (&own::POLICY, policy),
        None if config.own.find(key).is_some() => (&own::PLACER, config.policy.clone()),
        None => (built_in(key), config.policy.clone()),
    }
}

pub fn plans(key: &str) -> bool {
    of_each!(scheme in SCHEMES => (scheme.info.key, matches!(scheme.conduct, Conduct::Planning(_))))
        .contains(&(key, true))
}

pub fn built_on(settings: &Settings, key: &str) -> Vec<&'static SchemeInfo> {
    if key == policy::SCHEME.info.key { vec![&settings.policy("policy").info] } else { Vec::new() }
}
