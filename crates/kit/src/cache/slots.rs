//! Gives each item a small number, its slot, by which policies keep their notes in plain arrays.

use super::ItemId;

pub type Slot = u32;

#[derive(Clone, Default)]
pub struct Slots {
    /// A freed slot still names its last item.
    items: Vec<ItemId>,
    /// A slot beyond these has size 1, so a cache of such items needs none.
    sizes: Vec<u64>,
    free: Vec<Slot>,
    used: u64,
}

impl Slots {
    /// Takes the slot freed last, if there is one.
    #[inline]
    pub fn fill(&mut self, item: ItemId, size: u64) -> Slot {
        self.used += size;
        let slot = self.free.pop().unwrap_or(self.items.len() as Slot);
        note(&mut self.items, slot, item);
        if let Some(place) = self.sizes.get_mut(slot as usize) {
            *place = size;
        } else if size != 1 {
            self.sizes.resize(slot as usize, 1);
            self.sizes.push(size);
        }
        slot
    }

    /// As `release` and `fill`, for an item of the same size. Gives the one that was there.
    #[inline]
    pub fn replace(&mut self, slot: Slot, item: ItemId) -> ItemId {
        std::mem::replace(&mut self.items[slot as usize], item)
    }

    #[inline]
    pub fn release(&mut self, slot: Slot) {
        self.used -= self.size(slot);
        self.free.push(slot);
    }

    #[inline]
    pub fn item(&self, slot: Slot) -> ItemId {
        self.items[slot as usize]
    }

    #[inline]
    pub fn size(&self, slot: Slot) -> u64 {
        self.sizes.get(slot as usize).copied().unwrap_or(1)
    }

    /// Whether no item has ever been larger than 1.
    #[inline]
    pub fn are_units(&self) -> bool {
        self.sizes.is_empty()
    }

    pub fn items(&self) -> &[ItemId] {
        &self.items
    }

    /// The slots in use.
    pub fn count(&self) -> usize {
        self.items.len() - self.free.len()
    }

    /// The sum of the sizes.
    #[inline]
    pub fn used(&self) -> u64 {
        self.used
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.items) + size_of_val(&*self.sizes)
    }
}

/// Writes a policy's note on a slot. Slots come into use in order, so the array seldom grows.
#[inline]
pub(super) fn note<T: Copy>(notes: &mut Vec<T>, slot: Slot, value: T) {
    match notes.get_mut(slot as usize) {
        Some(place) => *place = value,
        None => grow(notes, slot, value),
    }
}

#[inline(never)]
fn grow<T: Copy>(notes: &mut Vec<T>, slot: Slot, value: T) {
    notes.resize(slot as usize + 1, value);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_memory_only_from_the_first_item_that_is_larger_than_1() {
        let mut slots = Slots::default();
        let [first, second] = [7, 8].map(|item| slots.fill(item, 1));
        assert_eq!((slots.are_units(), slots.bytes()), (true, 8));
        slots.release(first);
        let filled = [(9, 5), (10, 1), (11, 3)].map(|(item, size)| slots.fill(item, size));
        assert_eq!((filled, filled.map(|slot| slots.size(slot))), ([first, 2, 3], [5, 1, 3]));
        assert_eq!((slots.are_units(), slots.size(second), slots.used()), (false, 1, 10));
    }
}
