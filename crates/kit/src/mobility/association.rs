//! Turns movement into stays at the nearest AP, at 1 s resolution.

use std::ops::Range;

use super::movement::{Leg, Movement, Track};
use super::nearest::NearestAp;
use crate::contract::progress::Progress;
use crate::contract::threads;
use crate::math::geometry::Point;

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

/// Searches are independent of each other, so the processor works on many at once if it is given them together.
const TOGETHER: usize = 64;
/// With fewer, other threads would spend most of their time on filling grids of their own.
const SHARED_WAYPOINTS: usize = 200_000;
/// Between two reports of progress.
const TRACKS_A_HAND: usize = 8;

/// Each mobile's stays, in time order. A gap between two is time spent offline. `aps` must not be empty.
pub fn associate(movement: &Movement, aps: &[Point], progress: Progress) -> Vec<Vec<Stay>> {
    let is_long = movement.tracks.iter().map(|track| track.waypoints.len()).sum::<usize>() > SHARED_WAYPOINTS;
    let hands = if is_long { threads::lent() } else { 1 };
    let mut finders: Vec<_> = (0..hands).map(|_| NearestAp::new(aps, movement.region)).collect();
    let mut by_mobile = vec![Vec::new(); movement.tracks.len()];
    let group = TRACKS_A_HAND * hands;
    for (index, (tracks, stays)) in movement.tracks.chunks(group).zip(by_mobile.chunks_mut(group)).enumerate()
    {
        progress("Finding the nearest APs", (index * group) as f64 / movement.tracks.len() as f64);
        threads::share(&mut finders, tracks.iter().zip(stays), |nearest, (track, stays)| {
            *stays = stays_of(track, movement.seconds, nearest);
        });
    }
    by_mobile
}

// A browser optimises a function only for its next call, and `associate` has but one.
#[inline(never)]
fn stays_of(track: &Track, seconds: u32, nearest: &mut NearestAp) -> Vec<Stay> {
    let within_run = |leg: Leg| {
        let [start, end] = [leg.from, leg.to].map(|it| (it.second.max(0) as u32).min(seconds));
        (start < end).then_some((leg, start..end))
    };
    let mut stays = Vec::new();
    for legs in track.legs().filter_map(within_run).collect::<Vec<_>>().chunks(TOGETHER) {
        for pair in changes(nearest, legs).windows(2) {
            record(&mut stays, pair[0], pair[1].second);
        }
    }
    // A copy leaves no spare room behind it.
    stays.as_slice().into()
}

fn record(stays: &mut Vec<Stay>, Probe { second: start, ap }: Probe, end: u32) {
    let Some(ap) = ap else { return };
    match stays.last_mut() {
        Some(last) if last.ap == ap && last.end == start => last.end = end,
        _ => stays.push(Stay { ap, start, end }),
    }
}

#[derive(Clone, Copy)]
struct Probe {
    second: u32,
    ap: Option<u16>,
}

/// A part of a leg, whose ends are known.
#[derive(Clone, Copy)]
struct Stretch<'a> {
    leg: &'a Leg,
    from: Probe,
    to: Probe,
}

fn probe<'a>(nearest: &mut NearestAp, at: impl Iterator<Item = (&'a Leg, u32)> + Clone) -> Vec<Probe> {
    let points: Vec<Point> = at.clone().map(|(leg, second)| leg.position(second.into())).collect();
    at.zip(nearest.find(&points)).map(|((_, second), ap)| Probe { second, ap }).collect()
}

/// In time order, the seconds at which the AP may change, found by halving each leg. An AP's area is convex,
/// so a straight stretch that starts and ends in it never leaves it.
fn changes(nearest: &mut NearestAp, legs: &[(Leg, Range<u32>)]) -> Vec<Probe> {
    let firsts = probe(nearest, legs.iter().map(|(leg, seconds)| (leg, seconds.start)));
    let lasts = probe(nearest, legs.iter().map(|(leg, seconds)| (leg, seconds.end - 1)));
    let (mut changes, mut open) = (Vec::<Probe>::new(), Vec::new());
    for (((leg, seconds), from), to) in legs.iter().zip(firsts).zip(lasts) {
        changes.pop_if(|offline| offline.second == from.second);
        changes.extend([from, Probe { second: seconds.end, ap: None }]);
        open.push(Stretch { leg, from, to });
    }
    let mut wide = Vec::new();
    while !open.is_empty() {
        for stretch @ Stretch { from, to, .. } in open.drain(open.len().saturating_sub(8 * TOGETHER)..) {
            if to.second - from.second <= 1 {
                changes.extend((from.ap != to.ap).then_some(to));
            } else if from.ap != to.ap || from.ap.is_none() {
                wide.push(stretch);
            }
        }
        let middles = probe(nearest, wide.iter().map(|it| (it.leg, it.from.second.midpoint(it.to.second))));
        for (stretch, middle) in wide.drain(..).zip(middles) {
            open.extend([Stretch { to: middle, ..stretch }, Stretch { from: middle, ..stretch }]);
        }
    }
    changes.sort_unstable_by_key(|change| change.second);
    changes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::geometry::Rect;
    use crate::math::random::Random;

    #[test]
    fn stays_equal_a_search_of_every_ap_at_every_second() {
        for seed in 0..20 {
            let mut random = Random::stream(seed, "test", 0);
            let mut point = || Point::new(random.between(-1e3, 1e3) as f32, random.between(-1e3, 1e3) as f32);
            let aps: Vec<Point> = (0..=seed * 5).map(|_| point()).collect();
            // More legs than are searched together.
            let seconds = [-30, 40, 41, 130, 800, 900, 905, 1200].into_iter().chain((1300..4000).step_by(30));
            let track: Vec<_> =
                seconds.map(|second| (second, point())).map(|(second, at)| (second, at.x, at.y)).collect();
            let movement = Movement { region: Rect::default().grown(800.0), ..Movement::of(3900, &[&track]) };

            let stays = &associate(&movement, &aps, &mut |_, _| ())[0];
            for second in 0..4000 {
                let at = movement.position(0, second.into()).filter(|_| second < 3900);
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
