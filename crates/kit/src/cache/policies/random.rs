use super::{Arrival, Policy, Rule};
use crate::cache::slots::{Slot, Slots};
use crate::contract::lab::SchemeInfo;
use crate::math::random::Random;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "random",
        label: "Random",
        summary: "Leaves the choice to chance.",
        rule: "Each item is as likely to leave as the next, whatever its size or its hits.",
        citation: "A classic policy, with no single source.",
    },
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
