//! A phone's cache, which also knows which of its videos were pushed.

use edgelab_kit::cache::{Access, Cache, ItemId};
use fixedbitset::FixedBitSet;

use super::catalogue::bytes_of;

#[derive(Clone)]
pub struct Store {
    cache: Cache,
    /// Repeats the cache's contents, since an AP skips thousands of held videos in each contact.
    held: FixedBitSet,
    pushed: FixedBitSet,
    pushed_bytes: u64,
}

impl Store {
    pub fn new(cache: Cache, items: u32) -> Self {
        let none = FixedBitSet::with_capacity(items as usize);
        Self { cache, held: none.clone(), pushed: none, pushed_bytes: 0 }
    }

    pub fn cache(&self) -> &Cache {
        &self.cache
    }

    pub fn holds(&self, item: ItemId) -> bool {
        self.held.contains(item as usize)
    }

    pub fn was_pushed(&self, item: ItemId) -> bool {
        self.pushed.contains(item as usize)
    }

    pub fn pushed_bytes(&self) -> u64 {
        self.pushed_bytes
    }

    /// Refreshes the video if it is here.
    pub fn look_up(&mut self, item: ItemId) -> bool {
        self.holds(item) && self.cache.touch(item)
    }

    pub fn add_download(&mut self, item: ItemId) {
        self.add(item, 1);
    }

    /// `count` is the AP's.
    pub fn add_push(&mut self, item: ItemId, count: u32) {
        if self.add(item, count) {
            self.pushed.insert(item as usize);
            self.pushed_bytes += bytes_of(item);
        }
    }

    fn add(&mut self, item: ItemId, count: u32) -> bool {
        let admitted = matches!(self.cache.insert(item, bytes_of(item), count), Access::Admitted { .. });
        for &gone in self.cache.evicted() {
            self.held.remove(gone as usize);
            if self.was_pushed(gone) {
                self.pushed.remove(gone as usize);
                self.pushed_bytes -= bytes_of(gone);
            }
        }
        if admitted {
            self.held.insert(item as usize);
        }
        admitted
    }

    pub fn bytes(&self) -> usize {
        self.cache.bytes() + 2 * self.held.len() / 8
    }
}
