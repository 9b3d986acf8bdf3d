use super::plane::{Vector, contains};
use super::*;
use crate::math::geometry::Point;
use crate::mobility::calibration;
use crate::mobility::movement::MAX_GAP_SECONDS;
use crate::mobility::placement::place_aps;
use crate::mobility::recorder::MAX_STEP_SECONDS;
use crate::view::backdrop::ShapeKind;

const DAY: u32 = 86_400;

fn city(seed: u64, mobiles: u32, seconds: u32, area_km: f64) -> Movement {
    generate(&Fleet { seed, mobiles, seconds, area_km }, &mut |_, _| ())
}

fn vector(at: Point) -> Vector {
    Vector::new(at.x.into(), at.y.into())
}

fn outlines(movement: &Movement, kinds: &[ShapeKind]) -> Vec<Vec<Vector>> {
    let shapes = movement.backdrop.shapes.iter().filter(|shape| kinds.contains(&shape.kind));
    shapes.map(|shape| shape.points.iter().copied().map(vector).collect()).collect()
}

fn distance_to_segment(at: Vector, a: Vector, b: Vector) -> f64 {
    at.distance(a.toward(b, ((at - a).dot(b - a) / (b - a).dot(b - a)).clamp(0.0, 1.0)))
}

#[test]
fn taxis_keep_to_the_drawn_roads_on_land_in_the_region_and_under_the_limit() {
    for (seed, area_km) in (0..).zip([1.0, 1.0, 1.6, 2.0, 3.0, 4.0, 12.0, 60.0]) {
        let movement = city(seed, 6, 3 * 3600, area_km);
        let roads = outlines(&movement, &[ShapeKind::Street, ShapeKind::Arterial, ShapeKind::Highway]);
        let waters = outlines(&movement, &[ShapeKind::Water]);
        for leg in movement.tracks.iter().flat_map(|track| track.legs()) {
            let (from, to) = (vector(leg.from.at), vector(leg.to.at));
            let carries = |ends: &[Vector]| {
                [from, to].iter().all(|&at| distance_to_segment(at, ends[0], ends[1]) < 0.1)
            };
            assert!(roads.iter().flat_map(|road| road.windows(2)).any(carries), "{area_km} km: {leg:?}");
            assert!(!waters.iter().any(|water| contains(water, to)), "{area_km} km: {leg:?}");
            assert!(movement.region.contains(leg.to.at));
            assert!(
                from.distance(to) * 3.6 <= (taxi::TOP_KMH + 0.1) * f64::from(leg.to.second - leg.from.second)
            );
        }
    }
}

#[test]
fn every_seed_joins_the_airport_to_a_town_on_dry_land() {
    for seed in 0..60 {
        let area_km = 1.0 + seed as f64 / 15.0;
        let geography = Geography::new(&Fleet { seed, mobiles: 1, seconds: 1, area_km });
        let network = Network::new(&geography, &Districts::new(&geography, seed), seed);
        assert!(network.junctions.len() > 150, "seed {seed}");
        assert!(network.junctions.contains(&geography.terminal), "seed {seed}");
        for &at in &network.junctions {
            assert!(!contains(&geography.sea, at) && !contains(&geography.countryside, at), "seed {seed}");
            assert!(at.x.abs().max(at.y.abs()) < geography.side / 2.0, "seed {seed}");
        }
    }
}

#[test]
fn waypoints_are_at_most_a_minute_apart_except_between_daily_shifts() {
    for track in city(1, 3, 60 * DAY, 2.0).tracks {
        let gaps = track.waypoints.windows(2).map(|pair| (pair[1].second - pair[0].second, pair[0].occupied));
        let breaks: Vec<_> = gaps.filter(|(gap, _)| !(1..=MAX_STEP_SECONDS).contains(gap)).collect();
        assert!(breaks.iter().all(|&(gap, occupied)| gap > MAX_GAP_SECONDS && !occupied));
        assert_eq!(breaks.len(), 60);
    }
}

#[test]
fn a_longer_run_or_a_larger_fleet_keeps_the_same_paths() {
    let long = city(3, 12, 2 * DAY, 2.0);
    for seconds in [1, 1000, DAY / 2, DAY] {
        let short = city(3, 8, seconds, 2.0);
        assert_eq!(short.backdrop, long.backdrop);
        for (short, long) in short.tracks.iter().zip(&long.tracks) {
            // The last waypoint's `occupied` describes a leg that is not there.
            let (last, rest) = short.waypoints.split_last().unwrap();
            let same = long.waypoints[rest.len()];
            assert_eq!(rest, &long.waypoints[..rest.len()]);
            assert_eq!((last.second, last.at), (same.second, same.at));
            assert!(last.second >= seconds as i32);
        }
    }
    assert_ne!(city(4, 1, 1, 2.0).backdrop, long.backdrop);
}

#[test]
fn a_classroom_town_is_busy_all_over_from_the_first_second() {
    for seed in 1..=5 {
        let town = city(seed, 30, 7200, 1.6);
        let moves = |&taxi: &usize| town.position(taxi, 0.0).unwrap() != town.position(taxi, 1.0).unwrap();
        assert!((0..30).filter(moves).count() >= 20, "seed {seed}");
        assert_eq!(place_aps(&town, 20, 250.0, seed).len(), 20, "seed {seed}");
    }
}

#[test]
fn the_smallest_and_the_most_crowded_runs_have_every_taxi_online() {
    for (mobiles, area_km) in [(1, 1.0), (1, 60.0), (20_000, 1.0)] {
        let movement = city(1, mobiles, 1, area_km);
        assert!((0..mobiles as usize).all(|taxi| movement.position(taxi, 0.0).is_some()));
        assert_eq!(place_aps(&movement, 1, 100.0, 1).len(), 1);
    }
}

#[test]
fn one_day_of_the_full_city_has_room_for_the_aps_and_meets_the_calibration() {
    let movement = city(1, 536, DAY, 12.0);
    for (count, spacing) in [(2589, 100.0), (687, 250.0)] {
        assert_eq!(place_aps(&movement, count, spacing, 1).len(), count);
    }
    let rows = calibration::measure(&movement, 1, &mut |_, _| ()).unwrap();
    let misses: Vec<_> = rows.iter().filter(|row| !row.passes()).collect();
    assert!(misses.is_empty(), "{misses:#?}");
}
