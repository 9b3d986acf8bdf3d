//! Solves each leaf's problem exactly, for the mobiles that wait now and the probabilities measured so far.

use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::rules::knapsack;

use super::{Claim, Rule, Scheme};
use crate::handoff::rules::config::Config;
use crate::handoff::rules::neighbourhood::Cache;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "optimal",
        label: "Optimal",
        summary: "Refills each AP with its best objects after every handoff.",
        rule: "Each AP takes the set of waiting objects with the highest expected saving that fits, by the \
               probabilities measured so far. With partial caching it takes the parts that are fairest by \
               utility. There must be no mid cache.",
        citation: "Siris, Vasilakos and Polyzos (2014), Section III-A1, and III-C for parts.",
    },
    priced: false,
    reason: "Each AP picks its best contents anew",
    for_whole_objects: Rule::Anew(best_objects),
    for_parts: Rule::Anew(fairest_parts),
};

fn best_objects(claims: &[Claim], leaf: &Cache, _: &Config) -> Vec<f64> {
    let items: Vec<(u32, f64)> = claims.iter().map(|claim| (claim.size as u32, claim.value())).collect();
    let mut slots = vec![0.0; claims.len()];
    for chosen in knapsack::best_set(&items, leaf.capacity as u64) {
        slots[chosen] = claims[chosen].size;
    }
    slots
}

fn fairest_parts(claims: &[Claim], leaf: &Cache, config: &Config) -> Vec<f64> {
    let Some(utility) = config.utility else { unreachable!("parts have a utility") };
    let price = utility.clearing_price(claims, leaf.capacity);
    claims.iter().map(|claim| utility.part(claim, price)).collect()
}
