//! Random waypoint: go straight to a random point, pause, and go on to the next.

use super::fleet::Fleet;
use super::movement::Movement;
use super::recorder::Recorder;
use crate::math::geometry::Point;
use crate::math::random::Random;
use crate::view::backdrop::Backdrop;

/// A trip's speed is within this share of the one asked for. Speeds near 0 would trap ever more mobiles on
/// endless trips.
const SPEED_SPREAD: f64 = 0.5;
const TOP_KMH: f64 = 190.0;

pub fn generate(fleet: &Fleet, speed_kmh: f64, pause_seconds: u32) -> Movement {
    let half = fleet.side_metres() / 2.0;
    let anywhere = |random: &mut Random| {
        Point::new(random.between(-half, half) as f32, random.between(-half, half) as f32)
    };
    let track = |mobile| {
        let mut random = Random::stream(fleet.seed, "waypoint", mobile);
        let mut recorder = Recorder::new(0, anywhere(&mut random), fleet.seconds, TOP_KMH);
        while !recorder.is_finished() {
            let to = anywhere(&mut random);
            let kmh = speed_kmh * random.between(1.0 - SPEED_SPREAD, 1.0 + SPEED_SPREAD);
            recorder.travel(to, recorder.at().distance(to) / (kmh / 3.6));
            recorder.wait(pause_seconds.into());
        }
        recorder.into_track()
    };
    Movement {
        tracks: (0..fleet.mobiles).map(track).collect(),
        seconds: fleet.seconds,
        region: fleet.region(),
        backdrop: Backdrop::default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mobility::movement::Leg;

    #[test]
    fn mobiles_are_always_online_near_the_speed_and_pause_as_long_as_asked() {
        for (kmh, area_km) in [(1.0, 60.0), (5.0, 1.0), (120.0, 1.0)] {
            let movement = generate(&Fleet { seed: 1, mobiles: 5, seconds: 20_000, area_km }, kmh, 700);
            for (mobile, track) in movement.tracks.iter().enumerate() {
                assert!((0..20_000).all(|second| movement.position(mobile, second.into()).is_some()));
                let legs: Vec<_> = track.legs().collect();
                let stands = |leg: &Leg| leg.from.at == leg.to.at;
                for phase in legs.chunk_by(|a, b| stands(a) == stands(b)) {
                    let (from, to) = (phase[0].from, phase[phase.len() - 1].to);
                    let seconds = f64::from(to.second - from.second);
                    if stands(&phase[0]) {
                        assert!((seconds - 700.0).abs() <= 1.0 || to.second >= 20_000);
                    } else if seconds > 10.0 {
                        assert!((0.45..1.65).contains(&(from.at.distance(to.at) * 3.6 / seconds / kmh)));
                    }
                }
            }
        }
    }
}
