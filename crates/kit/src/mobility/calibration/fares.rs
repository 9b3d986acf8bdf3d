//! How many rides there are, and how long and far.

use super::Sorted;
use crate::mobility::movement::Movement;

pub(super) struct Fares {
    pub per_mobile_day: f64,
    pub seconds: Sorted,
    /// As the crow flies.
    pub km: Sorted,
}

impl Fares {
    pub fn find(movement: &Movement) -> Self {
        let fares = movement.tracks.iter().flat_map(|track| track.fares());
        let (seconds, km): (Vec<_>, Vec<_>) = fares
            .map(|(from, to)| ((to.second - from.second) as f32, (from.at.distance(to.at) / 1e3) as f32))
            .unzip();
        let mobile_days = movement.tracks.len() as f64 * f64::from(movement.seconds) / 86_400.0;
        Self {
            per_mobile_day: km.len() as f64 / mobile_days,
            seconds: Sorted::new(seconds),
            km: Sorted::new(km),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rides_count_from_pickup_to_drop_off() {
        // Occupied at the start, for a plain ride, for one across a gap, and at the end.
        let seconds = [0, 100, 200, 300, 500, 600, 1300, 1400, 1500, 1600];
        let occupied = [1, 0, 1, 1, 0, 1, 1, 0, 1, 1];
        let mut movement = Movement::of(43_200, &[&seconds.map(|second| (second, second as f32 * 5.0, 0.0))]);
        for (waypoint, occupied) in movement.tracks[0].waypoints.iter_mut().zip(occupied) {
            waypoint.occupied = occupied == 1;
        }
        let fares = Fares::find(&movement);
        assert_eq!(fares.per_mobile_day, 4.0);
        assert_eq!((fares.seconds.0, fares.km.0), (vec![300.0, 800.0], vec![1.5, 4.0]));
    }
}
