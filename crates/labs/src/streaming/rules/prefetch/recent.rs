//! Notes on the latest stays at each AP, keyed as EdgeBuffer's rows are: on the AP and the previous one, falling
//! back to the AP alone.

use std::collections::VecDeque;

use edgelab_kit::cache::table_bytes;
use rustc_hash::FxHashMap;

use crate::streaming::rules::itinerary::Itinerary;

/// A row keeps `KEPT` notes.
#[derive(Clone)]
pub(super) struct Recent<T, const KEPT: usize> {
    rows: FxHashMap<(u16, Option<u16>), VecDeque<T>>,
    count: usize,
}

impl<T, const KEPT: usize> Default for Recent<T, KEPT> {
    fn default() -> Self {
        Self { rows: FxHashMap::default(), count: 0 }
    }
}

impl<T: Copy, const KEPT: usize> Recent<T, KEPT> {
    pub fn add(&mut self, itinerary: &Itinerary, stay: usize, note: T) {
        for previous in itinerary.previous_ap(stay).map(Some).into_iter().chain([None]) {
            let row = self.rows.entry((itinerary.stay(stay).ap, previous)).or_default();
            if row.len() == KEPT {
                row.pop_front();
            } else {
                self.count += 1;
            }
            row.push_back(note);
        }
    }

    /// Those on stays like this one, the oldest first.
    pub fn like(&self, itinerary: &Itinerary, stay: usize) -> impl Iterator<Item = &T> {
        let row = |previous| self.rows.get(&(itinerary.stay(stay).ap, previous));
        row(itinerary.previous_ap(stay)).or_else(|| row(None)).into_iter().flatten()
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.rows) + self.count * size_of::<T>()
    }
}
