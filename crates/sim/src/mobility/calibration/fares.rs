//! Rides: from the first occupied waypoint to the next vacant one.

use super::Sorted;
use crate::mobility::movement::Movement;

pub(super) struct Fares {
    pub per_mobile_day: f64,
    pub seconds: Sorted,
    /// As the crow flies.
    pub km: Sorted,
}

impl Fares {
    /// Leaves out rides that an end of the track cuts. A gap in the fixes does not end a ride.
    pub fn find(movement: &Movement) -> Self {
        let (mut seconds, mut km) = (Vec::new(), Vec::new());
        for track in &movement.tracks {
            let mut pickup = None;
            for (from, &to) in track.waypoints.iter().zip(track.waypoints.iter().skip(1)) {
                if to.occupied && !from.occupied {
                    pickup = Some(to);
                } else if let Some(pickup) = pickup.take_if(|_| !to.occupied) {
                    seconds.push((to.second - pickup.second) as f32);
                    km.push((pickup.at.distance(to.at) / 1e3) as f32);
                }
            }
        }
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
