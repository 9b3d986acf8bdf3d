//! Evict any item, each as likely as the next, whatever its size.

use super::{Arrival, Policy, Rule};
use crate::cache::slots::{Slot, Slots};
use crate::random::Random;

pub(super) const POLICY: Policy = Policy {
    key: "random",
    label: "Random",
    evicts: "an item drawn at random",
    needs_future: false,
    rule: |_, random| Box::new(Lottery { tickets: Vec::new(), random }),
};

#[derive(Clone)]
struct Lottery {
    tickets: Vec<Slot>,
    random: Random,
}

impl Rule for Lottery {
    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        let count = self.tickets.len() as u32;
        (count > 0).then(|| self.tickets.swap_remove(self.random.below(count) as usize))
    }

    fn admit(&mut self, slot: Slot, _: &Arrival) {
        self.tickets.push(slot);
    }
}
