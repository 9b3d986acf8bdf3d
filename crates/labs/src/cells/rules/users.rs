//! Where each request comes from.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::random::Random;
use edgelab_kit::mobility::movement::{Movement, Track};

use super::map::anywhere;

/// Each request has a point of its own, unless a trace names its user, who then keeps one place.
pub fn still(area: Rect, requests: u32, users: &[u32], seed: u64) -> Vec<Point> {
    let mut random = Random::stream(seed, "places", 0);
    let count = users.iter().max().map_or(requests, |last| last + 1);
    let places: Vec<Point> = (0..count).map(|_| anywhere(area, &mut random)).collect();
    if users.is_empty() { places } else { users.iter().map(|&user| places[user as usize]).collect() }
}

/// The requests are spread evenly over the movement's time. Each comes from a mobile at random, unless a
/// trace names its user, who is dealt to one. An offline mobile asks from where it was last seen.
/// `None` if no mobile is ever online.
pub fn moving(movement: &Movement, requests: u32, users: &[u32], seed: u64) -> Option<Vec<Point>> {
    let tracks: Vec<&Track> = movement.tracks.iter().filter(|track| track.legs().next().is_some()).collect();
    let (mut random, count) = (Random::stream(seed, "askers", 0), tracks.len() as u32);
    let mut passed = vec![0; tracks.len()];
    let place = |request: u32| {
        let mobile = users.get(request as usize).map_or_else(|| random.below(count), |user| user % count);
        let (track, next) = (tracks[mobile as usize], &mut passed[mobile as usize]);
        let second = f64::from(movement.seconds) * f64::from(request) / f64::from(requests);
        *next +=
            track.waypoints[*next..].iter().take_while(|point| f64::from(point.second) <= second).count();
        track.leg_to(*next).map_or(track.waypoints[next.saturating_sub(1)].at, |leg| leg.position(second))
    };
    (count > 0).then(|| (0..requests).map(place).collect())
}
