//! A table from 64-bit ids to their numbers.
//!
//! A look-up in the standard map reads two places in turn. Here it reads one, which is known from the id alone, so
//! that the places of a whole batch can be fetched from memory at once.

const LEAST_SLOTS: usize = 1024;

#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Slot {
    id: u64,
    /// 0 in a free slot.
    number: u32,
}

pub(super) struct IdTable {
    /// A power of two of them, at most three quarters in use.
    slots: Vec<Slot>,
    len: usize,
}

impl Default for IdTable {
    fn default() -> Self {
        Self { slots: vec![Slot::default(); LEAST_SLOTS], len: 0 }
    }
}

impl IdTable {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn home(&self, id: u64) -> usize {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let mixed = id.wrapping_mul(GOLDEN);
        ((mixed ^ mixed >> 32).wrapping_mul(GOLDEN) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    /// The id's slot, or the free one that it would take.
    #[inline]
    fn place(&self, id: u64) -> usize {
        let mut place = self.home(id);
        while self.slots[place].number != 0 && { self.slots[place].id } != id {
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    /// Brings the ids' slots near the processor.
    #[inline]
    pub fn expect(&self, ids: impl Iterator<Item = u64>) {
        std::hint::black_box(ids.fold(0, |any, id| any | self.slots[self.home(id)].number));
    }

    #[inline]
    pub fn get(&self, id: u64) -> Option<u32> {
        Some(self.slots[self.place(id)].number).filter(|&number| number != 0)
    }

    /// The id is new, and the number is not 0.
    pub fn insert(&mut self, id: u64, number: u32) {
        if self.len >= self.slots.len() / 4 * 3 {
            let larger = vec![Slot::default(); 2 * self.slots.len()];
            for slot in std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.number != 0)
            {
                self.put(slot);
            }
        }
        self.put(Slot { id, number });
        self.len += 1;
    }

    fn put(&mut self, slot: Slot) {
        let place = self.place(slot.id);
        self.slots[place] = slot;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_agrees_with_the_standard_map_and_keeps_patterned_ids_apart() {
        for stride in [1, 4096, 1 << 32, 1 << 48, 0x2545_f491_4f6c_dd1d] {
            let (mut table, mut map) = (IdTable::default(), HashMap::new());
            for (id, number) in (0..40_000u64).map(|turn| (turn * 7 % 24_001).wrapping_mul(stride)).zip(1..) {
                assert_eq!(table.get(id), map.get(&id).copied());
                map.entry(id).or_insert_with(|| {
                    table.insert(id, number);
                    number
                });
            }
            assert_eq!(table.len(), map.len());
            let detour = |&id: &u64| table.place(id).wrapping_sub(table.home(id)) & (table.slots.len() - 1);
            // Chance alone gives 1.4 for each id, at this load.
            assert!(map.keys().map(detour).sum::<usize>() < 2 * map.len(), "stride {stride}");
        }
    }
}
