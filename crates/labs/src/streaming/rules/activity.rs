//! What has happened lately. It is only drawn, and decides nothing.

use std::collections::VecDeque;

use super::prefetch::Plan;
use super::store::Source;

#[derive(Clone, Default)]
pub(crate) struct Activity {
    /// For each mobile, its last request and last plan, each with the moment just after it.
    pub requests: Vec<Option<(u64, u16, Source)>>,
    pub plans: Vec<Option<(u64, Plan)>>,
    /// Oldest first.
    pub evictions: VecDeque<Eviction>,
}

#[derive(Clone, Copy)]
pub(crate) struct Eviction {
    pub second: u32,
    pub ap: u16,
    pub shelf: usize,
    pub slot: u32,
}

/// How long an eviction is shown.
pub(crate) const EVICTION_SECONDS: u32 = 4;

impl Activity {
    pub fn add_eviction(&mut self, eviction: Eviction) {
        while self.evictions.front().is_some_and(|oldest| oldest.second + EVICTION_SECONDS < eviction.second)
        {
            self.evictions.pop_front();
        }
        self.evictions.push_back(eviction);
    }
}
