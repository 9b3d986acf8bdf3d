//! Slots in order of a score. Among equal scores, the one scored longest ago comes first.

use std::collections::BTreeMap;

use super::slots::{Slot, note};

#[derive(Clone, Default)]
pub(super) struct Ranking {
    by_rank: BTreeMap<(u64, u64), Slot>,
    ranks: Vec<(u64, u64)>,
    clock: u64,
}

impl Ranking {
    pub const BYTES_PER_SLOT: usize = 48;

    pub fn insert(&mut self, slot: Slot, score: u64) {
        self.clock += 1;
        note(&mut self.ranks, slot, (score, self.clock));
        self.by_rank.insert((score, self.clock), slot);
    }

    pub fn rescore(&mut self, slot: Slot, score: u64) {
        self.by_rank.remove(&self.ranks[slot as usize]);
        self.insert(slot, score);
    }

    pub fn score(&self, slot: Slot) -> u64 {
        self.ranks[slot as usize].0
    }

    pub fn pop_lowest(&mut self) -> Option<Slot> {
        self.by_rank.pop_first().map(|(_, slot)| slot)
    }
}
