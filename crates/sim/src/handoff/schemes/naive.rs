use super::{Decision, Rule, Scheme};
use crate::handoff::CACHES;
use crate::lab::SchemeInfo;

const RULE: Rule = Rule::OnRequest(|_| Decision { asks: [true; CACHES], ..Decision::default() });

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "naive",
        label: "Naive",
        summary: "Stores every object in every cache that has room.",
    },
    priced: false,
    reason: "Every cache is asked",
    for_whole_objects: RULE,
    for_parts: RULE,
};
