//! What every generated mobility model is asked for.

use crate::math::geometry::Rect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fleet {
    pub seed: u64,
    pub mobiles: u32,
    pub seconds: u32,
    /// The side of the square map.
    pub area_km: f64,
}

impl Fleet {
    pub(super) fn side_metres(&self) -> f64 {
        self.area_km * 1000.0
    }

    /// The map, centred on the origin.
    pub(super) fn region(&self) -> Rect {
        Rect::default().grown((self.side_metres() / 2.0) as f32)
    }
}
