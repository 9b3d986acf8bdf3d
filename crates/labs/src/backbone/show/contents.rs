//! What each cache is seen to hold. A request changes one only as its reply passes.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{Holding, Tile};

use super::picture::Painter;
use crate::backbone::rules::edge::Edge;
use crate::backbone::rules::event::{Place, Trip};
use crate::backbone::rules::outlook::Valued;
use crate::backbone::rules::routers::kept_by_adversary;

/// An object in an AP's queue.
#[derive(Clone, Copy)]
pub struct Entry {
    pub object: ItemId,
    pub benefit: Option<f64>,
}

impl From<&Valued> for Entry {
    fn from(valued: &Valued) -> Self {
        Self { object: valued.object, benefit: Some(valued.benefit()) }
    }
}

/// Sorts a queue from tail to head by benefit, so that the next to leave comes first.
pub fn lowest_first(queue: &[Valued]) -> Vec<Valued> {
    let mut queue = queue.to_vec();
    queue.order_by(|a, b| a.benefit().total_cmp(&b.benefit()));
    queue
}

impl Painter<'_> {
    pub fn is_settled(&self, place: Place) -> bool {
        self.journey.is_none_or(|journey| journey.reply_has_passed(place))
    }

    pub fn trip_at(&self, ap: u32) -> Option<&Trip> {
        self.state.trip.as_ref().filter(|trip| trip.ap() == Place::Ap(ap))
    }

    /// In units. 0 if it has no cache.
    pub fn capacity(&self, place: Place) -> u32 {
        match (self.state.plain_cache(place), place) {
            (Some(cache), _) => cache.capacity() as u32,
            (_, Place::Router(_)) => {
                (0..kept_by_adversary(self.world)).map(|object| self.world.size(object)).sum()
            }
            (_, Place::Ap(ap)) if matches!(self.state.edges[ap as usize], Edge::ByBenefit { .. }) => {
                self.world.config.ap_cache
            }
            _ => 0,
        }
    }

    /// In no order.
    pub fn objects(&self, place: Place) -> Vec<ItemId> {
        let mut objects = match (self.state.plain_cache(place), place) {
            (Some(cache), _) => cache.items().collect(),
            (_, Place::Router(_)) => (0..kept_by_adversary(self.world)).collect(),
            (_, Place::Ap(ap)) => self.state.edges[ap as usize].held(),
            (_, Place::Phone(_)) => Vec::new(),
        };
        if let Some(trip) = self.state.trip.as_ref().filter(|_| !self.is_settled(place))
            && let Some(change) = trip.change_at(place)
        {
            objects.retain(|&object| object != trip.request.object);
            objects.extend(&change.evicted);
        }
        objects
    }

    /// The next to leave first. Until the reply has passed, the benefits are those that decide.
    pub fn entries(&self, ap: u32, is_settled: bool) -> Vec<Entry> {
        let valued = |queue: &[Valued]| lowest_first(queue).iter().map(Entry::from).collect();
        let plain = |object| Entry { object, benefit: None };
        match (self.trip_at(ap), self.state.plain_cache(Place::Ap(ap))) {
            (Some(Trip { decision: Some(decision), .. }), _) if !is_settled => valued(&decision.before),
            (Some(trip), _) if !is_settled => trip.order_before.iter().copied().map(plain).collect(),
            (_, Some(cache)) => cache.contents().map(|held| plain(held.item)).collect(),
            (_, None) => valued(&self.state.valued_queue(ap).unwrap_or_default()),
        }
    }

    pub fn is_unknown(&self, place: Place, object: ItemId) -> bool {
        matches!(place, Place::Ap(ap) if self.state.is_unknown(ap, object))
    }

    pub fn tile(&self, object: ItemId) -> Tile {
        Tile { lit: self.focus.item == Some(object), ..Tile::of(object, Holding::Held) }
    }
}
