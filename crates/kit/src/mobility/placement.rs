//! Puts APs where the mobiles go.

use rustc_hash::FxHashMap;

use super::movement::Movement;
use crate::math::geometry::Point;
use crate::math::random::Random;

/// Draws waypoints at random and keeps those at least `spacing` from every kept one, up to `count`.
/// Returns fewer only when no waypoint is left that fits.
pub fn place_aps(movement: &Movement, count: usize, spacing: f64, seed: u64) -> Vec<Point> {
    let in_run = 0..=movement.seconds as i32;
    let candidates: Vec<Point> = (movement.tracks.iter().flat_map(|track| &track.waypoints))
        .filter(|waypoint| in_run.contains(&waypoint.second) && movement.region.contains(waypoint.at))
        .map(|waypoint| waypoint.at)
        .collect();
    thin(&candidates, count, spacing, seed)
}

/// As [`place_aps`], from these candidates.
pub(super) fn thin(candidates: &[Point], count: usize, spacing: f64, seed: u64) -> Vec<Point> {
    let mut kept: FxHashMap<(i32, i32), Vec<Point>> = FxHashMap::default();
    let keep_if_clear = |&at: &Point| {
        let cell = |coordinate: f32| libm::floor(f64::from(coordinate) / spacing.max(1.0)) as i32;
        let (column, row) = (cell(at.x), cell(at.y));
        let nearby = [0, -1, 1]
            .into_iter()
            .flat_map(|dx| [0, -1, 1].map(|dy| (column.saturating_add(dx), row.saturating_add(dy))));
        let clear = (nearby.filter_map(|cell| kept.get(&cell)).flatten())
            .all(|other| other.distance_squared(at) >= spacing * spacing);
        if clear {
            kept.entry((column, row)).or_default().push(at);
        }
        clear
    };
    let order = Random::stream(seed, "placement", 0).shuffled(candidates.len() as u32);
    order.map(|index| candidates[index as usize]).filter(keep_if_clear).take(count).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aps_keep_their_spacing_and_leave_no_room_when_short_of_the_count() {
        let mut random = Random::stream(1, "test", 0);
        let mut coordinate = || random.between(-500.0, 500.0) as f32;
        let points: Vec<_> = (0..2000).map(|second| (second, coordinate(), coordinate())).collect();
        let movement = Movement::of(2000, &[&points]);
        assert_eq!(place_aps(&movement, 10, 100.0, 1).len(), 10);

        let aps = place_aps(&movement, 1000, 100.0, 1);
        for (index, ap) in aps.iter().enumerate() {
            assert!(aps[..index].iter().all(|other| other.distance(*ap) >= 100.0));
        }
        for (_, x, y) in points {
            assert!(aps.iter().any(|ap| ap.distance(Point::new(x, y)) < 100.0));
        }
    }
}
