use edgelab_kit::cache::Policy;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::closed_forms::Eviction;

use super::{Conduct, Scheme};
use crate::cells::rules::theory;
use crate::cells::rules::visit::Visit;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "lru",
        label: "LRU",
        summary: "The nearest station keeps what was asked for most recently.",
        rule: "A user asks only the nearest station in reach. At a miss it stores the file, and evicts the least \
               recently used (LRU).",
        citation: "The usual baseline, with no single source.",
    },
    conduct: Conduct::Reacting { policy: |_| Some(Policy::LRU.into()), asks_only_nearest: true, react },
    closed_form: |state| theory::of_lone_caches(state, Eviction::Lru),
};

fn react(visit: &mut Visit) {
    visit.update(visit.via);
}
