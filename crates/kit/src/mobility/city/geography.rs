//! The large features: coast, ring road, highways, hill park and airport.
//!
//! They are sketched on a map that runs from -1 to 1, then bent by the seed and scaled to metres.

use std::f64::consts::TAU;

use super::fitted::FULL_SIDE_METRES;
use super::plane::{Vector, smooth, smooth_polygon};
use crate::math::random::Random;
use crate::mobility::fleet::Fleet;

type Sketch = [(f64, f64)];

/// Clockwise from the north-west. The first `SHORE_POINTS` follow the water.
#[rustfmt::skip]
const RING_ROAD: &Sketch = &[
    (-0.93, 0.52), (-0.76, 0.80), (-0.50, 0.74), (-0.28, 0.70), (-0.06, 0.90), (0.28, 0.93), (0.60, 0.86),
    (0.84, 0.60), (0.86, 0.30), (0.70, 0.08), (0.80, -0.16), (0.66, -0.40),
    (0.42, -0.54), (0.36, -0.93), (-0.10, -0.94), (-0.45, -0.84), (-0.86, -0.86), (-0.95, -0.40),
    (-0.86, 0.06),
];
const SHORE_POINTS: usize = 12;
#[rustfmt::skip]
const COAST_BEFORE_TOWN: &Sketch = &[
    (-40.0, -6.0), (-9.0, -1.5), (-4.5, 0.2), (-2.8, -0.3), (-2.0, 0.25), (-1.55, 0.12), (-1.3, 0.42),
    (-1.06, 0.40),
];
#[rustfmt::skip]
const COAST_AFTER_TOWN: &Sketch = &[
    (0.80, -0.45), (1.02, -0.45), (1.06, -0.72), (1.02, -1.02), (0.76, -1.05), (0.78, -1.3), (1.1, -1.6),
    (0.95, -2.3), (1.7, -4.0), (1.0, -9.0), (4.0, -40.0),
];
const OPEN_SEA: &Sketch = &[(40.0, -40.0), (40.0, 40.0), (-40.0, 40.0)];
#[rustfmt::skip]
const FAR_SHORE: &Sketch = &[
    (40.0, 22.0), (9.0, 5.0), (4.0, 3.2), (2.4, 1.7), (1.75, 1.25), (1.85, 0.85), (1.45, 0.62), (1.52, 0.22),
    (1.85, -0.05), (1.72, -0.6), (2.3, -1.3), (2.6, -3.0), (5.0, -8.0), (40.0, -30.0),
];
/// Over the bridge, past the centre and the airport, and away to the south.
#[rustfmt::skip]
const COAST_HIGHWAY: &Sketch = &[
    (40.0, 3.0), (4.0, 0.9), (2.2, 0.5), (1.5, 0.42), (0.80, 0.24), (0.42, 0.12), (0.30, -0.12),
    (0.40, -0.36), (0.24, -0.66), (0.20, -1.0), (0.34, -1.6), (0.1, -3.0), (-3.0, -40.0),
];
/// Branches off the coast highway, inland.
#[rustfmt::skip]
const INLAND_HIGHWAY: &Sketch = &[
    (0.16, -0.16), (-0.06, -0.42), (-0.48, -0.52), (-0.95, -0.66), (-1.5, -0.72), (-2.6, -1.4),
    (-40.0, -20.0),
];
const AIRFIELD: &Sketch = &[(0.50, -0.60), (0.66, -0.52), (0.97, -0.52), (0.97, -0.96), (0.50, -0.96)];
const RUNWAYS: [&Sketch; 3] =
    [&[(0.58, -0.91), (0.93, -0.62)], &[(0.64, -0.93), (0.93, -0.69)], &[(0.70, -0.57), (0.90, -0.92)]];
/// From inside the town to the terminal.
const AIRPORT_ROAD: &Sketch = &[(0.14, -0.70), (0.58, -0.70)];

/// A smaller map has no room for a second highway and a hill.
const LARGE_TOWN_METRES: f64 = 3000.0;

pub(super) struct Geography {
    pub side: f64,
    pub centre: Vector,
    /// A polygon. Only the airport road is driven outside it.
    pub ring_road: Vec<Vector>,
    pub highways: Vec<Vec<Vector>>,
    pub airport_road: Vec<Vector>,
    pub terminal: Vector,
    pub airfield: Vec<Vector>,
    pub runways: Vec<Vec<Vector>>,
    pub hill: Option<Hill>,
    pub countryside: Vec<Vector>,
    pub sea: Vec<Vector>,
    /// Land across the water.
    pub far_shores: Vec<Vec<Vector>>,
    pub bay: Vector,
}

/// A park with a road round it, and none through it.
pub(super) struct Hill {
    pub outline: Vec<Vector>,
    pub lake: Vec<Vector>,
}

