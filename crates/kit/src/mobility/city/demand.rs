//! Where passengers start and end their rides, and where taxis queue for them.

use super::fitted::*;
use super::geography::Geography;
use super::network::Network;
use crate::math::random::{Random, Weighted};
use crate::view::backdrop::ShapeKind;

/// Each destination costs a search of the whole network, so there are only so many.
const HOT_SPOTS: f64 = 300.0;
const ADDRESSES: f64 = 1500.0;

/// Places are junctions. A busy one is listed many times.
pub(super) struct Demand {
    hot_spots: Vec<u32>,
    addresses: Vec<u32>,
    ranks: Vec<u32>,
    pub airport: u32,
    /// The side as a share of the full city's, up to 1. Rides are short in a small town, and the waits
    /// between them must be too, or most taxis would stand.
    pub town_scale: f64,
}

impl Demand {
    pub fn new(geography: &Geography, network: &Network, seed: u64) -> Self {
        let junctions = 0..network.junctions.len() as u32;
        // Weighting by kerb length keeps a tangle of junctions from drawing more than its share.
        let kerb = |junction| {
            let exits = network.exits(junction).iter().filter(|link| link.kind != ShapeKind::Highway);
            exits.map(|link| f64::from(link.metres)).sum::<f64>()
        };
        let mut random = Random::stream(seed, "demand", 0);
        let town_scale = geography.scale().min(1.0);
        // A small town fills the screen, so its outskirts should be busy too.
        let evenness = 2.0 * libm::pow(1.0 - town_scale, 4.0);
        let mut places = |count: f64, reach, floor| {
            let density =
                |junction| floor + evenness + geography.centrality(network.position(junction), reach);
            let weights = Weighted::new(junctions.clone().map(|junction| kerb(junction) * density(junction)));
            (0..(count * town_scale) as u32).map(|_| weights.draw(&mut random)).collect()
        };

        let hot_spots = places(HOT_SPOTS, PICKUP_REACH_METRES, PICKUP_FLOOR);
        let addresses = places(ADDRESSES, DROP_OFF_REACH_METRES, DROP_OFF_FLOOR);
        let ranks = places(RANKS, PICKUP_REACH_METRES, PICKUP_FLOOR);
        let to_terminal = |&junction: &u32| network.position(junction).distance(geography.terminal);
        let airport = junctions.min_by(|a, b| to_terminal(a).total_cmp(&to_terminal(b))).unwrap_or(0);
        Self { hot_spots, addresses, ranks, airport, town_scale }
    }

    pub fn hot_spot(&self, random: &mut Random) -> u32 {
        any(&self.hot_spots, random)
    }

    pub fn drop_off(&self, from: u32, network: &Network, random: &mut Random) -> u32 {
        if from != self.airport && random.unit() < AIRPORT_FARE_SHARE {
            return self.airport;
        }
        let is_local = from != self.airport && random.unit() < LOCAL_FARE_SHARE * self.town_scale;
        let choices = if is_local { LOCAL_FARE_CHOICES } else { 1 };
        let distance = |&to: &u32| network.position(from).distance(network.position(to));
        let addresses = (0..choices).map(|_| any(&self.addresses, random));
        addresses.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(from)
    }

    pub fn rank(&self, random: &mut Random) -> u32 {
        any(&self.ranks, random)
    }
}

fn any(places: &[u32], random: &mut Random) -> u32 {
    places[random.below(places.len() as u32) as usize]
}
