//! Where passengers start and end their rides, and where taxis queue for them.

use super::fitted::*;
use super::geography::Geography;
use super::network::Network;
use crate::mobility::backdrop::ShapeKind;
use crate::random::{Random, Weighted};

const MIN_RANKS: u32 = 5;

/// Places are junctions.
pub(super) struct Demand {
    pickups: Weighted,
    drop_offs: Weighted,
    ranks: Vec<u32>,
    pub airport: u32,
    /// Rides are short in a small town, and the waits between them must be too, or most taxis would stand.
    pub wait_scale: f64,
}

impl Demand {
    pub fn new(geography: &Geography, network: &Network, seed: u64) -> Self {
        let junctions = 0..network.junctions.len() as u32;
        // Weighting by kerb length keeps a tangle of junctions from drawing more than its share.
        let kerb = |junction| {
            let exits = network.exits(junction).iter().filter(|link| link.kind != ShapeKind::Highway);
            exits.map(|link| f64::from(link.metres)).sum::<f64>()
        };
        let falling_off = |reach, floor| {
            let density = |junction| floor + geography.centrality(network.position(junction), reach);
            Weighted::new(junctions.clone().map(|junction| kerb(junction) * density(junction)))
        };
        let pickups = falling_off(PICKUP_REACH_METRES, PICKUP_FLOOR);
        let drop_offs = falling_off(DROP_OFF_REACH_METRES, DROP_OFF_FLOOR);

        let wait_scale = geography.scale().min(1.0);
        let mut random = Random::stream(seed, "ranks", 0);
        let ranks = ((RANKS * wait_scale) as u32).max(MIN_RANKS);
        let ranks = (0..ranks).map(|_| pickups.draw(&mut random)).collect();
        let to_terminal = |&junction: &u32| network.position(junction).distance(geography.terminal);
        let airport = junctions.min_by(|a, b| to_terminal(a).total_cmp(&to_terminal(b))).unwrap_or(0);
        Self { pickups, drop_offs, ranks, airport, wait_scale }
    }

    pub fn pickup(&self, random: &mut Random) -> u32 {
        self.pickups.draw(random)
    }

    pub fn drop_off(&self, from: u32, random: &mut Random) -> u32 {
        let to_airport = from != self.airport && random.unit() < AIRPORT_FARE_SHARE;
        if to_airport { self.airport } else { self.drop_offs.draw(random) }
    }

    pub fn rank(&self, random: &mut Random) -> u32 {
        self.ranks[random.below(self.ranks.len() as u32) as usize]
    }
}
