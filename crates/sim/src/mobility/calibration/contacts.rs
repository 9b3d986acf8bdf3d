//! Times that two mobiles spend within range of each other, at 1 s resolution.

use std::ops::Range;

use super::Sorted;
use crate::geometry::Point;
use crate::mobility::movement::{Leg, Movement};
use crate::progress::Progress;

const RANGE_METRES: f64 = 100.0;
const HOUR: u32 = 3600;
/// A long run is watched for one hour in every few, at least this many hours in all.
const WATCHED_HOURS: u32 = 24;

type Pair = (u32, u32);

pub(super) struct Contacts {
    /// A contact counts for both of its mobiles.
    pub per_online_hour: f64,
    pub seconds: Sorted,
}

impl Contacts {
    pub fn find(movement: &Movement, progress: Progress) -> Self {
        let mut tally = Tally::default();
        for start in (0..movement.seconds).step_by((stride_hours(movement.seconds) * HOUR) as usize) {
            progress("Finding contacts", f64::from(start) / f64::from(movement.seconds));
            tally.watch(movement, start..movement.seconds.min(start + HOUR));
        }
        let online_hours = tally.online_seconds as f64 / f64::from(HOUR);
        Self {
            per_online_hour: 2.0 * tally.durations.len() as f64 / online_hours,
            seconds: Sorted::new(tally.durations),
        }
    }
}

/// Shares no factor with 24, so that every hour of the day gets its turn.
fn stride_hours(seconds: u32) -> u32 {
    let mut stride = seconds / (WATCHED_HOURS * HOUR);
    while stride > 1 && (stride.is_multiple_of(2) || stride.is_multiple_of(3)) {
        stride -= 1;
    }
    stride.max(1)
}

#[derive(Default)]
struct Tally {
    durations: Vec<f32>,
    online_seconds: u64,
}

impl Tally {
    /// Records the contacts that begin in `window`. One that outlasts it is cut short, which is too rare to
    /// move the median.
    fn watch(&mut self, movement: &Movement, window: Range<u32>) {
        let mut scanner = Scanner { movement, legs: vec![None; movement.tracks.len()], cells: Vec::new() };
        let before = window.start.checked_sub(1).map(|second| scanner.pairs(second)).unwrap_or_default();
        let mut open: Vec<(Pair, Option<u32>)> = before.into_iter().map(|pair| (pair, None)).collect();
        for second in window.clone() {
            let mut now: Vec<_> =
                scanner.pairs(second).into_iter().map(|pair| (pair, Some(second))).collect();
            self.online_seconds += scanner.cells.len() as u64;
            let mut index = 0;
            for (pair, began) in open {
                index += now[index..].iter().take_while(|other| other.0 < pair).count();
                match now.get_mut(index).filter(|other| other.0 == pair) {
                    Some(same) => same.1 = began,
                    None => self.durations.extend(began.map(|began| (second - began) as f32)),
                }
            }
            open = now;
        }
        self.durations.extend(open.iter().filter_map(|&(_, began)| Some((window.end - began?) as f32)));
    }
}

/// Steps forward through time.
struct Scanner<'a> {
    movement: &'a Movement,
    legs: Vec<Option<Leg>>,
    /// The online mobiles, sorted by the row and column of a grid whose cells are one range wide.
    cells: Vec<((i32, i32), u32, Point)>,
}

impl Scanner<'_> {
    /// The pairs in range, sorted.
    fn pairs(&mut self, second: u32) -> Vec<Pair> {
        self.locate(second);
        let (mut pairs, mut next_row) = (Vec::new(), 0);
        for (index, &((row, column), mobile, at)) in self.cells.iter().enumerate() {
            next_row +=
                self.cells[next_row..].iter().take_while(|other| other.0 < (row + 1, column - 1)).count();
            let beside = self.cells[index + 1..].iter().take_while(|other| other.0 <= (row, column + 1));
            let above = self.cells[next_row..].iter().take_while(|other| other.0 <= (row + 1, column + 1));
            let near = beside
                .chain(above)
                .filter(|other| other.2.distance_squared(at) <= RANGE_METRES * RANGE_METRES);
            pairs.extend(near.map(|&(_, other, _)| (mobile.min(other), mobile.max(other))));
        }
        pairs.sort_unstable_by_key(|&(a, b)| u64::from(a) << 32 | u64::from(b));
        pairs
    }

    fn locate(&mut self, second: u32) {
        let index = |metres: f32| libm::floor(f64::from(metres) / RANGE_METRES) as i32;
        self.cells.clear();
        for ((mobile, track), leg) in (0..).zip(&self.movement.tracks).zip(&mut self.legs) {
            if leg.is_none_or(|leg| leg.to.second <= second as i32) {
                *leg = track.leg_at(second.into());
            }
            let at =
                leg.map(|leg| leg.position(second.into())).filter(|&at| self.movement.region.contains(at));
            self.cells.extend(at.map(|at| ((index(at.y), index(at.x)), mobile, at)));
        }
        self.cells.sort_unstable_by_key(|&(cell, ..)| cell);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mobility::fleet::Fleet;
    use crate::mobility::waypoint;

    #[test]
    fn a_pass_is_one_contact_for_each_of_the_two() {
        // In range from -95 m to 95 m, at 10 m/s.
        let parked = [(0, 0.0, 0.0), (600, 0.0, 0.0)];
        let passing = [(0, -3005.0, 0.0), (600, 2995.0, 0.0)];
        let contacts = Contacts::find(&Movement::of(600, &[&parked, &passing]), &mut |_, _| ());
        assert_eq!((contacts.per_online_hour, contacts.seconds.0), (6.0, vec![20.0]));
    }

    #[test]
    fn a_contact_across_two_windows_counts_once() {
        let parked = [(3400, 0.0, 0.0), (3800, 0.0, 0.0)];
        assert_eq!(
            Contacts::find(&Movement::of(7200, &[&parked, &parked]), &mut |_, _| ()).seconds.0.len(),
            1
        );
    }

    #[test]
    fn the_grid_finds_what_a_search_of_all_pairs_finds() {
        let movement =
            waypoint::generate(&Fleet { seed: 1, mobiles: 60, seconds: 200, area_km: 1.0 }, 40.0, 5);
        let mut scanner = Scanner { movement: &movement, legs: vec![None; 60], cells: Vec::new() };
        for second in 0..200 {
            let at = |mobile: u32| movement.position(mobile as usize, second.into()).unwrap();
            let all = (0..60).flat_map(|a| (a + 1..60).map(move |b| (a, b)));
            let near: Vec<_> = all.filter(|&(a, b)| at(a).distance(at(b)) <= RANGE_METRES).collect();
            assert!(!near.is_empty());
            assert_eq!(scanner.pairs(second), near);
        }
    }
}
