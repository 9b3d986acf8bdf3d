//! The routes that earlier mobiles took from each AP, and what they suggest for one that has just arrived.

use std::ops::Range;

use edgelab_kit::math::bounds::Bounds;
use smallvec::SmallVec;

use crate::streaming::rules::itinerary::Itinerary;
use crate::streaming::rules::prefetch::passages::Approach;
use crate::streaming::rules::prefetch::recent::Recent;

/// The APs of a route after its first.
pub(super) const HOPS: usize = 2;
/// The routes that a row keeps.
const KEPT: usize = 32;
/// No two stays are equal, so each stands for an even spread of this share to either side.
pub(super) const SPREAD: f32 = 0.3;
/// The weight of something that no route has shown. It lowers chances that rest on few routes.
pub(super) const UNSEEN_WEIGHT: f32 = 0.5;

#[derive(Clone, Copy)]
struct Route {
    approach: Approach,
    stay: f32,
    /// Each AP with the seconds there. A mobile that went offline has fewer than `HOPS`.
    legs: [(u16, u16); HOPS],
    hops: u8,
}

/// One way in which the next stays may go. Times are seconds, and `leaves` counts from the arrival.
#[derive(Clone)]
pub(super) struct Prospect {
    leaves: Range<f32>,
    /// Its weight for each second of those.
    density: f32,
    /// Each a place in [`Prospects::aps`], and the stay there.
    legs: [(u16, f32); HOPS],
    hops: u8,
}

impl Prospect {
    /// The times left at which it may leave, and its weight.
    #[inline]
    pub fn leaving(&self, elapsed: f32) -> (Range<f32>, f32) {
        let start = self.leaves.start.at_least(elapsed);
        (start..self.leaves.end, self.density * (self.leaves.end - start).at_least(0.0))
    }

    pub fn legs(&self) -> impl Iterator<Item = (usize, f32)> {
        self.legs[..usize::from(self.hops)].iter().map(|&(stop, stay)| (stop.into(), stay))
    }
}

#[derive(Clone, Default)]
pub(super) struct Prospects {
    /// The present one, and all that they reach.
    pub aps: Vec<u16>,
    pub all: Vec<Prospect>,
}

impl Prospects {
    pub fn outlast(&mut self, elapsed: f32) {
        self.all.retain(|prospect| prospect.leaves.end > elapsed);
    }

    /// Their weight, with that of something that no route has shown.
    pub fn total(&self, elapsed: f32) -> f32 {
        UNSEEN_WEIGHT + self.all.iter().map(|prospect| prospect.leaving(elapsed).1).sum::<f32>()
    }

    /// For each of `aps`, the weight of reaching it within these hops, if the mobile leaves before `until`.
    pub fn visits(&self, elapsed: f32, until: f32, hops: usize) -> SmallVec<[f32; 32]> {
        let mut visits = SmallVec::from_elem(0.0, self.aps.len());
        for prospect in self.all.iter().filter(|prospect| prospect.leaves.start < until) {
            let weight = prospect.leaving(elapsed).1;
            prospect.legs().take(hops).for_each(|(stop, _)| visits[stop] += weight);
        }
        visits
    }
}

#[derive(Clone, Default)]
pub(super) struct Routes(Recent<Route, KEPT>);

impl Routes {
    /// `ended` has just ended. That completes one route, or all that are open if the mobile goes offline.
    pub fn learn(&mut self, itinerary: &Itinerary, ended: usize) {
        let goes_offline = itinerary.next_ap(ended).is_none();
        for hops in 0..=HOPS {
            if goes_offline || hops == HOPS {
                self.add(itinerary, ended - hops, hops);
            }
            if itinerary.previous_ap(ended - hops).is_none() {
                break;
            }
        }
    }

    fn add(&mut self, itinerary: &Itinerary, first: usize, hops: usize) {
        let mut legs = [(0, 0); HOPS];
        for (leg, stay) in legs[..hops].iter_mut().zip((first + 1..).map(|stay| itinerary.stay(stay))) {
            *leg = (stay.ap, stay.seconds().min(u16::MAX.into()) as u16);
        }
        let (here, approach) = (itinerary.stay(first), Approach::to(first, itinerary));
        let route = Route { approach, stay: here.seconds() as f32, legs, hops: hops as u8 };
        self.0.add(itinerary, first, route);
    }

    /// Each route on record, scaled to this mobile's speed and weighted by how alike the two are.
    pub fn foresee(&self, itinerary: &Itinerary, stay: usize, prospects: &mut Prospects) {
        let (Prospects { aps, all }, ap, now) =
            (prospects, itinerary.stay(stay).ap, Approach::to(stay, itinerary));
        aps.clear();
        aps.push(ap);
        all.clear();
        for route in self.0.like(itinerary, stay) {
            let (scale, weight) = now.likeness(route.approach);
            let mut legs = [(0, 0.0); HOPS];
            for (leg, &(ap, stay)) in legs.iter_mut().zip(&route.legs[..usize::from(route.hops)]) {
                let stop = aps.iter().position(|&known| known == ap).unwrap_or_else(|| {
                    aps.push(ap);
                    aps.len() - 1
                });
                *leg = (stop as u16, f32::from(stay) * scale);
            }
            let leaves = route.stay * scale * (1.0 - SPREAD) - 1.0..route.stay * scale * (1.0 + SPREAD);
            all.push(Prospect {
                density: weight / (leaves.end - leaves.start),
                leaves,
                legs,
                hops: route.hops,
            });
        }
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
