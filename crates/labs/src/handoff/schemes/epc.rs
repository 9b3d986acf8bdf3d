//! A leaf takes an object if the expected saving covers its price. The mid cache has the leaves solve that
//! problem without and with the object above them, and takes it if the difference covers its own price.

use std::array::from_fn;

use edgelab_kit::contract::lab::SchemeInfo;

use super::{Claim, Decision, Offer, Problem, Rule, Scheme};
use crate::handoff::rules::config::Config;
use crate::handoff::rules::neighbourhood::Cache;
use crate::handoff::rules::{LEAF_DELAY, LEAVES, MID};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "epc",
        label: "Congestion prices",
        summary: "Stores an object where its expected saving covers the cache's price.",
        rule: "An AP with room stores an object if the chance of a visit × the delay saved is above 0 and at \
               least size × price, and the mid cache does likewise by the expected delay that it saves the APs. A \
               price rises while demand exceeds the cache, and falls otherwise. With partial caching, every \
               waiting mobile answers each new price with the part that is worth it.",
        citation: "Siris, Vasilakos and Polyzos (2014), Sections III-A to III-C, equations (3) to (6).",
    },
    priced: true,
    reason: "Every waiting mobile answers the new prices",
    for_whole_objects: Rule::OnRequest(decide),
    for_parts: Rule::Anew(answer_price),
};

fn decide(offer: &Offer) -> Decision {
    let mut decision = Decision::default();
    let mut chosen = solve(offer, offer.claims);
    if offer.config.has_mid() {
        let mid_saving = offer.config.delay_mid - LEAF_DELAY;
        let with =
            solve(offer, offer.claims.map(|claim| Claim { saving: claim.saving.min(mid_saving), ..claim }));
        let mid = &offer.caches[MID];
        decision.problems = Some([chosen, with]);
        decision.asks[MID] = chosen.delay - with.delay >= offer.size * mid.price;
        if decision.asks[MID] && mid.room() >= offer.size {
            chosen = with;
        }
    }
    decision.asks[..LEAVES].copy_from_slice(&chosen.passes);
    Decision { claims: chosen.claims, ..decision }
}

fn solve(offer: &Offer, claims: [Claim; LEAVES]) -> Problem {
    let Offer { size, caches, .. } = *offer;
    // The paper admits only mobiles that may come, and a bid of 0 would cover a price of 0.
    let passes =
        from_fn(|leaf| claims[leaf].weight > 0.0 && claims[leaf].value() >= size * caches[leaf].price);
    let stores = from_fn(|leaf| passes[leaf] && caches[leaf].room() >= size);
    let delay = |(claim, stored): (&Claim, bool)| {
        claim.weight * (LEAF_DELAY + if stored { 0.0 } else { claim.saving })
    };
    Problem { claims, passes, stores, delay: claims.iter().zip(stores).map(delay).sum() }
}

fn answer_price(claims: &[Claim], leaf: &Cache, config: &Config) -> Vec<f64> {
    let part = |claim| config.utility.map_or(0.0, |utility| utility.part(claim, leaf.price));
    claims.iter().map(part).collect()
}
