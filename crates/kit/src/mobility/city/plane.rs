//! The vector and polygon arithmetic that laying out a city needs.

use std::ops::{Add, Mul, Sub};

use crate::math::geometry::Point;

/// Double precision, since streets must be found to meet on a map of any size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at this angle anticlockwise from east.
    pub fn heading(radians: f64) -> Self {
        Self::new(libm::cos(radians), libm::sin(radians))
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    /// A quarter turn anticlockwise.
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn toward(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    pub fn point(self) -> Point {
        Point::new(self.x as f32, self.y as f32)
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

fn sides(polygon: &[Vector]) -> impl Iterator<Item = (Vector, Vector)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

pub(super) fn contains(polygon: &[Vector], at: Vector) -> bool {
    let passes_east = |&(a, b): &(Vector, Vector)| {
        (a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y)
    };
    sides(polygon).filter(passes_east).count() % 2 == 1
}

/// The mean of the corners.
pub(super) fn middle(polygon: &[Vector]) -> Vector {
    polygon.iter().fold(Vector::new(0.0, 0.0), |sum, &corner| sum + corner) * (1.0 / polygon.len() as f64)
}

/// The least and greatest coordinate along `axis`.
pub(super) fn extent(polygon: &[Vector], axis: Vector) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    polygon.iter().map(|corner| corner.dot(axis)).fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}

fn crossing(a: Vector, b: Vector, axis: Vector, offset: f64) -> Option<Vector> {
    let (from, to) = (a.dot(axis) - offset, b.dot(axis) - offset);
    ((from < 0.0) != (to < 0.0)).then(|| a.toward(b, from / (from - to)))
}

/// The part of a convex polygon whose coordinate along `axis` is below `offset`.
pub(super) fn clip(polygon: &[Vector], axis: Vector, offset: f64) -> Vec<Vector> {
    let kept = |(a, b): (Vector, Vector)| [(a.dot(axis) < offset).then_some(a), crossing(a, b, axis, offset)];
    sides(polygon).flat_map(kept).flatten().collect()
}

/// The line across a convex polygon on which the coordinate along `axis` is `offset`.
pub(super) fn chord(polygon: &[Vector], axis: Vector, offset: f64) -> Vec<Vector> {
    sides(polygon).filter_map(|(a, b)| crossing(a, b, axis, offset)).collect()
}

/// How far along each of two segments they meet, as shares. Ends that only touch count.
pub(super) fn meeting([a, b]: [Vector; 2], [c, d]: [Vector; 2]) -> Option<(f64, f64)> {
    const SLACK: f64 = 1e-7;
    let turn = (b - a).cross(d - c);
    if turn.abs() < 1e-3 {
        return None;
    }
    let shares = ((c - a).cross(d - c) / turn, (c - a).cross(b - a) / turn);
    let within = |share| (-SLACK..=1.0 + SLACK).contains(&share);
    (within(shares.0) && within(shares.1)).then_some(shares)
}

/// Rounds a line's corners by Chaikin's method, and keeps its ends.
pub(super) fn smooth(line: &[Vector], rounds: u32) -> Vec<Vector> {
    (0..rounds).fold(line.to_vec(), |line, _| {
        let mut cut: Vec<_> = line.windows(2).flat_map(|pair| cut_corners((pair[0], pair[1]))).collect();
        let last = cut.len() - 1;
        (cut[0], cut[last]) = (line[0], line[line.len() - 1]);
        cut
    })
}

pub(super) fn smooth_polygon(polygon: &[Vector], rounds: u32) -> Vec<Vector> {
    (0..rounds).fold(polygon.to_vec(), |polygon, _| sides(&polygon).flat_map(cut_corners).collect())
}

fn cut_corners((a, b): (Vector, Vector)) -> [Vector; 2] {
    [a.toward(b, 0.25), a.toward(b, 0.75)]
}
