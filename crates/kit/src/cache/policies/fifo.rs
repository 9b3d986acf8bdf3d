use std::collections::VecDeque;

use super::{Arrival, Policy, Rule};
use crate::cache::slots::{Slot, Slots};
use crate::contract::lab::SchemeInfo;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "fifo",
        label: "FIFO",
        summary: "Keeps what came in last, used or not.",
        rule: "Items leave in the order in which they were admitted. A hit changes nothing.",
        citation: "A classic policy, with no single source.",
    },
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
