//! A sum of ramps over a row of chunks. Noting only where slopes change makes each one four additions.

use std::ops::Range;

use edgelab_kit::math::bounds::Bounds;
use smallvec::SmallVec;

/// In chunks. A steeper one would magnify rounding errors.
const NARROWEST_RAMP: f32 = 0.01;

/// A number for each chunk. A file of the usual length needs no allocation.
pub(crate) type Levels = SmallVec<[f32; 104]>;

/// Sums ramps in a row that it borrows.
pub(super) struct Ramps<'a> {
    bends: &'a mut [f32],
    chunks: f32,
}

impl<'a> Ramps<'a> {
    /// `row` is overwritten. [`settle`] makes levels of it, once the ramps are in.
    #[inline]
    pub fn over(chunks: usize, row: &'a mut Levels) -> Self {
        row.clear();
        row.resize(chunks + 2, 0.0);
        Self { bends: row, chunks: f32::from(chunks as u16) }
    }

    /// Raises the chunks after `places` by `rise`, and those within by their part of it. The first is at 0.
    #[inline(always)]
    pub fn add(&mut self, places: Range<f32>, rise: f32) {
        let from = (places.start + 1.0).at_least(0.0);
        let to = (places.end + 1.0).at_least(from + NARROWEST_RAMP);
        let slope = rise / (to - from);
        for (place, slope) in [(from.at_most(self.chunks), slope), (to.at_most(self.chunks), -slope)] {
            let index = place as u16;
            let late = slope * (place - f32::from(index));
            self.bends[usize::from(index)] += slope - late;
            self.bends[usize::from(index) + 1] += late;
        }
    }
}

/// Turns a row of ramps into each chunk's level. None is under 0.
pub(super) fn settle(row: &mut Levels) {
    row.truncate(row.len() - 2);
    let (mut slope, mut level) = (0.0, 0.0f32);
    for bend in row {
        slope += *bend;
        level += slope;
        *bend = level.at_least(0.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_are_the_sum_of_the_ramps_however_short_the_row() {
        for chunks in 0..=6 {
            let mut row = Levels::new();
            let mut ramps = Ramps::over(chunks, &mut row);
            ramps.add(0.0..2.0, 1.0);
            ramps.add(2.5..6.5, -1.0);
            settle(&mut row);
            assert_eq!(row[..], [0.0, 0.5, 1.0, 0.875, 0.625, 0.375][..chunks]);
        }
    }
}
