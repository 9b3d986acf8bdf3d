//! Least recently used: evict what has gone unused the longest.

use super::{Arrival, Policy, Rule};
use crate::cache::queue::Queue;
use crate::cache::slots::{Slot, Slots};

pub(super) const POLICY: Policy = Policy {
    key: "lru",
    label: "LRU",
    evicts: "the item unused the longest",
    needs_future: false,
    rule: |_, _| Box::<Lru>::default(),
};

#[derive(Clone, Default)]
pub(crate) struct Lru(Queue);

impl Rule for Lru {
    #[inline]
    fn hit(&mut self, slot: Slot, _: u64, _: &Slots) {
        self.0.make_newest(slot);
    }

    #[inline]
    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        self.0.pop()
    }

    #[inline]
    fn admit(&mut self, slot: Slot, _: &Arrival) {
        self.0.push(slot);
    }
}
