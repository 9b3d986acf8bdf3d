//! The times that a mobile spends within range of another, or of an AP.

mod scanner;
#[cfg(test)]
mod tests;

use std::ops::Range;

use smallvec::SmallVec;

use self::scanner::{Pair, Scanner, parties};
use super::movement::Movement;
use crate::error::{Error, Result};
use crate::math::geometry::Point;

/// In range at one instant. The whole cab trace stays under a hundredth of this at 100 m.
const MAX_PAIRS: usize = 1_000_000;

/// In range at the start of each of the steps `start..end`, and not just before or after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contact {
    pub other: u16,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Debug)]
pub struct Search {
    /// In metres, and at least 10.
    pub range: f64,
    pub step_seconds: u32,
    pub steps: Range<u32>,
}

/// How a search stands after a step.
pub struct Searched {
    pub step: u32,
    pub online: usize,
    /// The memory that the contacts so far take.
    pub bytes: f64,
}

/// For each mobile, in the order in which they start. A contact of two mobiles is in both their lists.
#[derive(Clone, Debug, PartialEq)]
pub struct Contacts {
    pub with_peers: Vec<Vec<Contact>>,
    pub with_aps: Vec<Vec<Contact>>,
}

impl Contacts {
    /// An error from `after_step` ends the search.
    pub fn find(
        movement: &Movement,
        aps: &[Point],
        search: Search,
        mut after_step: impl FnMut(Searched) -> Result<()>,
    ) -> Result<Self> {
        let mut scanner = Scanner::new(movement, aps, search.range);
        let [mut peers, mut aps] = [true, false].map(|mutual| Ledger::new(movement.tracks.len(), mutual));
        for step in search.steps.clone() {
            let online = scanner.locate(step * search.step_seconds);
            if !scanner.pairs(&mut peers.in_range, &mut aps.in_range, MAX_PAIRS) {
                let message = format!(
                    "over a million pairs are within {} m of each other at once, which is the limit. \
                     Use fewer `mobiles`, or a shorter range.",
                    search.range
                );
                return Err(Error::at("mobiles", message));
            }
            peers.enter(step);
            aps.enter(step);
            let bytes = (peers.entries + aps.entries) as f64 * size_of::<Contact>() as f64;
            after_step(Searched { step, online, bytes })?;
        }
        Ok(Self { with_peers: peers.close(search.steps.end), with_aps: aps.close(search.steps.end) })
    }
}

/// Joins the pairs of one step after another into contacts.
#[derive(Default)]
struct Ledger {
    mutual: bool,
    /// Sorted, as `open` is.
    in_range: Vec<Pair>,
    /// Each with the step in which it started.
    open: Vec<(Pair, u32)>,
    spare: Vec<(Pair, u32)>,
    lists: Vec<Vec<Contact>>,
    entries: u64,
}

impl Ledger {
    fn new(mobiles: usize, mutual: bool) -> Self {
        Self { mutual, lists: vec![Vec::new(); mobiles], ..Self::default() }
    }

    fn enter(&mut self, step: u32) {
        std::mem::swap(&mut self.open, &mut self.spare);
        self.open.extend(self.in_range.iter().map(|&pair| (pair, step)));
        let mut index = 0;
        for (pair, start) in self.spare.drain(..) {
            index += self.open[index..].iter().take_while(|now| now.0 < pair).count();
            if let Some(same) = self.open.get_mut(index).filter(|now| now.0 == pair) {
                same.1 = start;
                continue;
            }
            let (mobile, other) = parties(pair);
            self.lists[usize::from(mobile)].push(Contact { other, start, end: step });
            if self.mutual {
                self.lists[usize::from(other)].push(Contact { other: mobile, start, end: step });
            }
            self.entries += 1 + u64::from(self.mutual);
        }
    }

    fn close(mut self, end: u32) -> Vec<Vec<Contact>> {
        self.in_range.clear();
        self.enter(end);
        for list in &mut self.lists {
            list.sort_unstable_by_key(|contact| u64::from(contact.start) << 16 | u64::from(contact.other));
            list.shrink_to_fit();
        }
        self.lists
    }
}

/// Follows one list of contacts forward through time.
#[derive(Clone, Debug, Default)]
pub struct Nearby {
    begun: usize,
    open: SmallVec<[Contact; 2]>,
}

impl Nearby {
    /// `step` must not be earlier than the last one.
    pub fn advance(&mut self, list: &[Contact], step: u32) {
        self.open.retain(|contact| contact.end > step);
        while let Some(&contact) = list.get(self.begun).filter(|contact| contact.start <= step) {
            self.begun += 1;
            if contact.end > step {
                self.open.push(contact);
            }
        }
    }

    /// Those under way, the oldest first.
    pub fn contacts(&self) -> &[Contact] {
        &self.open
    }

    pub fn next_start(&self, list: &[Contact]) -> Option<u32> {
        list.get(self.begun).map(|contact| contact.start)
    }
}
