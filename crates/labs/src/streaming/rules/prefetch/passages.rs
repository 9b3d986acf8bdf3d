//! How earlier mobiles passed each AP, and what that suggests for one that has just arrived.

use std::collections::VecDeque;

use edgelab_kit::cache::table_bytes;
use rustc_hash::FxHashMap;

use super::bids::Outlook;
use crate::streaming::rules::itinerary::Itinerary;

/// The passages that a row keeps.
const KEPT: usize = 100;
/// How much more a passage counts if its mobile had also come the same way one AP earlier.
const SAME_WAY_WEIGHT: f32 = 4.0;

/// How a mobile came to an AP.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    /// The AP before the previous one.
    earlier: Option<u16>,
    /// The root of its previous stay. Speed carries over only in part, so stays are scaled by this.
    slowness: f32,
}

impl Approach {
    pub fn to(stay: usize, itinerary: &Itinerary) -> Self {
        let before = itinerary.previous_ap(stay).map(|_| stay - 1);
        let seconds = before.map_or(TYPICAL_STAY, |before| itinerary.stay(before).seconds());
        let earlier = before.and_then(|before| itinerary.previous_ap(before));
        Self { earlier, slowness: libm::sqrtf(seconds as f32 + 2.0) }
    }

    /// By what an `earlier` mobile's stays are scaled for this one, and how much they count.
    #[inline]
    pub fn likeness(self, earlier: Self) -> (f32, f32) {
        let scale = self.slowness / earlier.slowness;
        let likeness = scale.min(1.0 / scale);
        let way = if earlier.earlier == self.earlier { SAME_WAY_WEIGHT } else { 1.0 };
        (libm::sqrtf(scale), way * likeness * likeness * likeness * likeness)
    }
}

/// Stands in for the previous stay of a mobile that has just come online.
const TYPICAL_STAY: u32 = 15;

#[derive(Clone, Copy)]
struct Passage {
    approach: Approach,
    next: u16,
    stay: f32,
    next_stay: f32,
}

/// Rows are keyed as EdgeBuffer's are: on the AP and the previous one, falling back to the AP alone.
#[derive(Clone, Default)]
pub(crate) struct Passages {
    rows: FxHashMap<(u16, Option<u16>), VecDeque<Passage>>,
    kept: usize,
}

impl Passages {
    /// `ended` has just ended, which completes the passage of the AP before it.
    pub fn learn(&mut self, itinerary: &Itinerary, ended: usize) {
        let Some(ap) = itinerary.previous_ap(ended) else { return };
        let (stay, next) = (ended - 1, itinerary.stay(ended));
        let passage = Passage {
            approach: Approach::to(stay, itinerary),
            next: next.ap,
            stay: itinerary.stay(stay).seconds() as f32,
            next_stay: next.seconds() as f32,
        };
        for previous in itinerary.previous_ap(stay).map(Some).into_iter().chain([None]) {
            let row = self.rows.entry((ap, previous)).or_default();
            if row.len() == KEPT {
                row.pop_front();
            } else {
                self.kept += 1;
            }
            row.push_back(passage);
        }
    }

    /// Each passage on record, scaled to this mobile's speed and weighted by how alike the two are.
    pub fn outlooks(&self, itinerary: &Itinerary, stay: usize) -> impl Iterator<Item = Outlook> {
        let (ap, now) = (itinerary.stay(stay).ap, Approach::to(stay, itinerary));
        let row = self.rows.get(&(ap, itinerary.previous_ap(stay))).or_else(|| self.rows.get(&(ap, None)));
        row.into_iter().flatten().map(move |passage| {
            let (scale, weight) = now.likeness(passage.approach);
            Outlook::new(passage.next, passage.stay * scale, passage.next_stay * scale, weight)
        })
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.rows) + self.kept * size_of::<Passage>()
    }
}
