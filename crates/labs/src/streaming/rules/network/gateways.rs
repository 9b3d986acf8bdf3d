//! The APs in one square of a grid share a gateway.

use std::collections::BTreeMap;

use edgelab_kit::math::geometry::Point;
use edgelab_kit::rules::split::Split;

use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::world::StreamingWorld;

#[derive(Clone)]
pub(crate) struct Gateways {
    /// By gateway.
    pub members: Vec<Vec<u16>>,
    /// By AP: its gateway, and its place among the members.
    places: Vec<(usize, u32)>,
}

impl Gateways {
    pub fn new(aps: &[Point], span: f64) -> Self {
        let mut squares: BTreeMap<[i64; 2], Vec<u16>> = BTreeMap::new();
        for (at, ap) in aps.iter().zip(0..) {
            let square = [at.y, at.x].map(|metres| libm::floor(f64::from(metres) / span) as i64);
            squares.entry(square).or_default().push(ap);
        }
        let (members, mut places): (Vec<_>, _) = (squares.into_values().collect(), vec![(0, 0); aps.len()]);
        for (gateway, members) in members.iter().enumerate() {
            members.iter().zip(0..).for_each(|(&ap, member)| places[usize::from(ap)] = (gateway, member));
        }
        Self { members, places }
    }

    pub fn place_of(&self, ap: u16) -> (usize, u32) {
        self.places[usize::from(ap)]
    }

    /// RAN's split needs equal caches, so the smallest member decides.
    pub fn split(&self, gateway: usize, world: &StreamingWorld, parts: &Parts) -> Split {
        let members = &self.members[gateway];
        let smallest = members.iter().map(|&ap| parts.capacities(world, ap)[0]).min().unwrap_or(0);
        // Ranks are 32 bits wide, and no catalogue is larger.
        let capacity = smallest.min(u32::MAX / (members.len() as u32 + 1));
        Split::new(members.len() as u32, capacity, world.config.eta)
    }
}
