use super::{Decision, Offer, Rule, Scheme};
use crate::handoff::MID;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "oracle",
        label: "Oracle",
        summary: "Knows the next AP, and stores there, or in the mid cache if that AP is full.",
    },
    priced: false,
    reason: "The oracle knows the next AP",
    for_whole_objects: Rule::OnRequest(decide),
    for_parts: Rule::OnRequest(decide),
};

fn decide(offer: &Offer) -> Decision {
    let mut decision = Decision::default();
    decision.asks[offer.destination] = true;
    decision.asks[MID] = offer.caches[offer.destination].room() < offer.size;
    decision
}
