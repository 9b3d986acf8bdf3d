use edgelab_kit::contract::lab::SchemeInfo;

use super::{Decision, Rule, Scheme};
use crate::handoff::rules::CACHES;

const RULE: Rule = Rule::OnRequest(|_| Decision { asks: [true; CACHES], ..Decision::default() });

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "naive",
        label: "Naive",
        summary: "Stores every object in every cache that has room.",
        rule: "Each newcomer asks every cache for its object, wherever it is likely to go. A cache with \
               room keeps the object until that mobile hands off.",
        citation: "Siris, Vasilakos and Polyzos (2014), Section IV-A.",
    },
    priced: false,
    reason: "Every cache is asked",
    for_whole_objects: RULE,
    for_parts: RULE,
};
