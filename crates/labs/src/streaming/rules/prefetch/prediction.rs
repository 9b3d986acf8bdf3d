//! The tables from which a scheme predicts where a mobile goes next, and when.

use edgelab_kit::cache::table_bytes;
use edgelab_kit::math::sorting::Sorting;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::streaming::rules::itinerary::Itinerary;

/// A mobile at an AP, and the AP that it came from unless it was offline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Situation {
    pub mobile: u16,
    pub ap: u16,
    pub previous: Option<u16>,
}

impl Situation {
    pub fn of(mobile: u16, itinerary: &Itinerary, stay: usize) -> Self {
        Self { mobile, ap: itinerary.stay(stay).ap, previous: itinerary.previous_ap(stay) }
    }
}

/// The situations that one row of a table pools. `None` stands for any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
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
pub(crate) struct Predictor {
    pub transition_key: fn(Situation) -> Key,
    pub stay_key: fn(Situation) -> Key,
}

/// Where mobiles went next, the commonest first. Ties go to the AP that reached its count first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transitions {
    counts: SmallVec<[(u16, u32); 2]>,
    total: u32,
}

impl Transitions {
    fn add(&mut self, next: u16) {
        let mut rank = self.rank_of(next).unwrap_or_else(|| {
            self.counts.push((next, 0));
            self.counts.len() - 1
        });
        self.total += 1;
        self.counts[rank].1 += 1;
        while rank > 0 && self.counts[rank].1 > self.counts[rank - 1].1 {
            self.counts.swap(rank, rank - 1);
            rank -= 1;
        }
    }

    pub fn rank_of(&self, next: u16) -> Option<usize> {
        self.counts.iter().position(|&(ap, _)| ap == next)
    }

    pub fn total(&self) -> u32 {
        self.total
    }

    /// Each next AP with its probability.
    pub fn probabilities(&self) -> impl Iterator<Item = (u16, f64)> {
        let total = f64::from(self.total());
        self.counts.iter().map(move |&(ap, count)| (ap, f64::from(count) / total))
    }

    /// The likeliest next APs, until their probabilities reach the threshold.
    pub fn reaching(&self, threshold: f64) -> impl Iterator<Item = (u16, f64)> {
        // Whole counts are added, since 0.7 + 0.1 falls short of 0.8 in floating point.
        let (total, mut covered) = (f64::from(self.total()), 0.0);
        self.counts.iter().map_while(move |&(ap, count)| {
            let needed = covered / total < threshold;
            covered += f64::from(count);
            needed.then_some((ap, f64::from(count) / total))
        })
    }
}

/// The latest stays, in seconds. Never empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stays {
    /// Once it is full, a ring that starts at `oldest`.
    by_age: SmallVec<[u32; 4]>,
    oldest: usize,
    sorted: SmallVec<[u32; 4]>,
    total: u64,
}

