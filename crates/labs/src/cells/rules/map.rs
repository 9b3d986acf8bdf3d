//! Where the stations stand, and which of them reach a point.

use std::f64::consts::PI;

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::random::Random;

/// Between neighbours on the grid, where no map sets the scale.
const SPACING_METRES: f32 = 200.0;
const SQUARES_PER_STATION: usize = 32;
const MAX_SQUARES: usize = 250_000;

/// A station in reach of a user.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Link {
    pub station: u32,
    pub distance_squared: f32,
    /// Whether it holds the file that the user asks for. The map leaves this false.
    pub holds: bool,
}

/// Of two that are equally near, the first.
pub fn nearest<'a>(links: impl IntoIterator<Item = &'a Link>) -> Option<Link> {
    // The bits of a float that is not negative sort as it does.
    links.into_iter().min_by_key(|link| link.distance_squared.to_bits()).copied()
}

/// An area in which so many stations make a grid of squares.
pub fn area_for(stations: u32) -> Rect {
    let rows = stations.isqrt() as f32;
    Rect::centred(
        Point::default(),
        stations as f32 / rows * SPACING_METRES / 2.0,
        rows * SPACING_METRES / 2.0,
    )
}

/// Row by row from the top. The rows differ by one station if the count does not divide.
pub fn grid(count: u32, area: Rect) -> Vec<Point> {
    let rows = count.isqrt();
    let row = |row: u32| {
        let columns = (row + 1) * count / rows - row * count / rows;
        let up = 1.0 - (row as f32 + 0.5) / rows as f32;
        (0..columns).map(move |column| within(area, (column as f32 + 0.5) / columns as f32, up))
    };
    (0..rows).flat_map(row).collect()
}

pub fn within(area: Rect, across: f32, up: f32) -> Point {
    area.min.shifted(area.width() * across, area.height() * up)
}

pub fn anywhere(area: Rect, random: &mut Random) -> Point {
    within(area, random.unit() as f32, random.unit() as f32)
}

pub struct Map {
    pub area: Rect,
    /// Whether opposite edges are joined, as on a torus.
    pub wraps: bool,
    pub radius: f32,
    pub stations: Vec<Point>,
    /// The way round the torus along x and y, which is endless on a plain map.
    girth: [f32; 2],
    /// The area is cut into squares, and each lists the stations that may reach into it, in order.
    squares: Vec<Vec<u32>>,
    counts: [usize; 2],
    per_metre: [f32; 2],
}

impl Map {
    /// The stations must be inside the area.
    pub fn new(area: Rect, wraps: bool, stations: Vec<Point>, overlap: f64) -> Self {
        let sides = [area.width(), area.height()];
        let surface = f64::from(sides[0]) * f64::from(sides[1]);
        let radius = (overlap * surface / (PI * stations.len() as f64)).sqrt() as f32;
        let square = (surface / (stations.len() * SQUARES_PER_STATION).min(MAX_SQUARES) as f64).sqrt() as f32;
        let counts = sides.map(|side| ((side / square) as usize).max(1));
        let per_metre = [0, 1].map(|axis| counts[axis] as f32 / sides[axis]);

        let mut squares = vec![Vec::new(); counts[0] * counts[1]];
        for (station, at) in (0..).zip(&stations) {
            let span = |axis: usize, offset: f32| {
                let count = counts[axis] as i64;
                // The margin is far wider than any rounding.
                let end =
                    |sign: f32| ((offset + sign * radius) * per_metre[axis] + sign * 0.01).floor() as i64;
                let (first, last) = match wraps {
                    true => (end(-1.0), end(1.0).min(end(-1.0) + count - 1)),
                    false => (end(-1.0).max(0), end(1.0).min(count - 1)),
                };
                (first..=last).map(move |index| index.rem_euclid(count) as usize)
            };
            for row in span(1, at.y - area.min.y) {
                span(0, at.x - area.min.x).for_each(|column| squares[row * counts[0] + column].push(station));
            }
        }
        let girth = if wraps { sides } else { [f32::INFINITY; 2] };
        Self { area, wraps, radius, stations, girth, squares, counts, per_metre }
    }

    /// Fills `links` with the stations in reach, in order. On a torus, each counts once, by its shortest way.
    #[inline]
    pub fn reach(&self, at: Point, links: &mut Vec<Link>) {
        // A point outside falls into the square at the edge, whose list has all that could reach it.
        let index =
            |axis: usize, offset: f32| ((offset * self.per_metre[axis]) as usize).min(self.counts[axis] - 1);
        let square = index(1, at.y - self.area.min.y) * self.counts[0] + index(0, at.x - self.area.min.x);
        let candidates = &self.squares[square];
        links.resize(candidates.len(), Link::default());
        let mut found = 0;
        for &station in candidates {
            let to = self.stations[station as usize];
            let (across, up) = ((to.x - at.x).abs(), (to.y - at.y).abs());
            let (across, up) = (across.min(self.girth[0] - across), up.min(self.girth[1] - up));
            let distance_squared = across * across + up * up;
            // Written in any case, since a branch here cannot be predicted.
            links[found] = Link { station, distance_squared, holds: false };
            found += usize::from(distance_squared <= self.radius * self.radius);
        }
        links.truncate(found);
    }

    /// The side of the square that each station has to itself, on average.
    pub fn spacing(&self) -> f32 {
        (self.area.width() * self.area.height() / self.stations.len() as f32).sqrt()
    }
}
