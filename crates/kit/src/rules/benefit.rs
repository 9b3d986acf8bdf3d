//! ICA's rule: an LRU queue that evicts by benefit, which is popularity × delay ÷ size.
//!
//! Benefits change with the routers' contents, unseen by the queue, so a full queue reads them all afresh.

use rustc_hash::FxHashMap;

use crate::cache::{ItemId, table_bytes};
use crate::math::sorting::Sorting;

/// What fetching an object is taken to cost, in ms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Delay {
    /// To the first copy on its path, now.
    Present(f64),
    /// A guess, for want of knowledge.
    Assumed(f64),
    /// The paper gives such an object an infinite benefit.
    Unknown,
    Ignored,
}

#[inline]
pub fn benefit(popularity: f64, delay: Delay, size: u32) -> f64 {
    let saved = match delay {
        Delay::Present(ms) | Delay::Assumed(ms) => popularity * ms,
        Delay::Unknown => f64::INFINITY,
        Delay::Ignored => popularity,
    };
    saved / f64::from(size)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Hit,
    Admitted,
    /// It would itself be evicted before there was room, so nothing is.
    Outbid,
    TooLarge,
}

#[derive(Clone, Copy)]
struct Entry {
    item: ItemId,
    size: u32,
    last_use: u64,
}

#[derive(Clone, Default)]
pub struct BenefitQueue {
    capacity: u64,
    used: u64,
    clock: u64,
    /// In no order. An item's place in the queue is its last use.
    entries: Vec<Entry>,
    index_of: FxHashMap<ItemId, usize>,
    evicted: Vec<ItemId>,
}

impl BenefitQueue {
    pub fn new(capacity: u64) -> Self {
        Self { capacity, ..Self::default() }
    }

    pub fn request(&mut self, item: ItemId, size: u32, benefit_of: impl Fn(ItemId) -> f64 + Copy) -> Verdict {
        self.clock += 1;
        self.evicted.clear();
        if let Some(&index) = self.index_of.get(&item) {
            self.entries[index].last_use = self.clock;
            return Verdict::Hit;
        }
        if u64::from(size) > self.capacity {
            return Verdict::TooLarge;
        }
        let (offer, mut set_aside) = (benefit_of(item), Vec::new());
        while self.used + u64::from(size) > self.capacity {
            let Some(index) = self.victim(offer, benefit_of) else {
                set_aside.into_iter().for_each(|entry| self.add(entry));
                return Verdict::Outbid;
            };
            set_aside.push(self.remove(index));
        }
        self.evicted.extend(set_aside.iter().map(|entry| entry.item));
        self.add(Entry { item, size, last_use: self.clock });
        Verdict::Admitted
    }

    /// The lowest benefit leaves, and of equals the least recently used; `None` if that is the newcomer.
    /// But an unknown newcomer takes the place of an unknown tail.
    fn victim(&self, offer: f64, benefit_of: impl Fn(ItemId) -> f64) -> Option<usize> {
        if offer.is_infinite() {
            let tail = (0..self.entries.len()).min_by_key(|&index| self.entries[index].last_use)?;
            if benefit_of(self.entries[tail].item).is_infinite() {
                return Some(tail);
            }
        }
        let (mut lowest, mut victim) = ((offer, self.clock), None);
        for (index, entry) in self.entries.iter().enumerate() {
            let rank = (benefit_of(entry.item), entry.last_use);
            if rank < lowest {
                (lowest, victim) = (rank, Some(index));
            }
        }
        victim
    }

    fn add(&mut self, entry: Entry) {
        self.used += u64::from(entry.size);
        self.index_of.insert(entry.item, self.entries.len());
        self.entries.push(entry);
    }

    fn remove(&mut self, index: usize) -> Entry {
        let entry = self.entries.swap_remove(index);
        self.used -= u64::from(entry.size);
        self.index_of.remove(&entry.item);
        if let Some(moved) = self.entries.get(index) {
            self.index_of.insert(moved.item, index);
        }
        entry
    }

    /// What the last request evicted, in order.
    pub fn evicted(&self) -> &[ItemId] {
        &self.evicted
    }

    /// In no order.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.entries.iter().map(|entry| entry.item)
    }

    /// The least recently used comes first.
    pub fn tail_to_head(&self) -> Vec<ItemId> {
        let mut entries = self.entries.clone();
        entries.order_by_key(|entry| entry.last_use);
        entries.iter().map(|entry| entry.item).collect()
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.index_of) + size_of_val(&*self.entries)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNKNOWN: f64 = f64::INFINITY;

    /// The queue from tail to head after these requests. Item i has the i-th benefit and size.
    fn after(capacity: u64, items: &[(f64, u32)], requests: &[ItemId]) -> Vec<ItemId> {
        let mut queue = BenefitQueue::new(capacity);
        for &item in requests {
            queue.request(item, items[item as usize].1, |item| items[item as usize].0);
        }
        queue.tail_to_head()
    }

    #[test]
    fn each_branch_of_the_papers_rule() {
        let items = [5.0, 2.0, 3.0, 2.0, UNKNOWN, UNKNOWN, UNKNOWN].map(|benefit| (benefit, 1));
        let after = |requests: &[ItemId]| after(2, &items, requests);
        assert_eq!(after(&[0, 1, 0]), [1, 0], "a hit moves to the head");
        assert_eq!(after(&[0, 1, 2]), [0, 2], "a known object evicts the lowest benefit");
        assert_eq!(after(&[0, 2, 1]), [0, 2], "which may be its own");
        assert_eq!(after(&[1, 0, 3]), [0, 3], "a tie evicts the least recently used");
        assert_eq!(after(&[4, 1, 5]), [1, 5], "an unknown object evicts an unknown tail");
        assert_eq!(after(&[0, 1, 4]), [0, 4], "or else the lowest benefit");
        assert_eq!(after(&[4, 5, 0, 0, 0]), [4, 5], "and never yields to a known one");
    }

    #[test]
    fn a_large_object_evicts_several_or_none() {
        let items = [(1.0, 1), (2.0, 1), (9.0, 1), (3.0, 2), (4.0, 3), (99.0, 4)];
        assert_eq!(after(3, &items, &[0, 1, 2, 3]), [2, 3]);
        assert_eq!(after(3, &items, &[0, 1, 2, 4, 5]), [0, 1, 2]);
    }
}
