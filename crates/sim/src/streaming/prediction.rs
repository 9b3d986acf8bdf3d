//! The tables from which a scheme predicts where a mobile goes next, and when.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::itinerary::Itinerary;
use crate::cache::table_bytes;

/// A mobile at an AP, and the AP that it came from unless it was offline.
#[derive(Clone, Copy, Debug)]
pub(super) struct Situation {
    pub mobile: u16,
    pub ap: u16,
    pub previous: Option<u16>,
}

impl Situation {
    pub fn of(mobile: u16, itinerary: &Itinerary, stay: usize) -> Self {
        Self { mobile, ap: itinerary.stays[stay].ap, previous: itinerary.previous_ap(stay) }
    }
}

/// The situations that one row of a table pools. `None` stands for any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Key {
    pub mobile: Option<u16>,
    pub ap: u16,
    pub previous: Option<u16>,
}

impl Key {
    /// No mobile or AP has this index.
    const ANY: u16 = u16::MAX;

    fn packed(self) -> u64 {
        let part = |index: Option<u16>| u64::from(index.unwrap_or(Self::ANY));
        part(self.mobile) << 32 | u64::from(self.ap) << 16 | part(self.previous)
    }

    fn unpacked(bits: u64) -> Self {
        let part = |shift: u32| Some((bits >> shift) as u16).filter(|&index| index != Self::ANY);
        Self { mobile: part(32), ap: (bits >> 16) as u16, previous: part(0) }
    }

    /// This row, then the row of any previous AP, which it falls back to.
    fn with_fallback(self) -> impl Iterator<Item = u64> {
        let fallback = self.previous.map(|_| Self { previous: None, ..self });
        std::iter::once(self).chain(fallback).map(Self::packed)
    }
}

/// A scheme's way of predicting: the rows that a situation learns into and reads from.
#[derive(Clone, Copy)]
pub(super) struct Predictor {
    pub transition_key: fn(Situation) -> Key,
    pub stay_key: fn(Situation) -> Key,
}

/// Where mobiles went next, the commonest first. Ties go to the AP that reached its count first.
#[derive(Clone, Debug, Default)]
pub(super) struct Transitions(SmallVec<[(u16, u32); 2]>);

impl Transitions {
    fn add(&mut self, next: u16) {
        let mut rank = self.rank_of(next).unwrap_or_else(|| {
            self.0.push((next, 0));
            self.0.len() - 1
        });
        self.0[rank].1 += 1;
        while rank > 0 && self.0[rank].1 > self.0[rank - 1].1 {
            self.0.swap(rank, rank - 1);
            rank -= 1;
        }
    }

    pub fn rank_of(&self, next: u16) -> Option<usize> {
        self.0.iter().position(|&(ap, _)| ap == next)
    }

    pub fn total(&self) -> u32 {
        self.0.iter().map(|&(_, count)| count).sum()
    }

    /// Each next AP with its probability.
    pub fn probabilities(&self) -> impl Iterator<Item = (u16, f64)> {
        let total = f64::from(self.total());
        self.0.iter().map(move |&(ap, count)| (ap, f64::from(count) / total))
    }

    /// The likeliest next APs, until their probabilities reach the threshold.
    pub fn reaching(&self, threshold: f64) -> impl Iterator<Item = (u16, f64)> {
        // Whole counts are added, since 0.7 + 0.1 falls short of 0.8 in floating point.
        let (total, mut covered) = (f64::from(self.total()), 0.0);
        self.0.iter().map_while(move |&(ap, count)| {
            let needed = covered / total < threshold;
            covered += f64::from(count);
            needed.then_some((ap, f64::from(count) / total))
        })
    }
}

/// The latest stays, in seconds. Never empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Stays {
    by_age: VecDeque<u32>,
    sorted: Vec<u32>,
    total: u64,
}

impl Stays {
    fn add(&mut self, seconds: u32, history: usize) {
        if let Some(oldest) = (self.by_age.len() == history).then(|| self.by_age.pop_front()).flatten() {
            self.sorted.remove(self.sorted.partition_point(|&stay| stay < oldest));
            self.total -= u64::from(oldest);
        }
        self.by_age.push_back(seconds);
        self.sorted.insert(self.sorted.partition_point(|&stay| stay <= seconds), seconds);
        self.total += u64::from(seconds);
    }

    pub fn sorted(&self) -> &[u32] {
        &self.sorted
    }

    pub fn total_seconds(&self) -> u64 {
        self.total
    }

    pub fn lower_quartile(&self) -> u32 {
        self.sorted[self.sorted.len() / 4]
    }

    pub fn median(&self) -> u32 {
        self.sorted[self.sorted.len() / 2]
    }
}

#[derive(Clone)]
pub(super) struct Tables {
    predictor: Predictor,
    history: usize,
    transitions: FxHashMap<u64, Transitions>,
    stays: FxHashMap<u64, Stays>,
    kept_stays: usize,
}

impl Tables {
    pub fn new(predictor: Predictor, history: usize) -> Self {
        Self {
            predictor,
            history,
            transitions: FxHashMap::default(),
            stays: FxHashMap::default(),
            kept_stays: 0,
        }
    }

    /// Learns from a stay that has ended in a handoff.
    pub fn learn(&mut self, situation: Situation, seconds: u32, next: u16) {
        for key in (self.predictor.transition_key)(situation).with_fallback() {
            self.transitions.entry(key).or_default().add(next);
        }
        for key in (self.predictor.stay_key)(situation).with_fallback() {
            let stays = self.stays.entry(key).or_default();
            self.kept_stays += usize::from(stays.sorted.len() < self.history);
            stays.add(seconds, self.history);
        }
    }

    pub fn transitions(&self, situation: Situation) -> Option<&Transitions> {
        (self.predictor.transition_key)(situation).with_fallback().find_map(|key| self.transitions.get(&key))
    }

    pub fn stays(&self, situation: Situation) -> Option<&Stays> {
        (self.predictor.stay_key)(situation).with_fallback().find_map(|key| self.stays.get(&key))
    }

    /// An AP's rows of transitions, the most used first.
    pub fn rows_at(&self, ap: u16) -> Vec<(Key, &Transitions)> {
        let rows = self.transitions.iter().map(|(&bits, row)| (Key::unpacked(bits), row));
        let mut rows: Vec<_> = rows.filter(|(key, _)| key.ap == ap).collect();
        rows.sort_by_cached_key(|(key, row)| {
            (std::cmp::Reverse(row.total()), key.previous.is_some(), key.packed())
        });
        rows
    }

    /// The stays that are kept for an AP, whatever the previous one, sorted.
    pub fn stays_at(&self, ap: u16) -> Vec<u32> {
        let is_pooled = |key: Key| key.ap == ap && key.previous.is_none();
        let rows = self.stays.iter().filter(|&(&bits, _)| is_pooled(Key::unpacked(bits)));
        let mut stays: Vec<u32> = rows.flat_map(|(_, row)| row.sorted.iter().copied()).collect();
        stays.sort_unstable();
        stays
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.transitions) + table_bytes(&self.stays) + self.kept_stays * 12
    }
}
