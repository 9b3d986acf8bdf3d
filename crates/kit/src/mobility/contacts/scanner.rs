//! Finds who is within range of whom at one instant, through a grid whose cells are one range wide.

use rustc_hash::FxHashMap;

use crate::math::geometry::Point;
use crate::mobility::movement::{Leg, Movement};

/// A mobile in the high half and the other party in the low, so that pairs sort quickly.
pub(super) type Pair = u32;
/// A row in the high bits and a column in the low.
type Cell = u64;

const ROW: Cell = 1 << 24;

fn pair(mobile: u16, other: u16) -> Pair {
    u32::from(mobile) << 16 | u32::from(other)
}

pub(super) fn parties(pair: Pair) -> (u16, u16) {
    ((pair >> 16) as u16, pair as u16)
}

/// Where a mobile has got to in its track.
#[derive(Clone, Copy)]
struct Cursor {
    next_waypoint: usize,
    until: i32,
    leg: Option<Leg>,
}

/// Steps forward through time.
pub(super) struct Scanner<'a> {
    movement: &'a Movement,
    range: f64,
    cursors: Vec<Cursor>,
    places: Vec<Point>,
    /// Each online mobile's cell, with its index in the lowest 16 bits, sorted.
    online: Vec<u64>,
    /// The APs in each cell and the eight around it.
    aps_around: FxHashMap<Cell, Vec<(Point, u16)>>,
}

impl<'a> Scanner<'a> {
    /// `aps` must be inside the movement's region.
    pub fn new(movement: &'a Movement, aps: &[Point], range: f64) -> Self {
        let mobiles = movement.tracks.len();
        let mut scanner = Self {
            movement,
            range,
            cursors: vec![Cursor { next_waypoint: 0, until: i32::MIN, leg: None }; mobiles],
            places: vec![Point::default(); mobiles],
            online: Vec::new(),
            aps_around: FxHashMap::default(),
        };
        for (&at, ap) in aps.iter().zip(0..) {
            let cell = scanner.cell(at);
            for around in [cell - ROW, cell, cell + ROW].into_iter().flat_map(|cell| cell - 1..=cell + 1) {
                scanner.aps_around.entry(around).or_default().push((at, ap));
            }
        }
        scanner
    }

    fn cell(&self, at: Point) -> Cell {
        // A little wider than the range, so that rounding never puts a pair two cells apart.
        let (origin, per_metre) = (self.movement.region.min, 0.9999 / self.range);
        let index = |metres: f32, from: f32| ((f64::from(metres) - f64::from(from)) * per_metre) as u32 + 1;
        Cell::from(index(at.y, origin.y)) * ROW + Cell::from(index(at.x, origin.x))
    }

    /// Moves on to `second`, and gives the number of mobiles online.
    pub fn locate(&mut self, second: u32) -> usize {
        self.online.clear();
        for (mobile, track) in self.movement.tracks.iter().enumerate() {
            let cursor = &mut self.cursors[mobile];
            if cursor.until <= second as i32 {
                let ahead = &track.waypoints[cursor.next_waypoint..];
                let passed = ahead.iter().take_while(|waypoint| waypoint.second <= second as i32).count();
                let next_waypoint = cursor.next_waypoint + passed;
                let until = ahead.get(passed).map_or(i32::MAX, |waypoint| waypoint.second);
                *cursor = Cursor { next_waypoint, until, leg: track.leg_to(next_waypoint) };
            }
            let at = cursor.leg.as_ref().map(|leg| leg.position(second.into()));
            if let Some(at) = at.filter(|&at| self.movement.region.contains(at)) {
                self.places[mobile] = at;
                self.online.push(self.cell(at) << 16 | mobile as u64);
            }
        }
        self.online.sort_unstable();
        self.online.len()
    }

    /// Lists the pairs of mobiles in range, the lower index first, and the pairs of a mobile and an AP.
    /// Gives up, with `false`, once there are more than `limit`.
    pub fn pairs(&self, of_mobiles: &mut Vec<Pair>, with_aps: &mut Vec<Pair>, limit: usize) -> bool {
        of_mobiles.clear();
        with_aps.clear();
        let mut next_row = 0;
        for (index, &entry) in self.online.iter().enumerate() {
            let (cell, mobile) = (entry >> 16, entry as u16);
            let at = self.places[usize::from(mobile)];
            let reaches = |other: Point| other.distance_squared(at) <= self.range * self.range;
            let up_to = |from: usize, last: Cell| {
                self.online[from..].iter().take_while(move |&&other| other >> 16 <= last)
            };
            next_row += up_to(next_row, cell + ROW - 2).count();
            for nearby in [up_to(index + 1, cell + 1), up_to(next_row, cell + ROW + 1)] {
                for other in nearby.map(|&other| other as u16) {
                    if reaches(self.places[usize::from(other)]) {
                        of_mobiles.push(pair(mobile.min(other), mobile.max(other)));
                    }
                }
            }
            if let Some(aps) = self.aps_around.get(&cell) {
                with_aps.extend(aps.iter().filter(|ap| reaches(ap.0)).map(|ap| pair(mobile, ap.1)));
            }
            if of_mobiles.len() + with_aps.len() > limit {
                return false;
            }
        }
        of_mobiles.sort_unstable();
        with_aps.sort_unstable();
        true
    }
}
