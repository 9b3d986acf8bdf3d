//! Where everything stands, from the top: the origin, the gateway as a bar, the stations and their phones.
//! Many stations stand in rows, each under its own stretch of the gateway. A unit is about a pixel on a 720p
//! projector.

use edgelab_kit::math::geometry::{Point, Rect};

use crate::ran::rules::config::Config;

#[derive(Clone, Copy)]
pub struct Layout {
    stations: u32,
    /// Of the stations.
    columns: u32,
    cell_phones: u32,
}

impl Layout {
    /// From one station to the next.
    pub const PITCH: f32 = 208.0;
    pub const STATION_RADIUS: f32 = 75.0;
    pub const ORIGIN: Rect = Rect { min: Point::new(-42.0, 369.0), max: Point::new(42.0, 399.0) };
    /// Holds the requests that the origin has yet to answer.
    pub const TRAY: Rect = Rect { min: Point::new(56.0, 334.0), max: Point::new(304.0, 400.0) };
    const ROW: f32 = 344.0;

    pub fn new(config: &Config) -> Self {
        let (stations, cell_phones) = (config.stations, config.cell_phones);
        let rows = (stations * 5 / 11).isqrt().max(1);
        Self { stations, columns: stations.div_ceil(rows), cell_phones }
    }

    pub fn rows(self) -> u32 {
        self.stations.div_ceil(self.columns)
    }

    fn half_width(self) -> f32 {
        self.columns.max(3) as f32 * Self::PITCH / 2.0
    }

    pub fn bounds(self) -> Rect {
        let bottom = -((self.rows() - 1) as f32) * Self::ROW;
        Rect { min: Point::new(-self.half_width(), bottom), max: Point::new(self.half_width(), 400.0) }
    }

    pub fn gateway(self, row: u32) -> Rect {
        Rect::centred(Point::new(0.0, 308.0 - row as f32 * Self::ROW), self.half_width() - 6.0, 19.0)
    }

    pub fn gateway_above(self, station: u32) -> Rect {
        self.gateway(station / self.columns)
    }

    pub fn station(self, index: u32) -> Point {
        let across = (index % self.columns) as f32 - (self.columns - 1) as f32 / 2.0;
        Point::new(across * Self::PITCH, 152.0 - (index / self.columns) as f32 * Self::ROW)
    }

    pub fn housing(self, index: u32) -> Rect {
        Rect::centred(self.station(index), Self::STATION_RADIUS, Self::STATION_RADIUS)
    }

    /// The body of the phone in a seat.
    pub fn seat(self, seat: u32) -> Rect {
        let count = self.cell_phones;
        let rows = (1..).find(|rows| 6 * rows * rows >= count).unwrap_or(1);
        let (columns, place) = (count.div_ceil(rows), seat % count);
        let scale = (1.0 / rows as f32).min(5.0 / columns as f32);
        let across = (place % columns) as f32 - (columns - 1) as f32 / 2.0;
        let at = self
            .station(seat / count)
            .shifted(across * 39.0 * scale, -102.0 - ((place / columns) as f32 + 0.5) * 50.0 * scale);
        Rect::centred(at, 17.5 * scale, 23.0 * scale)
    }
}
