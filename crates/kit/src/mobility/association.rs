//! Turns movement into stays at the nearest AP, at 1 s resolution.

use super::movement::{Leg, Movement};
use super::nearest::NearestAp;
use crate::contract::progress::Progress;
use crate::math::geometry::{Point, Rect};

/// An unbroken time that one mobile spends at one AP: the seconds `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stay {
    pub ap: u16,
    pub start: u32,
    pub end: u32,
}

impl Stay {
    pub fn seconds(&self) -> u32 {
        self.end - self.start
    }
}

/// Each mobile's stays, in time order. A gap between two is time spent offline. `aps` must not be empty.
pub fn associate(movement: &Movement, aps: &[Point], progress: Progress) -> Vec<Vec<Stay>> {
    let mut walker =
        Walker { nearest: NearestAp::new(aps, movement.region), region: movement.region, stays: vec![] };
    let mut stays = Vec::with_capacity(movement.tracks.len());
    for track in &movement.tracks {
        progress("Finding the nearest APs", stays.len() as f64 / movement.tracks.len() as f64);
        walker.stays.clear();
        for leg in track.legs() {
            let (first, last) = (leg.from.second.max(0), leg.to.second.min(movement.seconds as i32) - 1);
            if first <= last {
                let (first, last) = (walker.probe(&leg, first as u32), walker.probe(&leg, last as u32));
                walker.bisect(&leg, first, last);
                walker.record(last.ap, last.second, last.second + 1);
            }
        }
        stays.push(walker.stays.clone());
    }
    stays
}

#[derive(Clone, Copy)]
struct Probe {
    second: u32,
    ap: Option<u16>,
}

struct Walker {
    nearest: NearestAp,
    region: Rect,
    stays: Vec<Stay>,
}

impl Walker {
    fn probe(&mut self, leg: &Leg, second: u32) -> Probe {
        let at = leg.position(second.into());
        Probe { second, ap: self.region.contains(at).then(|| self.nearest.find(at)) }
    }

    /// Records the seconds from `from` up to `to`. An AP's area is convex, so a straight leg that starts
    /// and ends in it never leaves it.
    fn bisect(&mut self, leg: &Leg, from: Probe, to: Probe) {
        if to.second - from.second <= 1 || (from.ap.is_some() && from.ap == to.ap) {
            self.record(from.ap, from.second, to.second);
        } else {
            let middle = self.probe(leg, from.second.midpoint(to.second));
            self.bisect(leg, from, middle);
            self.bisect(leg, middle, to);
        }
    }

    fn record(&mut self, ap: Option<u16>, start: u32, end: u32) {
        let Some(ap) = ap else { return };
        match self.stays.last_mut() {
            Some(last) if last.ap == ap && last.end == start => last.end = end,
            _ => self.stays.push(Stay { ap, start, end }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    #[test]
    fn stays_equal_a_search_of_every_ap_at_every_second() {
        for seed in 0..20 {
            let mut random = Random::stream(seed, "test", 0);
            let mut point = || Point::new(random.between(-1e3, 1e3) as f32, random.between(-1e3, 1e3) as f32);
            let aps: Vec<Point> = (0..=seed * 5).map(|_| point()).collect();
            let seconds = [-30, 40, 41, 130, 800, 900, 905, 1200, 1300, 1600];
            let track = seconds.map(|second| (second, point())).map(|(second, at)| (second, at.x, at.y));
            let movement = Movement { region: Rect::default().grown(800.0), ..Movement::of(1500, &[&track]) };

            let stays = &associate(&movement, &aps, &mut |_, _| ())[0];
            for second in 0..1600 {
                let at = movement.position(0, second.into()).filter(|_| second < 1500);
                let nearest = at.and_then(|at| {
                    (0..aps.len()).min_by(|&a, &b| aps[a].distance(at).total_cmp(&aps[b].distance(at)))
                });
                let found = stays.iter().find(|stay| (stay.start..stay.end).contains(&second));
                assert_eq!(found.map(|stay| usize::from(stay.ap)), nearest, "seed {seed}, second {second}");
            }
            assert!(stays.windows(2).all(|pair| pair[0].ap != pair[1].ap || pair[0].end < pair[1].start));
        }
    }
}
