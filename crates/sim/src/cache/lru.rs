//! Least recently used: admit everything, and evict what has gone unused the longest.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Access, Cache, Contents, ItemId, table_bytes};

#[derive(Clone, Copy)]
struct Neighbours {
    older: u32,
    newer: u32,
}

/// The slots form a ring by age, in which the oldest follows the newest.
#[derive(Clone)]
pub(crate) struct Lru {
    capacity: u32,
    slot_of: FxHashMap<ItemId, u32>,
    items: Vec<ItemId>,
    ring: Vec<Neighbours>,
    oldest: u32,
}

impl Lru {
    pub fn new(capacity: u32) -> Self {
        Self { capacity, slot_of: FxHashMap::default(), items: Vec::new(), ring: Vec::new(), oldest: 0 }
    }

    /// Refreshes the item if it is here, and gives its slot.
    pub fn touch(&mut self, item: ItemId) -> Option<u32> {
        let slot = *self.slot_of.get(&item)?;
        self.refresh(slot);
        Some(slot)
    }

    fn refresh(&mut self, slot: u32) {
        let Neighbours { older, newer } = self.ring[slot as usize];
        if slot == self.oldest {
            self.oldest = newer;
        } else {
            self.ring[older as usize].newer = newer;
            self.ring[newer as usize].older = older;
            self.link_as_newest(slot);
        }
    }

    fn link_as_newest(&mut self, slot: u32) {
        let newest = self.ring[self.oldest as usize].older;
        self.ring[slot as usize] = Neighbours { older: newest, newer: self.oldest };
        self.ring[newest as usize].newer = slot;
        self.ring[self.oldest as usize].older = slot;
    }
}

impl Cache for Lru {
    fn request(&mut self, item: ItemId, _second: u32) -> Access {
        if self.capacity == 0 {
            return Access::Refused;
        }
        let has_room = self.items.len() < self.capacity as usize;
        let slot = if has_room { self.items.len() as u32 } else { self.oldest };
        match self.slot_of.entry(item) {
            Entry::Occupied(held) => {
                let slot = *held.get();
                self.refresh(slot);
                return Access::Hit;
            }
            Entry::Vacant(place) => place.insert(slot),
        };
        if has_room {
            self.items.push(item);
            self.ring.push(Neighbours { older: slot, newer: slot });
            self.link_as_newest(slot);
            return Access::Admitted { slot, evicted: None };
        }
        let evicted = std::mem::replace(&mut self.items[slot as usize], item);
        self.slot_of.remove(&evicted);
        self.refresh(slot);
        Access::Admitted { slot, evicted: Some(evicted) }
    }

    fn duplicate(&self) -> Box<dyn Cache> {
        Box::new(self.clone())
    }
}

impl Contents for Lru {
    fn contains(&self, item: ItemId) -> bool {
        self.slot_of.contains_key(&item)
    }

    fn slots(&self) -> &[ItemId] {
        &self.items
    }

    fn eviction_order(&self) -> Vec<ItemId> {
        let by_age =
            std::iter::successors(Some(self.oldest), |&slot| Some(self.ring.get(slot as usize)?.newer));
        by_age.take(self.items.len()).map(|slot| self.items[slot as usize]).collect()
    }

    fn bytes(&self) -> usize {
        table_bytes(&self.slot_of) + self.items.capacity() * size_of::<(ItemId, Neighbours)>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn it_equals_a_plain_list_on_random_requests() {
        for capacity in [0, 1, 2, 3, 10] {
            let (mut lru, mut list) = (Lru::new(capacity), Vec::new());
            let mut random = Random::stream(1, "test", capacity);
            for _ in 0..2000 {
                let item = random.below(15);
                assert_eq!(lru.request(item, 0).is_hit(), list.contains(&item));
                list.retain(|&held| held != item);
                list.push(item);
                list.drain(..list.len().saturating_sub(capacity as usize));
                assert_eq!(lru.eviction_order(), list);
            }
        }
    }
}