impl Stays {
    fn add(&mut self, seconds: u32, history: usize) {
        self.total += u64::from(seconds);
        let place = self.sorted.partition_point(|&stay| stay <= seconds);
        if self.by_age.len() < history {
            self.by_age.push(seconds);
            return self.sorted.insert(place, seconds);
        }
        let dropped = std::mem::replace(&mut self.by_age[self.oldest], seconds);
        self.oldest = if self.oldest + 1 == history { 0 } else { self.oldest + 1 };
        self.total -= u64::from(dropped);
        // The stays between the two move by one, toward the gap.
        let sorted = &mut self.sorted[..];
        let gap = sorted.partition_point(|&stay| stay < dropped);
        let (moved, to, place) =
            if gap < place { (gap + 1..place, gap, place - 1) } else { (place..gap, place + 1, place) };
        sorted.copy_within(moved, to);
        sorted[place] = seconds;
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

#[derive(Clone, Default)]
struct Rows {
    transitions: FxHashMap<u64, Transitions>,
    stays: FxHashMap<u64, Stays>,
    kept_stays: usize,
}

#[derive(Clone)]
pub(crate) struct Tables {
    predictor: Predictor,
    history: usize,
    /// One set for all mobiles, or one for each.
    sets: Vec<Rows>,
}

impl Tables {
    pub fn new(predictor: Predictor, history: usize) -> Self {
        Self { predictor, history, sets: vec![Rows::default()] }
    }

    /// Empty tables in which no two of these mobiles share a row.
    pub fn for_each_of(&self, mobiles: usize) -> Self {
        Self { sets: vec![Rows::default(); mobiles], ..*self }
    }

    pub fn are_personal(&self) -> bool {
        self.sets.len() > 1
    }

    fn set_of(&self, mobile: u16) -> usize {
        if self.are_personal() { mobile.into() } else { 0 }
    }

    /// Empties the rows that this mobile reads.
    pub fn forget(&mut self, mobile: u16) {
        let set = self.set_of(mobile);
        self.sets[set] = Rows::default();
    }

    /// Learns from a stay that has ended in a handoff.
    pub fn learn(&mut self, situation: Situation, seconds: u32, next: u16) {
        let set = self.set_of(situation.mobile);
        let rows = &mut self.sets[set];
        for key in (self.predictor.transition_key)(situation).with_fallback() {
            rows.transitions.entry(key).or_default().add(next);
        }
        for key in (self.predictor.stay_key)(situation).with_fallback() {
            let stays = rows.stays.entry(key).or_default();
            rows.kept_stays += usize::from(stays.sorted.len() < self.history);
            stays.add(seconds, self.history);
        }
    }

    pub fn transitions(&self, situation: Situation) -> Option<&Transitions> {
        let rows = &self.sets[self.set_of(situation.mobile)].transitions;
        (self.predictor.transition_key)(situation).with_fallback().find_map(|key| rows.get(&key))
    }

    pub fn stays(&self, situation: Situation) -> Option<&Stays> {
        let rows = &self.sets[self.set_of(situation.mobile)].stays;
        (self.predictor.stay_key)(situation).with_fallback().find_map(|key| rows.get(&key))
    }

    /// Brings these situations' rows near the processor, and of the last `learning` also what learning changes.
    /// Each step has a short loop of its own, in which the processor waits for many rows at once.
    pub fn fetch(&self, situations: &[Situation], learning: usize) {
        let keys = |key: fn(Situation) -> Key| -> SmallVec<[_; 64]> {
            situations.iter().map(|&it| (&self.sets[self.set_of(it.mobile)], key(it).packed())).collect()
        };
        let (transitions, stays) = (keys(self.predictor.transition_key), keys(self.predictor.stay_key));
        let transitions: SmallVec<[_; 64]> =
            transitions.iter().map(|(rows, key)| rows.transitions.get(key)).collect();
        let stays: SmallVec<[_; 64]> = stays.iter().map(|(rows, key)| rows.stays.get(key)).collect();
        let mut any = transitions.iter().flatten().fold(0, |any, row| any | row.counts[0].1);
        any = stays.iter().flatten().fold(any, |any, row| any | row.lower_quartile() | row.median());
        for row in stays[stays.len() - learning..].iter().flatten() {
            let last = row.sorted.len() - 1;
            any |= row.by_age[row.oldest] | row.sorted[0] | row.sorted[last * 3 / 4] | row.sorted[last];
        }
        std::hint::black_box(any);
    }

    /// An AP's rows of transitions, the most used first.
    pub fn rows_at(&self, ap: u16) -> Vec<(Key, &Transitions)> {
        let rows = self.sets.iter().flat_map(|set| &set.transitions);
        let rows = rows.map(|(&bits, row)| (Key::unpacked(bits), row));
        let mut rows: Vec<_> = rows.filter(|(key, _)| key.ap == ap).collect();
        rows.order_by_key(|(key, row)| {
            (std::cmp::Reverse(row.total()), key.previous.is_some(), key.packed())
        });
        rows
    }

    /// The stays that are kept for an AP, whatever the previous one, sorted.
    pub fn stays_at(&self, ap: u16) -> Vec<u32> {
        let is_pooled = |key: Key| key.ap == ap && key.previous.is_none();
        let rows =
            self.sets.iter().flat_map(|set| &set.stays).filter(|&(&bits, _)| is_pooled(Key::unpacked(bits)));
        let mut stays: Vec<u32> = rows.flat_map(|(_, row)| row.sorted.iter().copied()).collect();
        stays.sort_unstable();
        stays
    }

    pub fn bytes(&self) -> usize {
        let of_set =
            |set: &Rows| table_bytes(&set.transitions) + table_bytes(&set.stays) + set.kept_stays * 12;
        self.sets.iter().map(of_set).sum()
    }
}

#[cfg(test)]
mod tests {
    use edgelab_kit::math::random::Random;

    use super::*;

    #[test]
    fn a_row_holds_the_latest_stays_sorted() {
        for history in [1, 2, 5, 50] {
            let (mut random, mut row, mut all) = (Random::stream(1, "test", 0), Stays::default(), Vec::new());
            for _ in 0..300 {
                all.push(random.below(12));
                row.add(all[all.len() - 1], history);
                let mut latest = all[all.len().saturating_sub(history)..].to_vec();
                latest.sort_unstable();
                assert_eq!(row.sorted(), latest);
                assert_eq!(row.total_seconds(), latest.iter().copied().map(u64::from).sum::<u64>());
            }
        }
    }
}
