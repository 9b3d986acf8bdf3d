//! Caches, for every lab. [`Cache`] keeps the contents, and one of the [`POLICIES`] says what leaves.

mod bounded;
mod counters;
mod ghosts;
mod index;
mod pages;
mod policies;
mod popularity;
mod queue;
mod ranking;
mod scored;
mod slots;
mod snapshot;
#[cfg(test)]
mod tests;

pub use bounded::{Cache, Held};
pub use policies::{
    FORESEEING_POLICY_CHOICES, Lru, NEVER, POLICIES, POLICY_CHOICES, Policy, next_uses, picks_policy,
};
pub use popularity::{Ageing, Popularity};
pub use scored::Replacement;
pub use snapshot::Snapshot;

use crate::view::Section;

pub type ItemId = u32;

/// What a cache did about a request. A slot is a fixed place in the cache, so that it can be drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Hit,
    /// `evicted` held the slot before. A large item may push out more: see [`Cache::evicted`].
    Admitted {
        slot: u32,
        evicted: Option<ItemId>,
    },
    Refused,
}

impl Access {
    #[inline]
    pub fn is_hit(self) -> bool {
        matches!(self, Self::Hit)
    }
}

/// A look into a [`SlotCache`] that changes nothing.
pub trait Contents {
    fn contains(&self, item: ItemId) -> bool;

    /// What each slot in use holds.
    fn slots(&self) -> &[ItemId];

    /// The next to be evicted comes first.
    fn eviction_order(&self) -> Vec<ItemId>;

    /// The item's recent requests, for a policy that counts them.
    fn count(&self, _item: ItemId) -> Option<f32> {
        None
    }

    /// What an own policy adds to the inspector.
    fn own_sections(&self) -> Vec<Section> {
        Vec::new()
    }

    fn snapshot(&self) -> Snapshot {
        let items = self.eviction_order();
        let counts = items.iter().map_while(|&item| self.count(item)).collect();
        Snapshot::in_eviction_order(items, counts).with_own_sections(self.own_sections())
    }

    fn bytes(&self) -> usize;
}

/// A cache of items of one size, which therefore leaves no gaps among its slots.
pub trait SlotCache: Contents {
    /// Looks the item up, and stores it on a miss if the policy will.
    fn request(&mut self, item: ItemId, second: u32) -> Access;

    /// For a policy that weighs what a miss would cost: `delay` gives that for any item.
    fn request_knowing(&mut self, item: ItemId, second: u32, _delay: &dyn Fn(ItemId) -> f64) -> Access {
        self.request(item, second)
    }

    /// For such a policy, the benefit of the last item that met a full cache, and the lowest that it met.
    fn last_benefits(&self) -> Option<(f64, f64)> {
        None
    }

    /// The count that an item must exceed to be admitted, for a policy that counts.
    fn lowest_count(&self) -> Option<f32> {
        None
    }

    /// Tells an empty cache that many runs of consecutive items will come, all below `items`. It may then spend
    /// an eighth of a byte on each of those, for speed. No result depends on it.
    fn expect_runs_below(&mut self, _items: u32) {}

    /// Tells such a cache of items that come soon, so that it can fetch its notes on them from memory all at once.
    fn expect(&self, _items: &[ItemId]) {}

    /// As [`Policy::evicts`].
    fn evicts(&self) -> &'static str;

    fn duplicate(&self) -> Box<dyn SlotCache>;
}

impl Clone for Box<dyn SlotCache> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// A hash table takes one control byte an entry, and keeps an eighth of its entries free.
pub fn table_bytes<K, V>(table: &rustc_hash::FxHashMap<K, V>) -> usize {
    table.capacity() * (size_of::<(K, V)>() + 1) * 8 / 7
}
