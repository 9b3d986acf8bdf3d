use rustc_hash::FxHashMap;

use super::{Arrival, NEVER, Policy, Rule};
use crate::cache::ItemId;
use crate::cache::ranking::Ranking;
use crate::cache::slots::{Slot, Slots};
use crate::contract::lab::SchemeInfo;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "belady",
        label: "Belady",
        summary: "Sees the future, and gives up what is needed last.",
        rule: "Every miss is admitted, and the item whose next request is furthest away leaves. With items \
               of one size, no policy that admits every miss has more hits.",
        citation: "Belady, “A Study of Replacement Algorithms for a Virtual-Storage Computer”, IBM Systems \
                   Journal 5(2), 1966.",
    },
    evicts: "the item needed last",
    needs_future: true,
    rule: |_, _| Box::<Belady>::default(),
};

#[derive(Clone, Default)]
struct Belady(Ranking);

impl Rule for Belady {
    fn hit(&mut self, slot: Slot, next_use: u64, _: &Slots) {
        self.0.rescore(slot, NEVER - next_use);
    }

    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        self.0.pop_lowest()
    }

    fn admit(&mut self, slot: Slot, arrival: &Arrival) {
        self.0.insert(slot, NEVER - arrival.next_use);
    }

    fn bytes(&self, slots: usize) -> usize {
        slots * Ranking::BYTES_PER_SLOT
    }
}

/// For each request, the index of the next one for the same item.
pub fn next_uses(trace: &[ItemId]) -> Vec<u64> {
    let (mut next_uses, mut upcoming) = (vec![NEVER; trace.len()], FxHashMap::default());
    for (index, &item) in trace.iter().enumerate().rev() {
        next_uses[index] = upcoming.insert(item, index as u64).unwrap_or(NEVER);
    }
    next_uses
}
