//! Where everything stands: a tree from the origin down to the phones.

use edgelab_kit::math::geometry::{Point, Rect};

use crate::ran::rules::config::Config;

#[derive(Clone, Copy)]
pub struct Layout {
    stations: u32,
    cell_phones: u32,
    /// Of a cell's phones.
    columns: u32,
}

impl Layout {
    /// From one station to the next.
    pub const PITCH: f32 = 134.0;
    pub const STATION_RADIUS: f32 = 52.0;
    pub const HUB_RADIUS: f32 = 13.0;
    const STATION_Y: f32 = 112.0;
    const PHONES_TOP: f32 = 42.0;

    pub fn new(config: &Config) -> Self {
        let (stations, cell_phones) = (config.stations, config.cell_phones);
        let columns = if cell_phones <= 7 { cell_phones } else { (5 * cell_phones).isqrt() + 1 };
        Self { stations, cell_phones, columns: columns.min(cell_phones) }
    }

    pub fn bounds(self) -> Rect {
        let half_width = self.stations.max(3) as f32 * Self::PITCH / 2.0;
        Rect { min: Point::new(-half_width, -2.0), max: Point::new(half_width, self.origin().y + 20.0) }
    }

    /// Higher over more stations, so that their links stay apart.
    pub fn gateway(self) -> Point {
        Point::new(0.0, 226.0 + 12.0 * self.stations.saturating_sub(3).min(30) as f32)
    }

    pub fn origin(self) -> Point {
        self.gateway().shifted(0.0, 54.0)
    }

    pub fn station(self, index: u32) -> Point {
        Point::new((index as f32 - (self.stations - 1) as f32 / 2.0) * Self::PITCH, Self::STATION_Y)
    }

    /// From one phone to the next.
    pub fn phone_pitch(self) -> f32 {
        (120.0 / self.columns as f32).min(25.0)
    }

    pub fn phones_are_in_one_row(self) -> bool {
        self.columns == self.cell_phones
    }

    pub fn seat(self, seat: u32) -> Point {
        let (place, pitch) = (seat % self.cell_phones, self.phone_pitch());
        let across = (place % self.columns) as f32 - (self.columns - 1) as f32 / 2.0;
        let down = (place / self.columns) as f32 + 0.5;
        Point::new(
            self.station(seat / self.cell_phones).x + across * pitch,
            Self::PHONES_TOP - down * pitch * 1.1,
        )
    }
}
