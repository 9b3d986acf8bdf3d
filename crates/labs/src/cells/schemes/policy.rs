use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::closed_forms::Eviction;

use super::{Conduct, Scheme};
use crate::cells::rules::theory;
use crate::cells::rules::visit::Visit;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "policy",
        label: "Chosen policy",
        summary: "The nearest station is a plain cache, under the policy that you choose.",
        rule: "A user asks only the nearest station in reach. At a miss it stores the file, and the cache policy \
               that is set picks the one that leaves.",
        citation: "EdgeLab's own baseline.",
    },
    conduct: Conduct::Reacting { policy: |chosen| Some(chosen.clone()), asks_only_nearest: true, react },
    closed_form: |state| match state.world.config.policy.info.key {
        "lru" => theory::of_lone_caches(state, Eviction::Lru),
        "fifo" | "random" => theory::of_lone_caches(state, Eviction::Fifo),
        _ => None,
    },
};

fn react(visit: &mut Visit) {
    visit.update(visit.via);
}
