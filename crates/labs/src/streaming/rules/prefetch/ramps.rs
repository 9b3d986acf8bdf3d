//! A sum of ramps over a row of chunks. Noting only where slopes change makes each one four additions.

use std::ops::Range;

/// In chunks. A steeper one would magnify rounding errors.
const NARROWEST_RAMP: f32 = 0.01;

pub(super) struct Ramps {
    bends: Vec<f32>,
}

impl Ramps {
    pub fn new(chunks: usize) -> Self {
        Self { bends: vec![0.0; chunks + 2] }
    }

    /// Raises the chunks after `places` by `rise`, and those within by their part of it. The first is at 0.
    #[inline]
    pub fn add(&mut self, places: Range<f32>, rise: f32) {
        let from = (places.start + 1.0).max(0.0);
        let to = (places.end + 1.0).max(from + NARROWEST_RAMP);
        let (slope, last) = (rise / (to - from), (self.bends.len() - 2) as f32);
        for (place, slope) in [(from.min(last), slope), (to.min(last), -slope)] {
            let index = place as u16;
            let late = slope * (place - f32::from(index));
            self.bends[usize::from(index)] += slope - late;
            self.bends[usize::from(index) + 1] += late;
        }
    }

    /// By chunk. None is under 0.
    pub fn levels(mut self) -> Vec<f32> {
        self.bends.truncate(self.bends.len() - 2);
        let (mut slope, mut level) = (0.0, 0.0);
        for bend in &mut self.bends {
            slope += *bend;
            level += slope;
            *bend = f32::max(level, 0.0);
        }
        self.bends
    }
}
