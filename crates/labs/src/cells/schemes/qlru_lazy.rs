use edgelab_kit::cache::Policy;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::closed_forms::Eviction;

use super::{Conduct, Scheme};
use crate::cells::rules::theory;
use crate::cells::rules::visit::Visit;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "qlru-lazy",
        label: "Lazy q-LRU",
        summary: "Stations seldom store a miss, and let a copy age if a neighbour has one too.",
        rule: "A hit makes a copy the most recently used only if it is the one copy in reach. At a miss, each \
               station in reach stores the file with chance q, and evicts the least recently used (LRU).",
        citation: "E. Leonardi and G. Neglia, “Implicit Coordination of Caches in Small Cell Networks under \
                   Unknown Popularity Profiles”, IEEE JSAC, 2018, arXiv:1804.01895.",
    },
    conduct: Conduct::Reacting { policy: |_| Some(Policy::LRU.into()), asks_only_nearest: false, react },
    closed_form: |state| theory::of_lone_caches(state, Eviction::QLru(state.world.config.q)),
};

fn react(visit: &mut Visit) {
    match visit.links.iter().filter(|link| link.holds).count() {
        0 => {
            for &link in visit.links {
                if visit.random.unit() < visit.q {
                    visit.update(link);
                }
            }
        }
        1 => visit.update(visit.via),
        _ => {}
    }
}
