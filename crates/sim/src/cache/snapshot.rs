//! A cache's contents without the means to go on, in a fraction of its memory.

use super::{Contents, ItemId};

pub(crate) struct Snapshot {
    /// In eviction order.
    items: Vec<ItemId>,
    /// Empty unless the policy counts.
    counts: Vec<f32>,
}

impl Snapshot {
    pub fn of(contents: &dyn Contents) -> Self {
        let items = contents.eviction_order();
        let mut counts: Vec<f32> = items.iter().map_while(|&item| contents.count(item)).collect();
        counts.shrink_to_fit();
        Self { items, counts }
    }
}

impl Contents for Snapshot {
    fn contains(&self, item: ItemId) -> bool {
        self.items.contains(&item)
    }

    fn slots(&self) -> &[ItemId] {
        &self.items
    }

    fn eviction_order(&self) -> Vec<ItemId> {
        self.items.clone()
    }

    fn count(&self, item: ItemId) -> Option<f32> {
        self.counts.get(self.items.iter().position(|&held| held == item)?).copied()
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.items) + size_of_val(&*self.counts)
    }
}
