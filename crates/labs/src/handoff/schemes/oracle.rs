use edgelab_kit::contract::lab::SchemeInfo;

use super::{Decision, Offer, Rule, Scheme};
use crate::handoff::rules::MID;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "oracle",
        label: "Oracle",
        summary: "Knows the next AP, and stores the object there.",
        rule: "The object goes to the AP that the mobile will really reach. If that one is full, it goes to \
               the mid cache, if there is one with room.",
        citation: "Siris, Vasilakos and Polyzos (2014), Section IV-A.",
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
