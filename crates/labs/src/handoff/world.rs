//! Who waits, what they want, and when and where they go. It is all drawn before any scheme runs.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::math::statistics::zipf_weights;
use edgelab_kit::view::{Clock, NodeId, NodeKind, Scene, TimeUnit};

use super::config::Config;
use super::effort::Effort;
use super::run::{Run, Stage};
use super::topology::Topology;
use super::{LEAVES, picture, row, schemes};

const POPULARITY_RANKS: u32 = 100;
/// At 1×.
const STAGES_PER_SECOND: f64 = 0.6;

/// One mobile, and the object that it wants.
#[derive(Clone, Copy)]
pub(super) struct Request {
    /// The place among the waiting mobiles that it takes over, with the number, from the one that left.
    pub seat: u16,
    pub class: u8,
    pub destination: u8,
    pub size: u8,
    /// Of the object's popularity, from 0.
    pub rank: u8,
    /// The AS that has the object, in the Internet topology.
    pub source: u16,
}

pub(super) struct HandoffWorld {
    pub config: Config,
    pub topology: Option<Topology>,
    /// For each neighbourhood: the mobiles that wait at the start, then the newcomer of each handoff.
    pub requests: Vec<Vec<Request>>,
    /// By rank.
    popularities: Vec<f64>,
    /// Of an imported topology.
    network_name: Option<String>,
    effort: Effort,
}

pub fn build(settings: &Settings, seed: u64, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    let mut config = Config::new(settings)?;
    let Some((name, network)) = data.network_for(settings)? else {
        let effort = Effort::of(settings, &config);
        return Ok(Arc::new(HandoffWorld { effort, ..HandoffWorld::new(config, seed, progress) }));
    };
    let topology = Topology::imported(name, network, config.neighbourhoods, seed)?;
    config.neighbourhoods = topology.neighbourhoods.len();
    let effort = Effort::of(settings, &config);
    let world = HandoffWorld::on(config, Some(topology), seed, progress);
    Ok(Arc::new(HandoffWorld { network_name: Some(name.to_owned()), effort, ..world }))
}

impl HandoffWorld {
    pub fn new(config: Config, seed: u64, progress: Progress) -> Self {
        let topology = config.is_internet.then(|| Topology::generate(seed));
        Self::on(config, topology, seed, progress)
    }

    fn on(config: Config, topology: Option<Topology>, seed: u64, progress: Progress) -> Self {
        let draw = |index| {
            progress("Drawing the mobiles", index as f64 / config.neighbourhoods as f64);
            draw_requests(&config, topology.as_ref(), seed, index)
        };
        let requests = (0..config.neighbourhoods).map(draw).collect();
        let popularities =
            zipf_weights(POPULARITY_RANKS, config.zipf).map(|weight| config.popularity * weight).collect();
        Self { config, topology, requests, popularities, network_name: None, effort: Effort::default() }
    }

    /// The paper's r.
    pub fn popularity(&self, request: Request) -> f64 {
        self.popularities[usize::from(request.rank)]
    }

    pub fn hops(&self, neighbourhood: usize, request: Request, leaf: usize) -> Option<u8> {
        Some(self.topology.as_ref()?.hops[neighbourhood][leaf][usize::from(request.source)])
    }

    /// D_R.
    pub fn remote_delay(&self, neighbourhood: usize, request: Request, leaf: usize) -> f64 {
        self.hops(neighbourhood, request, leaf)
            .map_or(self.config.delay_remote, |hops| self.config.delay_over(hops))
    }

    /// The neighbourhood that a node is in, and its seat or its cache there.
    pub fn locate(&self, node: NodeId) -> (usize, usize) {
        let index = node.index as usize;
        match node.kind {
            NodeKind::Mobile => (index / self.config.mobiles, index % self.config.mobiles),
            NodeKind::Ap => (index / LEAVES, index % LEAVES),
            _ => (index, super::MID),
        }
    }

