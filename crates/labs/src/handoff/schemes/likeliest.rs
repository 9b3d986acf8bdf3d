use edgelab_kit::contract::lab::SchemeInfo;

use super::{Decision, Offer, Rule, Scheme};
use crate::handoff::rules::LEAVES;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "likeliest",
        label: "Likeliest AP",
        summary: "Stores each object where its mobile is most likely to go.",
        rule: "A newcomer asks only the AP with the highest measured chance, and of equals the last.",
        citation: "EdgeLab's own example.",
    },
    priced: false,
    reason: "The likeliest AP is asked",
    for_whole_objects: Rule::OnRequest(decide),
    for_parts: Rule::OnRequest(decide),
};

fn decide(offer: &Offer) -> Decision {
    let chance = |leaf: &usize| offer.claims[*leaf].weight;
    let likeliest = (0..LEAVES).max_by(|a, b| chance(a).total_cmp(&chance(b)));
    Decision { asks: std::array::from_fn(|cache| Some(cache) == likeliest), ..Decision::default() }
}
