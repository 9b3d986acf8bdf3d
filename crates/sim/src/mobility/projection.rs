//! From an imported trace's degrees to movement in metres.

use super::backdrop::{Backdrop, Shape, ShapeKind};
use super::movement::{Movement, Track, Waypoint};
use crate::error::{Error, Result};
use crate::geometry::{Point, Rect};
use crate::trace::{Fix, Trace};

/// South, west, north, east, in degrees.
pub(crate) type Region = [f64; 4];

pub(crate) fn parse_region(text: &str) -> std::result::Result<Region, &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    let region: [f64; 4] = numbers.and_then(|n| n.try_into().ok()).ok_or("give four numbers")?;
    let [south, west, north, east] = region;
    if !(south.abs() <= 90.0 && north.abs() <= 90.0 && west.abs() <= 180.0 && east.abs() <= 180.0) {
        return Err("latitudes lie within ±90 and come first, and longitudes within ±180");
    }
    if south >= north || west >= east {
        return Err("south must be less than north, and west less than east");
    }
    Ok(region)
}

const METRES_PER_DEGREE: f64 = 111_195.0;
/// Enough fixes to show a city's roads, and to find its extent.
const SAMPLE_SIZE: usize = 40_000;

/// Equirectangular about the region's centre: good to 0.1% across a city.
struct Projection {
    latitude: f64,
    longitude: f64,
    metres_per_degree_east: f64,
}

impl Projection {
    fn new([south, west, north, east]: Region) -> Self {
        let latitude = (south + north) / 2.0;
        let metres_per_degree_east = METRES_PER_DEGREE * libm::cos(latitude.to_radians());
        Self { latitude, longitude: (west + east) / 2.0, metres_per_degree_east }
    }

    fn point(&self, latitude: f64, longitude: f64) -> Point {
        let x = (longitude - self.longitude) * self.metres_per_degree_east;
        Point::new(x as f32, ((latitude - self.latitude) * METRES_PER_DEGREE) as f32)
    }

    fn fix(&self, fix: &Fix) -> Point {
        self.point(fix.latitude(), fix.longitude())
    }
}

fn sample(trace: &Trace) -> impl Iterator<Item = &Fix> {
    let fixes: usize = trace.mobiles.iter().map(|(_, fixes)| fixes.len()).sum();
    trace.fixes().step_by(fixes.div_ceil(SAMPLE_SIZE))
}

/// The box of the middle 98% of fixes on each axis, widened by half its size on every side.
pub(crate) fn region_without_strays(trace: &Trace) -> Region {
    let span = |coordinate: fn(&Fix) -> f64| {
        let mut values: Vec<f64> = sample(trace).map(coordinate).collect();
        values.sort_unstable_by(f64::total_cmp);
        let strays = values.len() / 100;
        let (low, high) = (values[strays], values[values.len() - 1 - strays]);
        let margin = ((high - low) / 2.0).max(0.005);
        (low - margin, high + margin)
    };
    let ((south, north), (west, east)) = (span(Fix::latitude), span(Fix::longitude));
    [south, west, north, east]
}

/// A sample of the fixes inside `region`, in metres.
pub(crate) fn dots(trace: &Trace, region: Region) -> Vec<Point> {
    let (projection, rect) = (Projection::new(region), rect(region));
    sample(trace).map(|fix| projection.fix(fix)).filter(|&at| rect.contains(at)).collect()
}

fn rect(region: Region) -> Rect {
    let (projection, [south, west, north, east]) = (Projection::new(region), region);
    Rect { min: projection.point(south, west), max: projection.point(north, east) }
}

/// The movement of the mobiles with these indices, with time counted from the trace's first fix.
pub(crate) fn project(trace: &Trace, region: Region, mobiles: &[u32]) -> Result<Movement> {
    let summary = trace.summary();
    let seconds = i32::try_from(summary.end - summary.start).map_err(|_| {
        Error::new(format!("{} spans more than 68 years: some of its times must be wrong", trace.name()))
    })?;
    let projection = Projection::new(region);
    let waypoint = |fix: &Fix| Waypoint {
        second: (i64::from(fix.time) - summary.start) as i32,
        at: projection.fix(fix),
        occupied: fix.occupied,
    };
    let track = |&mobile: &u32| {
        let (id, fixes) = &trace.mobiles[mobile as usize];
        let mut waypoints: Vec<Waypoint> = fixes.iter().map(waypoint).collect();
        waypoints.dedup_by_key(|waypoint| waypoint.second);
        Track { name: id.clone(), waypoints }
    };
    let shapes = vec![Shape { kind: ShapeKind::Dots, points: dots(trace, region) }];
    Ok(Movement {
        tracks: mobiles.iter().map(track).collect(),
        seconds: seconds as u32,
        region: rect(region),
        backdrop: Backdrop { shapes, labels: Vec::new() },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances_match_the_great_circle() {
        // San Francisco's Ferry Building to its airport is 19.44 km by the haversine formula.
        let projection = Projection::new([37.6, -122.5, 37.8, -122.3]);
        let metres = projection.point(37.7955, -122.3937).distance(projection.point(37.6211, -122.3790));
        assert!((metres - 19_436.0).abs() < 20.0, "{metres}");
    }

    #[test]
    fn the_default_region_leaves_out_a_stray_fix() {
        let fix = |i: i32| Fix::new(i.into(), 37.7 + f64::from(i) * 1e-4, -122.4, false).unwrap();
        let mut fixes: Vec<Fix> = (0..500).map(fix).collect();
        fixes.push(Fix::new(501, 0.0, 0.0, false).unwrap());
        let trace = Trace::new("test", vec![("a".into(), fixes)]).unwrap();
        assert_eq!(dots(&trace, region_without_strays(&trace)).len(), 500);
    }
}
