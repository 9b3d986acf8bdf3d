//! The registry of schemes. A new one is a file here and a last line in `schemes!`.

pub mod own;

use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::schemes;

use super::rules::config::Config;
use super::rules::neighbourhood::Cache;
use super::rules::{CACHES, LEAVES};

schemes! {
    naive,
    oracle,
    optimal,
    epc,
}

pub struct Scheme {
    pub info: SchemeInfo,
    /// Whether it decides by the prices.
    pub priced: bool,
    /// Opens the log's account of a decision that no price explains.
    pub reason: &'static str,
    pub for_whole_objects: Rule,
    pub for_parts: Rule,
}

#[derive(Clone, Copy)]
pub enum Rule {
    /// Decides once for each newcomer, and that stands until it leaves.
    OnRequest(fn(&Offer) -> Decision),
    /// Shares out a leaf anew after every handoff: the slots for each claim, oldest first. Flat only.
    Anew(fn(&[Claim], &Cache, &Config) -> Vec<f64>),
    /// As `OnRequest`, by a program's own bidder.
    Own,
}

pub fn find(key: &str, config: &Config) -> &'static Scheme {
    if config.own.find(key).is_some() { &own::SCHEME } else { built_in(key) }
}

impl Scheme {
    pub fn rule(&self, config: &Config) -> Rule {
        if config.utility.is_some() { self.for_parts } else { self.for_whole_objects }
    }

    /// An own bidder is shown the prices, and may decide by anything.
    pub fn keeps_prices(&self) -> bool {
        self.priced || matches!(self.for_whole_objects, Rule::Own)
    }
}

impl Rule {
    pub fn is_on_request(self) -> bool {
        !matches!(self, Self::Anew(_))
    }
}

/// What one mobile's object is worth to one leaf.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Claim {
    /// The measured chance q that the mobile comes here, plus the object's popularity r.
    pub weight: f64,
    /// The delay that the leaf saves if it does: D_R − D_L, which for parts is ℛ.
    pub saving: f64,
    pub size: f64,
}

impl Claim {
    pub fn value(&self) -> f64 {
        self.weight * self.saving
    }
}

/// A newcomer's request, and the caches as it finds them.
pub struct Offer<'a> {
    pub claims: [Claim; LEAVES],
    pub size: f64,
    /// Where the mobile will really go. Only an oracle may look.
    pub destination: usize,
    pub caches: &'a [Cache; CACHES],
    pub config: &'a Config,
}

#[derive(Clone, Copy, Default)]
pub struct Decision {
    /// The caches that are asked to store the object. One without room will not.
    pub asks: [bool; CACHES],
    /// What the leaves were offered, under a scheme with prices.
    pub claims: [Claim; LEAVES],
    /// The flat problems without and with the object in the mid cache, if it weighed them.
    pub problems: Option<[Problem; 2]>,
}

#[derive(Clone, Copy)]
pub struct Problem {
    pub claims: [Claim; LEAVES],
    pub passes: [bool; LEAVES],
    /// Passes, and has room.
    pub stores: [bool; LEAVES],
    /// The expected delay, summed over the leaves.
    pub delay: f64,
}
