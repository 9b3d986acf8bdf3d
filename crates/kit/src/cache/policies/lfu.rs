use super::{Arrival, Policy, Rule};
use crate::cache::ranking::Ranking;
use crate::cache::slots::{Slot, Slots};
use crate::contract::lab::SchemeInfo;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "lfu",
        label: "LFU",
        summary: "Keeps what has been used most often.",
        rule: "Each hit adds 1 to an item's count. The lowest count leaves, and of equals the one unused \
               the longest. A count is forgotten with its item.",
        citation: "A classic policy, with no single source.",
    },
    evicts: "the item with the lowest count",
    needs_future: false,
    rule: |_, _| Box::<Lfu>::default(),
};

#[derive(Clone, Default)]
struct Lfu(Ranking);

impl Rule for Lfu {
    fn hit(&mut self, slot: Slot, _: u64, _: &Slots) {
        self.0.rescore(slot, self.0.score(slot) + 1);
    }

    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        self.0.pop_lowest()
    }

    fn admit(&mut self, slot: Slot, arrival: &Arrival) {
        self.0.insert(slot, arrival.count.into());
    }

    fn count(&self, slot: Slot) -> Option<u32> {
        Some(self.0.score(slot).try_into().unwrap_or(u32::MAX))
    }

    fn bytes(&self, slots: usize) -> usize {
        slots * Ranking::BYTES_PER_SLOT
    }
}