    pub fn census(&self) -> Vec<(NodeKind, u32)> {
        let mut census = vec![(NodeKind::Ap, LEAVES), (NodeKind::Mobile, self.config.mobiles)];
        census.extend(self.shows_mid().then_some((NodeKind::Mid, 1)));
        census.into_iter().map(|(kind, each)| (kind, (each * self.config.neighbourhoods) as u32)).collect()
    }

    /// In the Internet topology a mid cache stands for its neighbourhood, even if it has no slots.
    pub fn shows_mid(&self) -> bool {
        self.config.has_mid() || self.config.is_internet
    }
}

fn draw_requests(
    config: &Config,
    topology: Option<&Topology>,
    seed: u64,
    neighbourhood: usize,
) -> Vec<Request> {
    let [mut order, mut classes, mut moves, mut sizes, mut ranks, mut sources] =
        ["order", "classes", "moves", "sizes", "ranks", "sources"]
            .map(|component| Random::stream(seed, component, neighbourhood as u32));
    let draw = |serial: usize| {
        let handoff = (serial + 1).saturating_sub(config.mobiles) as u32;
        let seat = match handoff == 0 || config.oldest_first {
            true => serial % config.mobiles,
            false => order.below(config.mobiles as u32) as usize,
        };
        let class = match handoff == 0 || config.inherits_class {
            true => (seat % LEAVES) as u8,
            false => classes.below(LEAVES as u32) as u8,
        };
        let row = config.change.filter(|change| handoff >= change.0).map_or(config.row, |change| change.1);
        Request {
            seat: seat as u16,
            class,
            destination: draw_destination(row::of_class(row, class), config.noise, &mut moves),
            size: 1 + sizes.below(config.max_size) as u8,
            rank: ranks.below(POPULARITY_RANKS) as u8,
            source: topology.map_or(0, |topology| topology.draw_source(neighbourhood, &mut sources)),
        }
    };
    (0..config.mobiles + config.handoffs as usize).map(draw).collect()
}

fn draw_destination(row: row::Row, noise: f64, random: &mut Random) -> u8 {
    let own = row.map(|probability| probability * (1.0 + random.normal(noise)).max(0.0));
    // Strong noise can wipe out every entry of a row with zeros.
    let weights = if own.iter().any(|&weight| weight > 0.0) { own } else { row };
    Weighted::new(weights).draw(random) as u8
}

impl World for HandoffWorld {
    fn clock(&self) -> Clock {
        let stages = Stage::all(&self.config).len();
        Clock {
            end: u64::from(self.config.handoffs) * stages as u64,
            unit: TimeUnit::Handoffs,
            ticks_per_unit: stages as f64,
            pace: STAGES_PER_SECOND / stages as f64,
            speed: 1,
            shows_ticks: true,
        }
    }

    fn scene(&self) -> Scene {
        Scene {
            caption: match (self.topology.as_ref().map(|topology| topology.links.len()), &self.network_name) {
                (Some(nodes), Some(name)) => format!("Imported topology of {nodes} nodes: {name}"),
                (Some(nodes), None) => format!("Internet of {nodes} nodes (generated)"),
                (None, _) => "Mobiles amid 8 APs (generated)".to_owned(),
            },
            bounds: picture::bounds(self),
            backdrop: None,
            spacing: picture::spacing(self.config.mobiles),
            census: self.census(),
            clock: self.clock(),
            actions: Vec::new(),
        }
    }

    fn notes(&self) -> Vec<String> {
        let Config { change, handoffs, utility, .. } = self.config;
        let late = change.filter(|change| change.0 > handoffs);
        let late = late.map(|(at, _)| format!("The run ends before the change at handoff {at}."));
        let parts = "With partial caching, optimal is the fairest sharing by utility, not the highest gain.";
        let imported = self.network_name.iter().map(|name| {
            let count = self.config.neighbourhoods;
            format!("Neighbourhoods in {name}: {count}. Their APs are the nodes with the fewest links.")
        });
        imported.chain(late).chain(utility.map(|_| parts.to_owned())).chain(self.effort.note()).collect()
    }

    fn slice_ticks(&self) -> u64 {
        self.effort.slice_ticks(Stage::all(&self.config).len())
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        Box::new(Run::new(self, schemes::built_in(scheme)))
    }
}