impl Geography {
    pub fn new(fleet: &Fleet) -> Self {
        let side = fleet.side_metres();
        let is_large = side >= LARGE_TOWN_METRES;
        let mut pen = Pen { half: side / 2.0, random: Random::stream(fleet.seed, "geography", 0) };

        let ring = pen.shaky(RING_ROAD, 0.045);
        let ring_road = smooth_polygon(&ring, 2);
        // Two rounds of smoothing make four points of each.
        let (shore, inland) = ring_road.split_at(4 * SHORE_POINTS - 5);
        let mut coast = pen.ragged(COAST_BEFORE_TOWN);
        coast.extend(pen.beyond(shore));
        coast.extend(pen.ragged(COAST_AFTER_TOWN));
        let sea = [smooth(&coast, 2), pen.exact(OPEN_SEA)].concat();

        let mut edge_of_town = pen.exact(&[(1.1, -1.25), (0.66, -1.16), (0.50, -1.02)]);
        edge_of_town.extend(pen.beyond(&inland[8..]));
        edge_of_town.extend(pen.exact(&[(-1.0, 0.7), (-1.2, 1.0)]));
        let far_corners = pen.exact(&[(-40.0, 1.0), (-40.0, -40.0), (9.0, -40.0)]);

        let mut highways = vec![smooth(&pen.shaky(COAST_HIGHWAY, 0.025), 3)];
        let centre = pen.shaky(&[if is_large { (0.30, 0.44) } else { (0.12, 0.28) }], 0.04)[0];
        let far_shores = vec![smooth(&pen.ragged(FAR_SHORE), 2), pen.blob((1.12, 0.86), 0.08)];
        let mut hill = None;
        if is_large {
            let fork = highways[0][5 * 8 - 2];
            highways.push(smooth(&[vec![fork], pen.shaky(INLAND_HIGHWAY, 0.025)].concat(), 3));
            hill =
                Some(Hill { outline: pen.blob((-0.42, -0.08), 0.2), lake: pen.blob((-0.46, -0.13), 0.05) });
        }
        let airport_road = pen.exact(AIRPORT_ROAD);
        Self {
            side,
            centre,
            highways,
            terminal: airport_road[1],
            airport_road,
            airfield: pen.exact(AIRFIELD),
            runways: RUNWAYS.map(|runway| pen.exact(runway)).to_vec(),
            hill,
            countryside: [smooth(&edge_of_town, 2), far_corners].concat(),
            sea,
            far_shores,
            bay: pen.exact(&[(0.96, 0.02)])[0],
            ring_road,
        }
    }

    /// This map's side as a share of the fitted one's.
    pub fn scale(&self) -> f64 {
        self.side / FULL_SIDE_METRES
    }

    /// 1 at the centre, falling by e for each `reach` metres of the full city. The reach shrinks more slowly
    /// than the map, so that a small town is busy all over.
    pub fn centrality(&self, at: Vector, reach: f64) -> f64 {
        let stretch = self.scale().max(libm::pow(self.scale(), 0.1));
        libm::exp(-at.distance(self.centre) / (reach * stretch))
    }
}

/// Turns sketches into metres.
struct Pen {
    half: f64,
    random: Random,
}

impl Pen {
    fn exact(&self, sketch: &Sketch) -> Vec<Vector> {
        sketch.iter().map(|&(x, y)| Vector::new(x, y) * self.half).collect()
    }

    fn shaky(&mut self, sketch: &Sketch, shake: f64) -> Vec<Vector> {
        let mut nudge = |value| value + self.random.between(-shake, shake);
        let shaken: Vec<_> = sketch.iter().map(|&(x, y)| (nudge(x), nudge(y))).collect();
        self.exact(&shaken)
    }

    /// A natural edge, by pushing midpoints aside.
    fn ragged(&mut self, sketch: &Sketch) -> Vec<Vector> {
        (0..2).fold(self.exact(sketch), |line, _| {
            let mut finer = vec![line[0]];
            for pair in line.windows(2) {
                let aside = (pair[1] - pair[0]).left() * self.random.between(-0.15, 0.15);
                finer.extend([pair[0].toward(pair[1], 0.5) + aside, pair[1]]);
            }
            finer
        })
    }

    /// A wandering line that stays outside a stretch of the ring road.
    fn beyond(&mut self, road: &[Vector]) -> Vec<Vector> {
        let step_out = |pair: &[Vector]| {
            let roll = self.random.unit();
            let gap = self.half * (0.022 + 0.05 * roll * roll * roll);
            pair[0].toward(pair[1], 0.5) + (pair[1] - pair[0]).unit().left() * gap
        };
        road.windows(2).map(step_out).collect()
    }

    fn blob(&mut self, (x, y): (f64, f64), radius: f64) -> Vec<Vector> {
        let corner = |eighth: u32| {
            let spoke = Vector::heading(TAU * f64::from(eighth) / 8.0) * self.random.between(0.6, 1.2);
            (Vector::new(x, y) + spoke * radius) * self.half
        };
        smooth_polygon(&(0..8).map(corner).collect::<Vec<_>>(), 2)
    }
}
