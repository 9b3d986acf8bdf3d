//! Each reprieve spends what one request earned, so the work per request is constant on average.

use super::{Arrival, Policy, Rule};
use crate::cache::queue::Queue;
use crate::cache::slots::{Slot, Slots, note};
use crate::contract::lab::SchemeInfo;

pub(super) const POLICY: Policy = Policy {
    info: SchemeInfo {
        key: "lru-star",
        label: "LRU*",
        summary: "Like LRU, but each use buys an item a reprieve.",
        rule: "A hit adds 1 to an item's count and makes it the newest. The oldest item leaves if its count \
               is 0. Otherwise it pays 1 and becomes the newest.",
        citation: "Chang, McGregor and Holmes, “The LRU* WWW Proxy Cache Document Replacement Algorithm” \
                   (1999), as Mashhadi and Hui state it in Section 3.3.",
    },
    evicts: "the oldest item whose count has run out",
    needs_future: false,
    rule: |_, _| Box::<LruStar>::default(),
};

#[derive(Clone, Default)]
struct LruStar {
    queue: Queue,
    counts: Vec<u32>,
}

impl Rule for LruStar {
    fn hit(&mut self, slot: Slot, _: u64, _: &Slots) {
        self.counts[slot as usize] = self.counts[slot as usize].saturating_add(1);
        self.queue.make_newest(slot);
    }

    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        loop {
            let oldest = self.queue.pop()?;
            let Some(rest) = self.counts[oldest as usize].checked_sub(1) else { return Some(oldest) };
            self.counts[oldest as usize] = rest;
            self.queue.push(oldest);
        }
    }

    fn admit(&mut self, slot: Slot, arrival: &Arrival) {
        note(&mut self.counts, slot, arrival.count);
        self.queue.push(slot);
    }

    fn count(&self, slot: Slot) -> Option<u32> {
        Some(self.counts[slot as usize])
    }
}
