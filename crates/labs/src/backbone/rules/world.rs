//! All that the schemes share: a topology, a workload, and what ties the two together.

use std::sync::OnceLock;

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::{Settings, memory};
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::math::random::Random;

use super::config::Config;
use super::strategy::Strategy;
use super::topology::Topology;
use super::workload::Workload;

/// Every router keeps a path to every other.
const MAX_IMPORTED_ROUTERS: usize = 1000;

#[derive(Clone, Copy)]
pub struct Origin {
    pub router: u32,
    pub ms: f64,
}

/// The objects whose copies in the routers an AP can see.
#[derive(Clone, Copy)]
pub struct Known<'a>(&'a [u64]);

impl Known<'_> {
    #[inline]
    pub fn has(self, object: ItemId) -> bool {
        self.0[object as usize / 64] >> (object % 64) & 1 == 1
    }

    pub fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}

/// A tick is one request, from the phone to the first copy and back.
pub struct BackboneWorld {
    pub config: Config,
    pub seed: u64,
    pub topology: Topology,
    pub workload: Workload,
    /// For each object.
    pub origins: Vec<Origin>,
    /// By AP, then a bit for each object. Each AP begins a new word.
    known: Vec<u64>,
    next_uses: OnceLock<Vec<u64>>,
}

pub fn make(settings: &Settings, seed: u64, data: &Data) -> Result<BackboneWorld> {
    let (network, trace) = (data.network_for(settings)?, data.requests_for(settings)?);
    let mut config = Config::new(&settings.hiding_ranks(trace))?;
    let topology = match network {
        Some((name, network)) => {
            network.check_size(name, MAX_IMPORTED_ROUTERS)?;
            Topology::imported(network)
        }
        None => Topology::ring_with_stubs(config.ring_routers, config.stub_routers),
    };
    let aps = topology.routers() * config.router_aps;
    if let Some((_, trace)) = trace {
        (config.objects, config.requests) =
            (trace.object_count() as u32, (trace.objects.len() as u32).div_ceil(aps));
    }
    config.check_size(topology.routers(), trace.is_some())?;
    let (requests, pairs) =
        (f64::from(aps) * f64::from(config.requests), f64::from(aps) * f64::from(config.objects));
    let pair_bytes = if config.counts_popularity { 8.0 } else { 2.0 };
    memory::check(12.0 * requests + pair_bytes * pairs, "`requests`, `objects` or `router_aps`")?;
    let workload = match trace {
        Some((_, trace)) => {
            let workload = Workload::replaying(&config, trace, aps, seed);
            config.max_size = workload.sizes.iter().copied().max().unwrap_or(1);
            workload
        }
        None => Workload::generated(&config, aps, seed)?,
    };
    config.objects = workload.objects();
    Ok(BackboneWorld::new(config, seed, topology, workload))
}

impl BackboneWorld {
    pub fn new(config: Config, seed: u64, topology: Topology, workload: Workload) -> Self {
        let (mut random, sigma) = (Random::stream(seed, "origins", 0), config.origin_spread);
        let median_ms = config.origin_ms * libm::exp(-sigma * sigma / 2.0);
        let origin =
            |_| Origin { router: random.below(topology.routers()), ms: random.log_normal(median_ms, sigma) };
        let origins = (0..workload.objects()).map(origin).collect();

        let mut random = Random::stream(seed, "knowledge", 0);
        let (aps, objects) = (topology.routers() * config.router_aps, workload.objects());
        let widths = (0..aps).flat_map(|_| (0..objects).step_by(64).map(|first| (objects - first).min(64)));
        let word = |width: u32| -> u64 {
            (0..width).map(|bit| u64::from(random.unit() < config.knowledge) << bit).sum()
        };
        let known = widths.map(word).collect();
        Self { config, seed, topology, workload, origins, known, next_uses: OnceLock::new() }
    }

    pub fn aps(&self) -> u32 {
        self.topology.routers() * self.config.router_aps
    }

    pub fn router_of(&self, ap: u32) -> u32 {
        ap / self.config.router_aps
    }

    /// The number, among all, of one of an AP's phones.
    pub fn phone(&self, ap: u32, phone: u32) -> u32 {
        ap * self.config.phones + phone
    }

    pub fn size(&self, object: ItemId) -> u32 {
        self.workload.sizes[object as usize]
    }

    /// The part of a table that belongs to one router, which has an entry for each object.
    pub fn row(&self, router: u32) -> std::ops::Range<usize> {
        let objects = self.origins.len();
        router as usize * objects..(router as usize + 1) * objects
    }

    pub fn known_to(&self, ap: u32) -> Known<'_> {
        let words = self.origins.len().div_ceil(64);
        Known(&self.known[ap as usize * words..][..words])
    }

    /// The only router that may hold the object under hash routing.
    pub fn hashed_router(&self, object: ItemId) -> u32 {
        object % self.topology.routers()
    }

    /// The router that a request heads for first, and that of the object's origin.
    fn waypoints(&self, object: ItemId) -> [u32; 2] {
        let origin = self.origins[object as usize].router;
        [if self.config.strategy == Strategy::Hash { self.hashed_router(object) } else { origin }, origin]
    }

    /// The routers from this one to the object's origin.
    #[inline]
    pub fn route(&self, router: u32, object: ItemId) -> impl Iterator<Item = u32> {
        let [via, origin] = self.waypoints(object);
        let (mut toward, onward) = (&self.topology.tree(via).next, &self.topology.tree(origin).next);
        std::iter::successors(Some(router), move |&router| {
            toward[router as usize].or_else(|| {
                toward = onward;
                toward[router as usize]
            })
        })
    }

    #[inline]
    pub fn hops_to_origin(&self, router: u32, object: ItemId) -> u32 {
        let [via, origin] = self.waypoints(object);
        self.topology.hops(router, via) + self.topology.hops(via, origin)
    }

    /// From an AP to a copy so many hops from its router. `beyond_ms` is the last leg to an origin, or 0.
    pub fn fetch_ms(&self, hops: u32, beyond_ms: f64) -> f64 {
        self.config.access_ms + f64::from(hops) * self.config.hop_ms + beyond_ms
    }

    /// From an AP of this router.
    pub fn origin_ms(&self, router: u32, object: ItemId) -> f64 {
        self.fetch_ms(self.hops_to_origin(router, object), self.origins[object as usize].ms)
    }

    pub fn next_use(&self, tick: usize) -> u64 {
        self.next_uses.get_or_init(|| self.workload.next_uses())[tick]
    }

    pub fn end(&self) -> u64 {
        self.workload.requests.len() as u64
    }
}
