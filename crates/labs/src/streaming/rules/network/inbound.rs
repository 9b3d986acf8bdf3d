//! Chunks on their way to a node.

use edgelab_kit::cache::ItemId;
use edgelab_kit::rules::pending::PendingTable;

/// When one copy of a chunk arrives.
#[derive(Clone, Copy)]
pub(crate) struct Due {
    pub time: u64,
    pub is_prefetch: bool,
}

#[derive(Clone)]
pub(crate) struct Inbound(pub PendingTable<Due>);

impl Inbound {
    pub fn new() -> Self {
        Self(PendingTable::default())
    }

    /// The chunk's first copy, if that arrives after `now`.
    pub fn first(&self, chunk: ItemId, now: u64) -> Option<Due> {
        self.0.waiting(chunk).iter().copied().min_by_key(|due| due.time).filter(|due| due.time > now)
    }

    pub fn arrival(&self, chunk: ItemId, now: u64) -> Option<u64> {
        self.first(chunk, now).map(|due| due.time)
    }

    /// The copy that a request waits for: the AP's own prefetch, or with `filtration` any.
    pub fn to_join(&self, chunk: ItemId, now: u64, filtration: bool) -> Option<Due> {
        self.first(chunk, now).filter(|due| filtration || due.is_prefetch)
    }

    pub fn settle(&mut self, chunk: ItemId, now: u64) {
        self.0.answer_if(chunk, |copies| has_come(copies, now));
    }

    pub fn expect(&mut self, chunk: ItemId, now: u64, due: Due) {
        self.0.join_or_renew(chunk, due, |copies| has_come(copies, now));
    }
}

fn has_come(copies: &[Due], now: u64) -> bool {
    copies.iter().any(|due| due.time <= now)
}
