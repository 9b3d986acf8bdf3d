//! What is measured from each mobile's position once a minute, the rate of the real trace's fixes.

use super::Sorted;
use crate::contract::progress::Progress;
use crate::math::geometry::Point;
use crate::mobility::movement::{Leg, Movement, Waypoint};

const PERIOD_SECONDS: u32 = 60;
const STANDING_KMH: f32 = 1.0;
const CELL_METRES: f32 = 250.0;

pub(super) struct Samples {
    pub online_share: f64,
    /// In a straight line between the waypoints nearest to two samples in a row. Interpolated positions would
    /// blend each of a trace's legs with the next, and hide its slowest and fastest minutes.
    pub kmh: Sorted,
    pub km_from_centre: Sorted,
    /// The samples in each cell, fullest first.
    cell_counts: Vec<usize>,
}

impl Samples {
    pub fn take(movement: &Movement, progress: Progress) -> Self {
        let seconds = (0..movement.seconds).step_by(PERIOD_SECONDS as usize);
        let (mut points, mut kmh) = (Vec::new(), Vec::new());
        for (mobile, track) in movement.tracks.iter().enumerate() {
            progress("Sampling positions", mobile as f64 / movement.tracks.len() as f64);
            let mut previous: Option<Waypoint> = None;
            for second in seconds.clone().map(f64::from) {
                let leg = track.leg_at(second).filter(|leg| movement.region.contains(leg.position(second)));
                points.extend(leg.map(|leg| leg.position(second)));
                let nearest = leg.map(|leg| nearer_end(leg, second));
                if let Some((from, to)) = previous.zip(nearest).filter(|(from, to)| from.second < to.second) {
                    kmh.push((from.at.distance(to.at) * 3.6 / f64::from(to.second - from.second)) as f32);
                }
                previous = nearest;
            }
        }
        let median = |axis: fn(&Point) -> f32| Sorted::new(points.iter().map(axis).collect()).quantile(0.5);
        let centre = Point::new(median(|at| at.x) as f32, median(|at| at.y) as f32);
        Self {
            online_share: points.len() as f64 / (seconds.len() as f64 * movement.tracks.len() as f64),
            kmh: Sorted::new(kmh),
            km_from_centre: Sorted::new(points.iter().map(|at| (at.distance(centre) / 1e3) as f32).collect()),
            cell_counts: cell_counts(&points),
        }
    }

    pub fn standing_share(&self) -> f64 {
        self.kmh.0.partition_point(|&kmh| kmh < STANDING_KMH) as f64 / self.kmh.0.len() as f64
    }

    /// The fewest cells that hold this share of the samples.
    pub fn cells_holding(&self, share: f64) -> f64 {
        let mut missing = share * self.cell_counts.iter().sum::<usize>() as f64;
        let completes = |&count: &usize| {
            missing -= count as f64;
            missing <= 0.0
        };
        self.cell_counts.iter().position(completes).map_or(f64::NAN, |last| (last + 1) as f64)
    }
}

fn nearer_end(Leg { from, to }: Leg, second: f64) -> Waypoint {
    if second - f64::from(from.second) <= f64::from(to.second) - second { from } else { to }
}

fn cell_counts(points: &[Point]) -> Vec<usize> {
    let index = |metres: f32| libm::floorf(metres / CELL_METRES) as i32;
    let mut cells: Vec<_> = points.iter().map(|at| (index(at.x), index(at.y))).collect();
    cells.sort_unstable();
    let mut counts: Vec<_> = cells.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
    counts.sort_unstable_by(|a, b| b.cmp(a));
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_parked_and_one_driving_half_the_time() {
        // Ten samples at the origin, and five at 0, 600, ... 2,400 m.
        let parked: Vec<_> = (0..=10).map(|minute| (minute * 60, 0.0, 0.0)).collect();
        let driving: Vec<_> = (0..=5).map(|minute| (minute * 60, minute as f32 * 600.0, 0.0)).collect();
        let samples = Samples::take(&Movement::of(600, &[&parked, &driving]), &mut |_, _| ());
        assert_eq!(samples.online_share, 0.75);
        assert_eq!(samples.standing_share(), 9.0 / 13.0);
        assert_eq!([0.5, 0.75].map(|share| samples.kmh.quantile(share)), [0.0, 36.0]);
        assert!((samples.km_from_centre.quantile(0.8) - 1.2).abs() < 1e-6);
        assert_eq!([0.5, 0.85].map(|share| samples.cells_holding(share)), [1.0, 3.0]);
    }
}
