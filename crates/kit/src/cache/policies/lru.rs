use super::{Arrival, Policy, Rule};
use crate::cache::queue::Queue;
use crate::cache::slots::{Slot, Slots};
use crate::contract::lab::SchemeInfo;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "lru",
        label: "LRU",
        summary: "Keeps what was used most recently.",
        rule: "A hit or an admission makes an item the newest. The oldest leaves.",
        citation: "A classic policy, with no single source.",
    },
    evicts: "the item unused the longest",
    needs_future: false,
    rule: |_, _| Box::<Lru>::default(),
};

#[derive(Clone, Default)]
pub struct Lru(Queue);

impl Rule for Lru {
    #[inline(always)]
    fn hit(&mut self, slot: Slot, _: u64, _: &Slots) {
        self.0.make_newest(slot);
    }

    #[inline(always)]
    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        self.0.pop()
    }

    #[inline(always)]
    fn admit(&mut self, slot: Slot, _: &Arrival) {
        self.0.push(slot);
    }
}
