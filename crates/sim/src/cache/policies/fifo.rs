//! First in, first out: a hit changes nothing.

use std::collections::VecDeque;

use super::{Arrival, Policy, Rule};
use crate::cache::slots::{Slot, Slots};

pub(super) const POLICY: Policy = Policy {
    key: "fifo",
    label: "FIFO",
    evicts: "the item admitted first",
    needs_future: false,
    rule: |_, _| Box::<Fifo>::default(),
};

#[derive(Clone, Default)]
struct Fifo(VecDeque<Slot>);

impl Rule for Fifo {
    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        self.0.pop_front()
    }

    fn admit(&mut self, slot: Slot, _: &Arrival) {
        self.0.push_back(slot);
    }
}
