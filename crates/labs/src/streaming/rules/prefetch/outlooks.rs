//! The ways in which a mobile's stay may go, by its next AP. Times are seconds since its arrival.
//!
//! No two stays are equal, so each outlook stands for an even spread of times round its own.

use std::ops::Range;

use edgelab_kit::math::bounds::Bounds;
use smallvec::SmallVec;

use super::passages::KEPT;

const STAY_SPREAD: Range<f32> = 0.75..1.3;

/// The mobile leaves at some time from `earliest` to `latest`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outlook {
    earliest: f32,
    latest: f32,
    /// Its weight for each second of those.
    pub density: f32,
    pub next_stay: f32,
}

impl Outlook {
    #[inline]
    pub fn new(stay: f32, next_stay: f32, weight: f32) -> Self {
        let (earliest, latest) = (stay * STAY_SPREAD.start - 1.0, stay * STAY_SPREAD.end);
        Self { earliest, latest, density: weight / (latest - earliest), next_stay }
    }

    /// The times within these at which it may leave.
    #[inline]
    pub fn leaving(&self, within: Range<f32>) -> Range<f32> {
        self.earliest.at_least(within.start)..self.latest.at_most(within.end)
    }
}

#[derive(Clone, Default)]
pub(super) struct Outlooks {
    /// Each next AP in rising order, and how many of `all` lead to it.
    groups: SmallVec<[(u16, u16); 12]>,
    all: Vec<Outlook>,
}

impl Outlooks {
    /// Takes these, each with its next AP. Those of one AP keep their order, on which the sums' last digits depend.
    pub fn renew(&mut self, outlooks: impl Iterator<Item = (u16, Outlook)>) {
        let (mut given, mut nexts, mut count) = ([Outlook::default(); KEPT], [0; KEPT], 0);
        outlooks.for_each(|(next, outlook)| {
            (nexts[count], given[count]) = (next, outlook);
            count += 1;
        });
        self.groups.clear();
        // There are few next APs, so a pass for each is quicker than sorting.
        let (nexts, mut order, mut placed) = (&nexts[..count], [0u8; KEPT + 1], 0);
        let mut next = nexts.iter().copied().min().unwrap_or_default();
        while placed < count {
            let first = placed;
            for (&other, index) in nexts.iter().zip(0..) {
                order[placed] = index;
                placed += usize::from(other == next);
            }
            self.groups.push((next, (placed - first) as u16));
            next = nexts
                .iter()
                .fold(u16::MAX, |least, &other| least.min(if other > next { other } else { u16::MAX }));
        }
        self.all.clear();
        self.all.extend(order[..count].iter().map(|&index| given[usize::from(index)]));
    }

    pub fn clear(&mut self) {
        self.groups.clear();
        self.all.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Drops those whose latest time has passed. Which ones cannot be foreseen, so it does not branch on them.
    pub fn outlast(&mut self, elapsed: f32) {
        let (all, mut read, mut kept) = (&mut self.all[..], 0, 0);
        self.groups.retain(|(_, count)| {
            let first = kept;
            for place in read..read + usize::from(*count) {
                let outlook = all[place];
                all[kept] = outlook;
                kept += usize::from(outlook.latest > elapsed);
            }
            (read, *count) = (read + usize::from(*count), (kept - first) as u16);
            *count > 0
        });
        self.all.truncate(kept);
    }

    pub fn by_next_ap(&self) -> impl Iterator<Item = (u16, &[Outlook])> {
        self.groups
            .iter()
            .scan(&self.all[..], |rest, &(next, count)| Some((next, rest.split_off(..usize::from(count))?)))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.all)
    }
}
