//! All that the schemes share: a topology, a workload, and what ties the two together.

use std::sync::{Arc, OnceLock};

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::math::random::Random;
use edgelab_kit::view::{Clock, NodeKind, Scene, TimeUnit};

use super::config::Config;
use super::layout::Layout;
use super::schemes;
use super::state::State;
use super::topology::Topology;
use super::workload::Workload;

/// The page sizes a travelling mark by the scene's spacing. This gives it the full size.
const SPACING: f32 = 100.0;
/// Every router keeps a path to every other.
const MAX_IMPORTED_ROUTERS: usize = 1000;

#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub router: u32,
    pub ms: f64,
}

/// A tick is one request, from the phone to the first copy and back.
pub(super) struct BackboneWorld {
    pub config: Config,
    pub seed: u64,
    pub topology: Topology,
    pub workload: Workload,
    /// For each object.
    pub origins: Vec<Origin>,
    /// By AP, then by object.
    known: Vec<bool>,
    next_uses: OnceLock<Vec<u64>>,
    layout: OnceLock<Layout>,
    caption: String,
    notes: Vec<String>,
}

pub fn build(settings: &Settings, seed: u64, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    progress("Drawing requests", 0.0);
    Ok(Arc::new(make(settings, seed, data)?))
}

pub(super) fn make(settings: &Settings, seed: u64, data: &Data) -> Result<BackboneWorld> {
    let (mut config, mut notes) = (Config::new(settings)?, Vec::new());
    let (network, trace) = (data.network_for(settings)?, data.requests_for(settings)?);
    let topology = match network {
        Some((name, network)) => {
            network.check_size(name, MAX_IMPORTED_ROUTERS)?;
            notes.push(format!(
                "The routers are those of {name}, so `ring_routers` and `stub_routers` have no effect."
            ));
            Topology::imported(network)
        }
        None => Topology::ring_with_stubs(config.ring_routers, config.stub_routers),
    };
    let aps = topology.routers() * config.router_aps;
    if let Some((name, trace)) = trace {
        (config.objects, config.requests) =
            (trace.object_count() as u32, (trace.objects.len() as u32).div_ceil(aps));
        notes.push(format!(
            "The requests are those of {name}, so `objects`, `zipf`, `max_size` and `requests` have no effect."
        ));
        notes.extend(
            trace.mean_size().map(|bytes| format!("Caches count in its mean size of {bytes:.0} bytes.")),
        );
    }
    config.check_size(topology.routers(), trace.is_some())?;
    let workload = match trace {
        Some((_, trace)) => {
            let workload = Workload::replaying(&config, trace, aps, seed);
            config.max_size = workload.sizes.iter().copied().max().unwrap_or(1);
            workload
        }
        None => Workload::zipf(&config, aps, seed),
    };
    let caption = format!(
        "{}, with {}",
        network.map_or("A built-in ring of routers".to_owned(), |(name, _)| format!("The routers of {name}")),
        trace.map_or("synthetic requests".to_owned(), |(name, _)| format!("the requests of {name}"))
    );
    Ok(BackboneWorld { caption, notes, ..BackboneWorld::new(config, seed, topology, workload) })
}

impl BackboneWorld {
    pub fn new(config: Config, seed: u64, topology: Topology, workload: Workload) -> Self {
        let (mut random, sigma) = (Random::stream(seed, "origins", 0), config.origin_spread);
        let median_ms = config.origin_ms * libm::exp(-sigma * sigma / 2.0);
        let origin =
            |_| Origin { router: random.below(topology.routers()), ms: random.log_normal(median_ms, sigma) };
        let origins = (0..workload.objects()).map(origin).collect();

        let mut random = Random::stream(seed, "knowledge", 0);
        let pairs = topology.routers() * config.router_aps * workload.objects();
        let known = (0..pairs).map(|_| random.unit() < config.knowledge).collect();
        let (next_uses, layout, caption, notes) = Default::default();
        Self { config, seed, topology, workload, origins, known, next_uses, layout, caption, notes }
    }

    pub fn aps(&self) -> u32 {
        self.topology.routers() * self.config.router_aps
    }

    pub fn router_of(&self, ap: u32) -> u32 {
        ap / self.config.router_aps
    }

    pub fn size(&self, object: ItemId) -> u32 {
        self.workload.sizes[object as usize]
    }

    /// The part of a table that belongs to one AP or router, which has an entry for each object.
    pub fn row(&self, node: u32) -> std::ops::Range<usize> {
        let objects = self.origins.len();
        node as usize * objects..(node as usize + 1) * objects
    }

    /// For each object, whether the AP can see its copies in the routers.
    pub fn known_to(&self, ap: u32) -> &[bool] {
        &self.known[self.row(ap)]
    }

    /// The routers from this one to the object's origin.
    pub fn path(&self, router: u32, object: ItemId) -> impl Iterator<Item = u32> {
        self.topology.path(router, self.origins[object as usize].router)
    }

    pub fn hops_to_origin(&self, router: u32, object: ItemId) -> u32 {
        self.topology.tree(self.origins[object as usize].router).hops[router as usize]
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

    pub fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::new(&self.topology, &self.config))
    }
}

impl World for BackboneWorld {
    fn clock(&self) -> Clock {
        Clock {
            end: self.end(),
            unit: TimeUnit::Requests,
            ticks_per_unit: 1.0,
            pace: 0.4,
            speed: 1,
            shows_ticks: true,
        }
    }

    fn scene(&self) -> Scene {
        Scene {
            caption: self.caption.clone(),
            bounds: self.layout().bounds,
            backdrop: None,
            spacing: SPACING,
            census: vec![
                (NodeKind::Ap, self.aps()),
                (NodeKind::Router, self.topology.routers()),
                (NodeKind::Phone, self.aps() * self.config.phones),
            ],
            clock: self.clock(),
            actions: Vec::new(),
        }
    }

    fn notes(&self) -> Vec<String> {
        let too_large = self.workload.sizes.iter().filter(|&&size| size > self.config.ap_cache).count();
        let note = format!("Objects larger than an AP's whole cache, and never kept there: {too_large}.");
        self.notes.iter().cloned().chain((too_large > 0).then_some(note)).collect()
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        Box::new(State::new(self, schemes::built_in(scheme)))
    }
}
