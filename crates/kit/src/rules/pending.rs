//! A pending request table. Only the first request for an item goes on; the others wait for its reply.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::cache::{ItemId, table_bytes};
use crate::math::sorting::Sorting;

/// In order of arrival, so the first is the one that went on.
pub type Waiters<W> = SmallVec<[W; 4]>;

#[derive(Clone, Debug)]
pub struct PendingTable<W> {
    entries: FxHashMap<ItemId, Waiters<W>>,
}

impl<W> Default for PendingTable<W> {
    fn default() -> Self {
        Self { entries: FxHashMap::default() }
    }
}

impl<W> PendingTable<W> {
    /// Gives how many were waiting already. If none was, the caller must send the request on.
    pub fn join(&mut self, item: ItemId, waiter: W) -> usize {
        let waiters = self.entries.entry(item).or_default();
        waiters.push(waiter);
        waiters.len() - 1
    }

    /// As `join`, but an entry that `is_answered` starts anew.
    pub fn join_or_renew(&mut self, item: ItemId, waiter: W, is_answered: impl FnOnce(&[W]) -> bool) {
        let waiters = self.entries.entry(item).or_default();
        if is_answered(waiters) {
            waiters.clear();
        }
        waiters.push(waiter);
    }

    pub fn answer_if(&mut self, item: ItemId, is_answered: impl FnOnce(&[W]) -> bool) {
        if let Entry::Occupied(entry) = self.entries.entry(item)
            && is_answered(entry.get())
        {
            entry.remove();
        }
    }

    pub fn waiting(&self, item: ItemId) -> &[W] {
        self.entries.get(&item).map_or(&[], |waiters| waiters)
    }

    /// The reply erases the entry, and goes to all who waited in it.
    pub fn answer(&mut self, item: ItemId) -> Waiters<W> {
        self.entries.remove(&item).unwrap_or_default()
    }

    /// In the order of their items.
    pub fn entries(&self) -> Vec<(ItemId, &[W])> {
        let mut entries: Vec<_> = self.entries.iter().map(|(&item, waiters)| (item, &**waiters)).collect();
        entries.order_by_key(|entry| entry.0);
        entries
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.entries)
    }
}
