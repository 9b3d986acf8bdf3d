//! The tables from which a scheme predicts where a mobile goes next, and when.

use edgelab_kit::cache::table_bytes;
use edgelab_kit::math::sorting::Sorting;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::stays::Stays;
use crate::streaming::rules::itinerary::Itinerary;
use crate::streaming::rules::world::StreamingWorld;

/// How many next APs a plan usually names.
const LIKELY_TARGETS: usize = 3;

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

/// An AP and the previous one, as a row is filed within a set.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place(u32);

impl Place {
    /// No AP has this index.
    const ANY: u16 = u16::MAX;

    fn new(ap: u16, previous: Option<u16>) -> Self {
        Self(u32::from(ap) << 16 | u32::from(previous.unwrap_or(Self::ANY)))
    }

    fn of(situation: Situation, by_previous: bool) -> Self {
        Self::new(situation.ap, situation.previous.filter(|_| by_previous))
    }

    fn ap(self) -> u16 {
        (self.0 >> 16) as u16
    }

    fn previous(self) -> Option<u16> {
        Some(self.0 as u16).filter(|&ap| ap != Self::ANY)
    }

    /// The row of any previous AP, unless this is it.
    fn fallback(self) -> Option<Self> {
        self.previous().map(|_| Self::new(self.ap(), None))
    }

    #[inline]
    fn row_in<R>(self, rows: &FxHashMap<Self, R>) -> Option<&R> {
        rows.get(&self).or_else(|| rows.get(&self.fallback()?))
    }
}

/// A scheme's way of predicting: what tells its rows apart, besides the AP.
#[derive(Clone, Copy)]
pub(crate) struct Predictor {
    pub by_mobile: bool,
    pub transitions_by_previous: bool,
    pub stays_by_previous: bool,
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

#[derive(Clone, Default)]
struct Rows {
    transitions: FxHashMap<Place, Transitions>,
    stays: FxHashMap<Place, Stays>,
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
    pub fn new(predictor: Predictor, world: &StreamingWorld) -> Self {
        let sets = vec![Rows::default(); if predictor.by_mobile { world.itineraries.len() } else { 1 }];
        Self { predictor, history: world.config.history, sets }
    }

    pub fn are_personal(&self) -> bool {
        self.predictor.by_mobile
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
        let places = |by_previous| {
            std::iter::successors(Some(Place::of(situation, by_previous)), |place| place.fallback())
        };
        for place in places(self.predictor.transitions_by_previous) {
            rows.transitions.entry(place).or_default().add(next);
        }
        for place in places(self.predictor.stays_by_previous) {
            let stays = rows.stays.entry(place).or_default();
            rows.kept_stays += usize::from(stays.count() < self.history);
            stays.add(seconds, self.history);
        }
    }

    #[inline]
    pub fn transitions(&self, situation: Situation) -> Option<&Transitions> {
        Place::of(situation, self.predictor.transitions_by_previous)
            .row_in(&self.sets[self.set_of(situation.mobile)].transitions)
    }

    #[inline]
    pub fn stays(&self, situation: Situation) -> Option<&Stays> {
        Place::of(situation, self.predictor.stays_by_previous)
            .row_in(&self.sets[self.set_of(situation.mobile)].stays)
    }

    /// Brings these situations' rows near the processor, and then those of the stays at their next APs. Each step
    /// has a short loop of its own, in which the processor waits for many rows at once. It is for shared tables.
    pub fn fetch(&self, planning: &[Situation], learning: &[Situation]) {
        let Predictor { transitions_by_previous, stays_by_previous, .. } = self.predictor;
        let Rows { transitions, stays, .. } = &self.sets[0];
        let (mut rows, mut rings) = (SmallVec::<[_; 64]>::new(), SmallVec::<[_; 64]>::new());
        for &situation in planning.iter().chain(learning) {
            rows.push(transitions.get(&Place::of(situation, transitions_by_previous)));
        }
        learning.iter().for_each(|&it| rings.push(stays.get(&Place::of(it, stays_by_previous))));
        let mut any = rows.iter().flatten().fold(0, |any, row| any | row.counts[0].1);
        any = rings.iter().flatten().fold(any, |any, row| any | row.oldest());
        for (here, row) in planning.iter().zip(rows) {
            for &(ap, _) in row.iter().flat_map(|row| row.counts.iter().take(LIKELY_TARGETS)) {
                any |= stays.get(&Place::new(ap, Some(here.ap))).map_or(0, Stays::median);
            }
        }
        std::hint::black_box(any);
    }

    /// An AP's rows of transitions, the most used first.
    pub fn rows_at(&self, ap: u16) -> Vec<(Key, &Transitions)> {
        let mut rows = Vec::new();
        for (mobile, set) in self.sets.iter().enumerate() {
            let mobile = self.are_personal().then_some(mobile as u16);
            let here = set.transitions.iter().filter(|(place, _)| place.ap() == ap);
            rows.extend(here.map(|(place, row)| (Key { mobile, ap, previous: place.previous() }, row)));
        }
        rows.order_by_key(|(key, row)| {
            (std::cmp::Reverse(row.total()), key.previous.is_some(), key.mobile, key.previous)
        });
        rows
    }

    /// The stays that are kept for an AP, whatever the previous one, sorted.
    pub fn stays_at(&self, ap: u16) -> Vec<u32> {
        let rows = self.sets.iter().filter_map(|set| set.stays.get(&Place::new(ap, None)));
        let mut stays: Vec<u32> = rows.flat_map(Stays::sorted).collect();
        stays.sort_unstable();
        stays
    }

    pub fn bytes(&self) -> usize {
        let of_set =
            |set: &Rows| table_bytes(&set.transitions) + table_bytes(&set.stays) + set.kept_stays * 6;
        self.sets.iter().map(of_set).sum()
    }
}
