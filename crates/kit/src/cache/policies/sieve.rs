use std::collections::VecDeque;

use super::{Arrival, Policy, Rule};
use crate::cache::slots::{Slot, Slots, note};
use crate::contract::lab::SchemeInfo;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "sieve",
        label: "SIEVE",
        summary: "Sifts out the items that nobody came back for.",
        rule: "A hit marks its item. A hand goes round from the oldest to the newest, clears each mark that \
               it passes, and evicts the first item without one. Survivors keep their place.",
        citation: "Zhang, Yang, Yue, Vigfusson and Rashmi, “SIEVE is Simpler than LRU”, NSDI 2024.",
    },
    evicts: "the first unmarked item that its hand reaches",
    needs_future: false,
    rule: |_, _| Box::<Sieve>::default(),
};

/// The queue is cut in two at the hand. Both parts have their oldest first.
#[derive(Clone, Default)]
struct Sieve {
    passed: VecDeque<Slot>,
    ahead: VecDeque<Slot>,
    marked: Vec<bool>,
}

impl Rule for Sieve {
    fn hit(&mut self, slot: Slot, _: u64, _: &Slots) {
        self.marked[slot as usize] = true;
    }

    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        loop {
            let slot = self.ahead.pop_front()?;
            let survives = std::mem::take(&mut self.marked[slot as usize]);
            if survives {
                self.passed.push_back(slot);
            }
            if self.ahead.is_empty() {
                std::mem::swap(&mut self.ahead, &mut self.passed);
            }
            if !survives {
                return Some(slot);
            }
        }
    }

    fn admit(&mut self, slot: Slot, _: &Arrival) {
        note(&mut self.marked, slot, false);
        self.ahead.push_back(slot);
    }
}
