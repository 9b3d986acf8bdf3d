//! Replacement policies for items of one size, one file each.

mod lru;
mod popularity;
mod snapshot;

pub(crate) use lru::Lru;
pub(crate) use popularity::{Ageing, Popularity};
pub(crate) use snapshot::Snapshot;

pub(crate) type ItemId = u32;

/// What a cache did about a request. A slot is a fixed place in the cache, so that it can be drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Access {
    Hit,
    Admitted { slot: u32, evicted: Option<ItemId> },
    Refused,
}

impl Access {
    pub fn is_hit(self) -> bool {
        self == Self::Hit
    }
}

/// A look into a cache that changes nothing.
pub(crate) trait Contents {
    fn contains(&self, item: ItemId) -> bool;

    /// What each slot in use holds.
    fn slots(&self) -> &[ItemId];

    /// The next to be evicted comes first.
    fn eviction_order(&self) -> Vec<ItemId>;

    /// The item's recent requests, for a policy that counts them.
    fn count(&self, _item: ItemId) -> Option<f32> {
        None
    }

    fn bytes(&self) -> usize;
}

pub(crate) trait Cache: Contents {
    /// Looks the item up, and stores it on a miss if the policy will.
    fn request(&mut self, item: ItemId, second: u32) -> Access;

    /// The count that an item must exceed to be admitted, for a policy that counts.
    fn lowest_count(&self) -> Option<f32> {
        None
    }

    fn duplicate(&self) -> Box<dyn Cache>;
}

impl Clone for Box<dyn Cache> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// A hash table takes one control byte an entry, and keeps an eighth of its entries free.
pub(crate) fn table_bytes<K, V>(table: &rustc_hash::FxHashMap<K, V>) -> usize {
    table.capacity() * (size_of::<(K, V)>() + 1) * 8 / 7
}
