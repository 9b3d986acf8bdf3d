//! A chunk's bid at an AP: the probability that it will be asked for there.

use std::ops::Range;

use edgelab_kit::math::bounds::Bounds;
use smallvec::SmallVec;

use super::outlooks::{Outlook, Outlooks};
use super::passages::KEPT;
use super::ramps::{Levels, Ramps, settle};

const NEXT_STAY_SPREAD: Range<f32> = 0.7..1.3;
/// The weight of something that no passage has shown. It lowers bids that rest on few passages.
const UNSEEN_WEIGHT: f32 = 0.5;

/// Times are seconds since the mobile's arrival.
pub(super) struct Auction {
    pub elapsed: f32,
    /// If the mobile is still here at this time, a later auction will do.
    pub soon: f32,
    /// When the first chunk on offer falls due, and the time from one to the next.
    pub first_due: f32,
    pub chunk_seconds: f32,
    pub chunks: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bid {
    pub chance: f32,
    /// The same, given that the mobile leaves soon. While this is low, it is better to wait.
    pub if_soon: f32,
}

impl Bid {
    pub fn offer(self) -> f64 {
        self.chance.at_most(self.if_soon).into()
    }
}

/// A possible next AP.
pub(crate) struct Lot {
    pub ap: u16,
    /// That the mobile goes there at all.
    pub next: Bid,
    /// From the first chunk on offer.
    pub bids: Vec<Bid>,
}

pub(super) type Lots = SmallVec<[Lot; 8]>;

impl Auction {
    /// Works out the bids only at APs where one could reach `floor` for a chunk that `is_open` there.
    /// No outlook's latest time may have passed.
    pub fn lots(&self, outlooks: &Outlooks, floor: f64, is_open: impl Fn(u16, usize) -> bool) -> Lots {
        let mut lots = Lots::new();
        let mut total = Bid { chance: UNSEEN_WEIGHT, if_soon: f32::MIN_POSITIVE };
        for (ap, group) in outlooks.by_next_ap() {
            let next = self.weight(group);
            total = Bid { chance: total.chance + next.chance, if_soon: total.if_soon + next.if_soon };
            lots.push(Lot { ap, next, bids: Vec::new() });
        }
        let share = |chance: f32, if_soon: f32| Bid {
            chance: chance / total.chance,
            if_soon: if_soon / total.if_soon,
        };
        let (mut soon, mut ever) = (Levels::new(), Levels::new());
        for (lot, (_, group)) in lots.iter_mut().zip(outlooks.by_next_ap()) {
            lot.next = share(lot.next.chance, lot.next.if_soon);
            if lot.next.offer() < floor {
                continue;
            }
            self.presence(group, self.soon, &mut soon);
            let could_win =
                |(chunk, &weight)| f64::from(share(0.0, weight).if_soon) >= floor && is_open(lot.ap, chunk);
            if soon.iter().enumerate().any(could_win) {
                self.presence(group, f32::INFINITY, &mut ever);
                lot.bids = ever.iter().zip(&soon).map(|(&chance, &if_soon)| share(chance, if_soon)).collect();
            }
        }
        lots.sort_by(|a, b| b.next.chance.total_cmp(&a.next.chance));
        lots
    }

    /// The weight of leaving at all, and of leaving soon. Inlined, its sums would be kept in memory.
    #[inline(never)]
    fn weight(&self, outlooks: &[Outlook]) -> Bid {
        let mut sum = Bid::default();
        for outlook in outlooks {
            let Range { start, end } = outlook.leaving(self.elapsed..f32::INFINITY);
            sum.chance += outlook.density * (end - start);
            sum.if_soon += outlook.density * (end.at_most(self.soon) - start).at_least(0.0);
        }
        sum
    }

    /// For each chunk, the weight of having left by `until` and being at the next AP when it falls due.
    fn presence(&self, outlooks: &[Outlook], until: f32, levels: &mut Levels) {
        // Which ones may leave in time cannot be foreseen, so they are picked without a branch.
        let (mut picked, mut count) = ([0u8; KEPT], 0);
        for (outlook, index) in outlooks.iter().zip(0..) {
            picked[count] = index;
            count += usize::from(!outlook.leaving(self.elapsed..until).is_empty());
        }
        let (mut ramps, per_second) = (Ramps::over(self.chunks, levels), 1.0 / self.chunk_seconds);
        let place = |time: f32| (time - self.first_due) * per_second;
        for outlook in picked[..count].iter().map(|&index| &outlooks[usize::from(index)]) {
            let Range { start, end } = outlook.leaving(self.elapsed..until);
            let (weight, there) = (outlook.density * (end - start), outlook.next_stay);
            ramps.add(place(start)..place(end), weight);
            ramps.add(
                place(start + there * NEXT_STAY_SPREAD.start)..place(end + there * NEXT_STAY_SPREAD.end),
                -weight,
            );
        }
        settle(levels);
    }
}

#[cfg(test)]
mod tests {
    use edgelab_kit::math::random::Random;

    use super::*;

    #[test]
    fn bids_equal_the_shares_of_a_simulation_of_the_outlooks() {
        let outlooks = [(1, 10.0, 8.0, 3.0f32), (1, 30.0, 4.0, 1.0), (2, 14.0, 20.0, 2.0)];
        let auction = Auction { elapsed: 8.0, soon: 12.0, first_due: 9.5, chunk_seconds: 2.0, chunks: 20 };
        let (mut random, draws) = (Random::stream(1, "test", 0), 100_000);
        let (mut there, mut total) = ([[0.0; 20]; 3], f64::from(UNSEEN_WEIGHT));
        for (next, stay, next_stay, weight) in outlooks {
            let (stay, next_stay) = (f64::from(stay), f64::from(next_stay));
            let (earliest, latest) = (stay * 0.75 - 1.0, stay * 1.3);
            for leaves in (0..draws).map(|_| random.between(earliest, latest)).filter(|&time| time > 8.0) {
                let part = (leaves - earliest.max(8.0)) / (latest - earliest.max(8.0));
                let (visit, weight) = (leaves..leaves + next_stay * (0.7 + 0.6 * part), f64::from(weight));
                total += weight / f64::from(draws);
                for chunk in (0..20).filter(|&chunk| visit.contains(&(9.5 + 2.0 * chunk as f64))) {
                    there[usize::from(next)][chunk] += weight / f64::from(draws);
                }
            }
        }
        let mut grouped = Outlooks::default();
        grouped.renew(
            outlooks.iter().map(|&(next, stay, then, weight)| (next, Outlook::new(stay, then, weight))),
        );
        let lots = auction.lots(&grouped, 0.0, |_, _| true);
        assert_eq!(lots.iter().map(|lot| (lot.ap, lot.bids.len())).collect::<Vec<_>>(), [(1, 20), (2, 20)]);
        for lot in lots {
            for (bid, weight) in lot.bids.iter().zip(there[usize::from(lot.ap)]) {
                assert!((f64::from(bid.chance) - weight / total).abs() < 0.005, "{bid:?} at AP {}", lot.ap);
            }
        }
    }
}
