//! Puts a newcomer's request to a program's own bidder, and checks its answer.

use edgelab_kit::contract::hooks::{self, Bidder, Candidate};
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::contract::own::Running;

use super::{Claim, Decision, Offer, Rule, Scheme};
use crate::handoff::rules::{CACHES, LEAF_DELAY, MID};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "own",
        label: "Your bidder",
        summary: "Stores each object where your own code asks.",
        rule: "Your code picks the caches that a newcomer asks. One with room keeps the object until that mobile \
               hands off.",
        citation: "Your own.",
    },
    priced: false,
    reason: "Your scheme picks the caches",
    for_whole_objects: Rule::Own,
    for_parts: Rule::Own,
};

/// `mobile` is the newcomer's number among all the neighbourhoods'.
pub fn decide(bidder: &mut Running<dyn Bidder>, offer: &Offer, mobile: u16) -> Decision {
    let shown = shown(offer);
    let asks = bidder.ask(Some(mobile), |bidder, context| {
        let (mut asks, count) = ([false; CACHES], shown.caches.len());
        for cache in bidder.bid(&shown, context)? {
            if cache >= count {
                return Err(format!(
                    "it asks cache {cache}, but the offer has only caches 0 to {}",
                    count - 1
                )
                .into());
            }
            asks[cache] = true;
        }
        Ok(asks)
    });
    Decision { asks: asks.unwrap_or_default(), claims: offer.claims, problems: None }
}

fn shown(offer: &Offer) -> hooks::Offer {
    let leaves = offer.claims.iter().map(|claim| (claim.weight, claim.saving));
    let mid_saving =
        |claim: &Claim| claim.weight * (claim.saving + LEAF_DELAY - offer.config.delay_mid).max(0.0);
    let mid = offer.config.has_mid().then(|| (1.0, offer.claims.iter().map(mid_saving).sum()));
    let mut shown = hooks::Offer::default();
    shown.size = offer.size;
    for (index, ((chance, saving), cache)) in leaves.chain(mid).zip(offer.caches).enumerate() {
        let mut candidate = Candidate::default();
        (candidate.is_mid, candidate.chance, candidate.saving) = (index == MID, chance, saving);
        (candidate.price, candidate.room, candidate.capacity) = (cache.price, cache.room(), cache.capacity);
        shown.caches.push(candidate);
    }
    shown
}
