//! How earlier mobiles passed each AP, and what that suggests for one that has just arrived.

use edgelab_kit::math::bounds::Bounds;

use super::outlooks::{Outlook, Outlooks};
use super::recent::Recent;
use crate::streaming::rules::itinerary::Itinerary;

/// The passages that a row keeps.
pub(super) const KEPT: usize = 100;
/// How much more a passage counts if its mobile had also come the same way one AP earlier.
const SAME_WAY_WEIGHT: f32 = 4.0;

/// No AP has this index.
const NO_AP: u16 = u16::MAX;

/// How a mobile came to an AP. Packed, since reading the rows of these is mostly waiting for memory.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(super) struct Approach {
    /// The AP before the previous one, or `NO_AP`.
    earlier: u16,
    /// The root of its previous stay. Speed carries over only in part, so stays are scaled by this.
    slowness: f32,
}

impl Approach {
    pub fn to(stay: usize, itinerary: &Itinerary) -> Self {
        let before = itinerary.previous_ap(stay).map(|_| stay - 1);
        let seconds = before.map_or(TYPICAL_STAY, |before| itinerary.stay(before).seconds());
        let earlier = before.and_then(|before| itinerary.previous_ap(before)).unwrap_or(NO_AP);
        Self { earlier, slowness: libm::sqrtf(seconds as f32 + 2.0) }
    }

    /// By what an `earlier` mobile's stays are scaled for this one, and how much they count.
    #[inline]
    pub fn likeness(self, earlier: Self) -> (f32, f32) {
        let scale = self.slowness / earlier.slowness;
        let likeness = scale.at_most(1.0 / scale);
        let way = [1.0, SAME_WAY_WEIGHT][usize::from(earlier.earlier == self.earlier)];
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

#[derive(Clone, Default)]
pub(super) struct Passages(Recent<Passage, KEPT>);

impl Passages {
    /// `ended` has just ended, which completes the passage of the AP before it.
    pub fn learn(&mut self, itinerary: &Itinerary, ended: usize) {
        if itinerary.previous_ap(ended).is_none() {
            return;
        }
        let (stay, next) = (ended - 1, itinerary.stay(ended));
        let passage = Passage {
            approach: Approach::to(stay, itinerary),
            next: next.ap,
            stay: itinerary.stay(stay).seconds() as f32,
            next_stay: next.seconds() as f32,
        };
        self.0.add(itinerary, stay, passage);
    }

    /// Each passage on record, scaled to this mobile's speed and weighted by how alike the two are.
    pub fn foresee(&self, itinerary: &Itinerary, stay: usize, outlooks: &mut Outlooks) {
        let now = Approach::to(stay, itinerary);
        outlooks.renew(self.0.like(itinerary, stay).map(|passage| {
            let (scale, weight) = now.likeness(passage.approach);
            (passage.next, Outlook::new(passage.stay * scale, passage.next_stay * scale, weight))
        }));
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
