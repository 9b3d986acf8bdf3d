use edgelab_kit::cache::Policy;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::closed_forms::Eviction;

use super::{Conduct, Scheme};
use crate::cells::rules::theory;
use crate::cells::rules::visit::Visit;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "multi-lru-one",
        label: "Multi-LRU, one",
        summary: "Any station in reach may serve, and only the nearest stores a miss.",
        rule: "A hit makes the file the most recently used at the nearest station that holds it. At a miss, the \
               nearest station stores it, and evicts the least recently used (LRU).",
        citation: super::MULTI_LRU,
    },
    conduct: Conduct::Reacting { policy: |_| Some(Policy::LRU.into()), asks_only_nearest: false, react },
    closed_form: |state| theory::of_lone_caches(state, Eviction::Lru),
};

fn react(visit: &mut Visit) {
    visit.update(visit.via);
}
