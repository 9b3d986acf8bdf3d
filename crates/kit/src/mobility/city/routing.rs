//! A quick way between junctions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::fitted::{ROAD_TASTE, TURN_SECONDS};
use super::network::{Link, Network};
use crate::math::random::Random;

/// Times are whole numbers of these, so that they sort.
const TICKS_PER_SECOND: f32 = 100.0;

pub(super) struct Router<'a> {
    network: &'a Network,
    seed: u64,
    /// For each destination, the exit to take at every junction. Empty until a taxi first goes there.
    signposts: Vec<Vec<u8>>,
}

impl<'a> Router<'a> {
    pub fn new(network: &'a Network, seed: u64) -> Self {
        Self { network, seed, signposts: vec![Vec::new(); network.junctions.len()] }
    }

    pub fn route(&mut self, from: u32, to: u32) -> impl Iterator<Item = &'a Link> {
        let (network, signposts) = (self.network, &mut self.signposts[to as usize]);
        if signposts.is_empty() {
            *signposts = signposts_to(network, to, self.seed);
        }
        let exit = move |at: u32| (at != to).then(|| &network.exits(at)[usize::from(signposts[at as usize])]);
        std::iter::successors(exit(from), move |link| exit(link.to))
    }
}

/// Dijkstra's algorithm, outward from the destination. Without a price on turns, routes through a grid
/// would be staircases, and without a taste in roads that differs by destination they would all share a few.
fn signposts_to(network: &Network, destination: u32, seed: u64) -> Vec<u8> {
    let mut random = Random::stream(seed, "routes", destination);
    let tastes: Vec<f32> = (0..network.roads).map(|_| random.between(1.0, ROAD_TASTE) as f32).collect();
    let count = network.junctions.len();
    let (mut signposts, mut best) = (vec![0; count], vec![u32::MAX; count]);
    let mut came_from = vec![(destination, u32::MAX); count];
    let entry = |ticks: u32, junction: u32| Reverse(u64::from(ticks) << 32 | u64::from(junction));
    let mut open = BinaryHeap::from([entry(0, destination)]);
    best[destination as usize] = 0;
    while let Some(Reverse(key)) = open.pop() {
        let (ticks, junction) = ((key >> 32) as u32, key as u32);
        if ticks > best[junction as usize] {
            continue;
        }
        let (onward, road) = came_from[junction as usize];
        for (exit, link) in (0..).zip(network.exits(junction)) {
            if (link.to, link.road) == (onward, road) {
                signposts[junction as usize] = exit;
                continue;
            }
            let turn = if link.road == road { 0.0 } else { TURN_SECONDS as f32 };
            let total =
                ticks + ((link.seconds * tastes[link.road as usize] + turn) * TICKS_PER_SECOND) as u32;
            if total < best[link.to as usize] {
                (best[link.to as usize], came_from[link.to as usize]) = (total, (junction, link.road));
                open.push(entry(total, link.to));
            }
        }
    }
    signposts
}
