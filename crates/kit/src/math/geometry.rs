//! The plane that the map is drawn on: metres, with x to the east and y to the north.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    pub fn distance(self, other: Self) -> f64 {
        self.distance_squared(other).sqrt()
    }

    pub fn distance_squared(self, other: Self) -> f64 {
        let (dx, dy) = (f64::from(self.x) - f64::from(other.x), f64::from(self.y) - f64::from(other.y));
        dx * dx + dy * dy
    }

    pub fn shifted(self, x: f32, y: f32) -> Self {
        Self::new(self.x + x, self.y + y)
    }

    /// The point `share` of the way to `other`.
    pub fn toward(self, other: Self, share: f32) -> Self {
        Self::new(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    /// The smallest rectangle that holds the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(|a, b| Self {
            min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        })
    }

    pub fn centred(centre: Point, half_width: f32, half_height: f32) -> Self {
        Self { min: centre.shifted(-half_width, -half_height), max: centre.shifted(half_width, half_height) }
    }

    pub fn contains(&self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    pub fn width(&self) -> f32 {
        self.max.x - self.min.x
    }

    pub fn height(&self) -> f32 {
        self.max.y - self.min.y
    }

    pub fn centre(&self) -> Point {
        self.min.toward(self.max, 0.5)
    }

    /// Anticlockwise from `min`.
    pub fn corners(self) -> Vec<Point> {
        let Self { min, max } = self;
        vec![min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }

    /// The largest `count` squares that fit, from the top left, with a small gap between. A last row that is
    /// short is centred, so that it does not seem to have a free place.
    pub fn squares(self, count: usize) -> impl Iterator<Item = Self> {
        let pitch_with =
            |rows: usize| (self.width() / count.div_ceil(rows) as f32).min(self.height() / rows as f32);
        let rows =
            (1..=count).fold(1, |best, rows| if pitch_with(rows) > pitch_with(best) { rows } else { best });
        let (columns, pitch) = (count.div_ceil(rows), pitch_with(rows));
        let offset = move |place: usize, of: usize| (place as f32 - (of - 1) as f32 / 2.0) * pitch;
        (0..count).map(move |index| {
            let (row, column) = (index / columns, index % columns);
            let in_row = columns.min(count - row * columns);
            let centre = self.centre().shifted(offset(column, in_row), -offset(row, rows));
            Self::centred(centre, pitch * 0.46, pitch * 0.46)
        })
    }

    pub fn grown(&self, margin: f32) -> Self {
        Self {
            min: Point::new(self.min.x - margin, self.min.y - margin),
            max: Point::new(self.max.x + margin, self.max.y + margin),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_fill_their_room_and_stay_inside_it() {
        let room = Rect::centred(Point::default(), 15.0, 10.0);
        let centres: Vec<_> =
            room.squares(5).map(|square| square.centre()).map(|at| (at.x.round(), at.y.round())).collect();
        assert_eq!(centres, [(-10.0, 5.0), (0.0, 5.0), (10.0, 5.0), (-5.0, -5.0), (5.0, -5.0)]);
        for count in 0..100 {
            let inside =
                room.squares(count).filter(|square| room.contains(square.min) && room.contains(square.max));
            assert_eq!(inside.count(), count);
        }
    }
}
