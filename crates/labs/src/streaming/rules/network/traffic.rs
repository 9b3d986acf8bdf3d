//! Counts delays, and what spares the backhaul and the origin. Times are in microseconds.

use std::collections::BTreeMap;

use super::{Fetch, Supplier};

#[derive(Clone, Debug, Default)]
pub(crate) struct Traffic {
    pub merged: u64,
    pub dropped: u64,
    /// Chunks that crossed a backhaul but did not come from the origin.
    pub spared_origin: u64,
    /// Of the prefetches that were abandoned, in millionths of a chunk.
    pub unsent_millionths: u64,
    pub delay: u128,
    /// How many requests had each delay, in whole milliseconds rounded up. Hits are left out.
    delays: BTreeMap<u64, u64>,
}

impl Traffic {
    pub fn add_supply(&mut self, supplier: Supplier) {
        self.spared_origin += u64::from(supplier != Supplier::Origin);
    }

    pub fn add_fetch(&mut self, fetch: Fetch, delay: u64) {
        match fetch {
            Fetch::From(supplier) => self.add_supply(supplier),
            Fetch::Merged | Fetch::TakenOver { .. } => self.merged += 1,
            Fetch::Dropped => self.dropped += 1,
        }
        self.delay += u128::from(delay);
        *self.delays.entry(delay.div_ceil(1000)).or_default() += 1;
    }

    /// The least delay, in ms, that at most one in twenty of the requests exceed.
    pub fn p95_delay(&self, requests: u64) -> u64 {
        let mut slower = 0;
        let reached = self.delays.iter().rev().find(|&(_, count)| {
            slower += count;
            slower > requests / 20
        });
        reached.map_or(0, |(&delay, _)| delay)
    }

    pub fn bytes(&self) -> usize {
        self.delays.len() * 32
    }
}
