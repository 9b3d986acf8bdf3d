//! A scaled-down Internet: a graph of autonomous systems (ASes), and neighbourhoods of stubs at its edge.
//!
//! Each new AS buys transit from an earlier one, and prefers those with many links. Transit ASes then peer
//! at random until the mean path from a source to an AP is as short as the paper's.

use std::collections::VecDeque;

use super::LEAVES;
use crate::random::{Random, Weighted};

pub(super) const NODES: usize = 400;
pub(super) const NEIGHBOURHOODS: usize = 10;
pub(super) const MEAN_HOPS: f64 = 6.0;

pub(super) struct Topology {
    /// A node's first link is to its provider, which has a lower number. Node 0 has none.
    pub links: Vec<Vec<usize>>,
    /// For each neighbourhood, its stubs. The others are those nearest to the first.
    pub neighbourhoods: Vec<[usize; LEAVES]>,
    /// By neighbourhood, leaf and source.
    pub hops: Vec<[Vec<u8>; LEAVES]>,
}

impl Topology {
    pub fn generate(seed: u64) -> Self {
        let mut random = Random::stream(seed, "topology", 0);
        let mut graph = Self { links: vec![Vec::new()], neighbourhoods: Vec::new(), hops: Vec::new() };
        for node in 1..NODES {
            let appeal = Weighted::new(graph.links.iter().map(|links| links.len() as f64 + 1.0));
            graph.links.push(Vec::new());
            graph.link(node, appeal.draw(&mut random) as usize);
        }
        let (stubs, transit): (Vec<usize>, Vec<usize>) =
            (0..NODES).partition(|&node| node > 0 && graph.links[node].len() == 1);
        loop {
            graph.choose_neighbourhoods(stubs.clone(), Random::stream(seed, "neighbourhoods", 0));
            if graph.mean_hops() <= MEAN_HOPS {
                return graph;
            }
            let [a, b] = [(); 2].map(|()| transit[random.below(transit.len() as u32) as usize]);
            if a != b && !graph.links[a].contains(&b) {
                graph.link(a, b);
            }
        }
    }

    fn choose_neighbourhoods(&mut self, mut free: Vec<usize>, mut random: Random) {
        (self.neighbourhoods, self.hops) = Default::default();
        for _ in 0..NEIGHBOURHOODS {
            let hops = self.hops_from(free[random.below(free.len() as u32) as usize]);
            let mut nearest = free.clone();
            nearest.sort_by_key(|&stub| hops[stub]);
            let members: [usize; LEAVES] = std::array::from_fn(|leaf| nearest[leaf]);
            free.retain(|stub| !members.contains(stub));
            self.hops.push(members.map(|stub| self.hops_from(stub)));
            self.neighbourhoods.push(members);
        }
    }

    fn link(&mut self, a: usize, b: usize) {
        self.links[a].push(b);
        self.links[b].push(a);
    }

    fn hops_from(&self, start: usize) -> Vec<u8> {
        let (mut hops, mut queue) = (vec![u8::MAX; NODES], VecDeque::from([start]));
        hops[start] = 0;
        while let Some(node) = queue.pop_front() {
            for &next in &self.links[node] {
                if hops[next] == u8::MAX {
                    hops[next] = hops[node] + 1;
                    queue.push_back(next);
                }
            }
        }
        hops
    }

    /// From every source to every AP.
    fn mean_hops(&self) -> f64 {
        let mut sum = 0;
        for (members, hops) in self.neighbourhoods.iter().zip(&self.hops) {
            for hops in hops {
                sum += hops.iter().map(|&hops| u32::from(hops)).sum::<u32>();
                sum -= members.iter().map(|&member| u32::from(hops[member])).sum::<u32>();
            }
        }
        f64::from(sum) / (NEIGHBOURHOODS * LEAVES * (NODES - LEAVES)) as f64
    }

    /// Any AS outside the neighbourhood.
    pub fn draw_source(&self, neighbourhood: usize, random: &mut Random) -> u16 {
        loop {
            let source = random.below(NODES as u32) as usize;
            if !self.neighbourhoods[neighbourhood].contains(&source) {
                return source as u16;
            }
        }
    }

    /// A shortest path, from the source on.
    pub fn path(&self, source: usize, neighbourhood: usize, leaf: usize) -> Vec<usize> {
        let hops = &self.hops[neighbourhood][leaf];
        let nearer = |&node: &usize| self.links[node].iter().copied().find(|&next| hops[next] < hops[node]);
        std::iter::successors(Some(source), nearer).collect()
    }
}
