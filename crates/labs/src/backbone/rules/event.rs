//! One request's way through the network.

use edgelab_kit::cache::ItemId;
use edgelab_kit::rules::benefit::Verdict;

use super::outlook::Valued;
use super::workload::Request;
use super::world::BackboneWorld;

/// What may hold a cache. Phones are numbered through all APs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Phone(u32),
    Ap(u32),
    Router(u32),
}

/// Where the first copy was. `hops` count from the AP's own router.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    OwnPhone,
    OtherPhone(Place),
    Ap,
    Router { router: u32, hops: u32 },
    Origin { hops: u32 },
}

impl Source {
    /// The edge, a router or the origin: an index into tallies and event kinds.
    pub fn tier(self) -> usize {
        match self {
            Self::OwnPhone | Self::OtherPhone(_) | Self::Ap => 0,
            Self::Router { .. } => 1,
            Self::Origin { .. } => 2,
        }
    }

    pub fn delay_ms(self, world: &BackboneWorld, object: ItemId) -> f64 {
        let air_ms = world.config.air_ms;
        match self {
            Self::OwnPhone => 0.0,
            Self::OtherPhone(_) => 2.0 * air_ms,
            Self::Ap => air_ms,
            Self::Router { hops, .. } => air_ms + world.fetch_ms(hops, 0.0),
            Self::Origin { hops } => air_ms + world.fetch_ms(hops, world.origins[object as usize].ms),
        }
    }
}

/// A node has admitted the object.
#[derive(Clone)]
pub struct Change {
    pub node: Place,
    pub evicted: Vec<ItemId>,
}

/// An AP's choice by benefit, with the figures as they stood before the fetch.
#[derive(Clone)]
pub struct Decision {
    pub newcomer: Valued,
    pub verdict: Verdict,
    /// From tail to head.
    pub before: Vec<Valued>,
}

/// The record of a request, for the picture and the log. It decides nothing.
#[derive(Clone)]
pub struct Trip {
    pub request: Request,
    pub source: Source,
    pub changes: Vec<Change>,
    pub decision: Option<Decision>,
    /// Of a plain cache at the AP, the next to be evicted first.
    pub order_before: Vec<ItemId>,
}

impl Trip {
    pub fn new(request: Request) -> Self {
        Self { request, source: Source::Ap, changes: Vec::new(), decision: None, order_before: Vec::new() }
    }

    pub fn ap(&self) -> Place {
        Place::Ap(self.request.ap.into())
    }

    pub fn phone(&self, world: &BackboneWorld) -> Place {
        Place::Phone(world.phone(self.request.ap.into(), self.request.phone.into()))
    }

    pub fn change_at(&self, node: Place) -> Option<&Change> {
        self.changes.iter().find(|change| change.node == node)
    }

    /// The nodes that the request reached, in order. The origin is not among them.
    pub fn route(&self, world: &BackboneWorld) -> Vec<Place> {
        let mut route = vec![self.phone(world), self.ap()];
        match self.source {
            Source::OwnPhone => route.truncate(1),
            Source::OtherPhone(phone) => route.push(phone),
            Source::Ap => {}
            Source::Router { hops, .. } | Source::Origin { hops } => {
                let path = world.route(world.router_of(self.request.ap.into()), self.request.object);
                route.extend(path.take(hops as usize + 1).map(Place::Router));
            }
        }
        route
    }
}
