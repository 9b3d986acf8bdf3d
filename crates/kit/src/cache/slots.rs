//! Gives each item a small number, its slot, by which policies keep their notes in plain arrays.

use super::ItemId;

pub type Slot = u32;

#[derive(Clone, Default)]
pub struct Slots {
    /// A freed slot still names its last item.
    items: Vec<ItemId>,
    sizes: Vec<u64>,
    free: Vec<Slot>,
    used: u64,
}

impl Slots {
    /// Takes the slot freed last, if there is one.
    #[inline]
    pub fn fill(&mut self, item: ItemId, size: u64) -> Slot {
        self.used += size;
        if let Some(slot) = self.free.pop() {
            (self.items[slot as usize], self.sizes[slot as usize]) = (item, size);
            return slot;
        }
        self.items.push(item);
        self.sizes.push(size);
        self.items.len() as Slot - 1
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
        self.sizes[slot as usize]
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
}

/// Writes a policy's note on a slot. Slots come into use in order, so the array seldom grows.
#[inline]
pub(super) fn note<T: Copy>(notes: &mut Vec<T>, slot: Slot, value: T) {
    match notes.get_mut(slot as usize) {
        Some(place) => *place = value,
        None => notes.resize(slot as usize + 1, value),
    }
}
