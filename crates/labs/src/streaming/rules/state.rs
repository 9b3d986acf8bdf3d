//! One scheme's state at a moment, which is all that the picture and the inspector read.

use std::any::Any;
use std::sync::Arc;

use edgelab_kit::cache::{Contents, Snapshot};
use edgelab_kit::contract::model::Measurements;

use super::activity::Activity;
use super::network::Network;
use super::parts::Parts;
use super::phones::Phones;
use super::prefetch::Prefetcher;
use super::prefetch::planner::Planner;
use super::stepping::Stream;
use super::store::Store;
use super::tally::Tally;
use super::world::StreamingWorld;

/// Indices into an AP's shelves.
pub(crate) const CACHE: usize = 0;
pub(crate) const BUFFER: usize = 1;

#[derive(Clone)]
pub(crate) enum Stores {
    Live(Vec<Store>),
    /// What a batch run leaves: all the APs' counters together would not fit in memory.
    Ended(Arc<Vec<[Snapshot; 2]>>),
}

impl Stores {
    pub fn live(&mut self, ap: u16) -> &mut Store {
        match self {
            Self::Live(stores) => &mut stores[usize::from(ap)],
            Self::Ended(_) => unreachable!("an ended run has no ticks left"),
        }
    }
}

#[derive(Clone)]
pub(crate) struct State {
    pub world: Arc<StreamingWorld>,
    pub parts: Parts,
    pub moment: u64,
    pub stores: Stores,
    pub prefetcher: Option<Box<dyn Prefetcher>>,
    /// `None` while the APs are independent and every chunk arrives at once.
    pub network: Option<Network>,
    pub phones: Option<Phones>,
    pub tally: Tally,
    pub activity: Activity,
    /// By mobile, in a run in time order.
    pub(super) streams: Vec<Stream>,
    /// For each mobile, the next second in which its turn has anything to do.
    pub(super) due: Vec<u32>,
}

impl State {
    /// Moment 0, as yet without stores.
    pub fn new(world: Arc<StreamingWorld>, parts: Parts) -> Self {
        let mobiles = world.itineraries.len();
        Self {
            parts,
            moment: 0,
            stores: Stores::Live(Vec::new()),
            prefetcher: parts.prefetching.map(|prefetching| (prefetching.start)(&world)),
            network: world.needs_network(&parts).then(|| Network::new(&world, &parts)),
            phones: Phones::new(&world, parts.sharing),
            tally: Tally::new(world.movement.seconds),
            activity: Activity {
                requests: vec![None; mobiles],
                plans: vec![None; mobiles],
                ..Activity::default()
            },
            streams: Vec::new(),
            due: Vec::new(),
            world,
        }
    }

    /// Leaves the seconds before this one out of the metrics.
    pub fn counting_from(mut self, second: u32) -> Self {
        self.tally.first_second = second;
        self.prefetcher.iter_mut().for_each(|prefetcher| prefetcher.score_from(second));
        self
    }

    /// The scheme's prefetcher of this type.
    pub fn prefetcher_of<P: Prefetcher>(&self) -> Option<&P> {
        (self.prefetcher.as_deref()? as &dyn Any).downcast_ref()
    }

    pub fn measurements(&self) -> Measurements {
        let score = self.planner().map(|planner| &planner.score);
        self.tally.measurements(score, &self.world, self.seconds() as u32)
    }

    /// EdgeBuffer's tables and their score, if the scheme has them.
    pub fn planner(&self) -> Option<&Planner> {
        self.prefetcher_of()
    }

    /// Where the scheme expects a mobile in this stay to go, the likeliest first.
    pub fn next_aps(&self, mobile: u16, stay: usize) -> Vec<(u16, f64)> {
        self.prefetcher
            .as_ref()
            .map_or(Vec::new(), |prefetcher| prefetcher.next_aps(&self.world, mobile, stay))
    }

    pub fn seconds(&self) -> f64 {
        self.moment as f64 / self.world.mobiles() as f64
    }

    /// The second of the mobile's latest turn, if it has had one.
    pub fn last_turn(&self, mobile: u16) -> Option<u32> {
        let ticks_since_first_turn = self.moment.checked_sub(u64::from(mobile) + 1)?;
        Some((ticks_since_first_turn / self.world.mobiles()) as u32)
    }

    /// The index of the stay that the mobile is in.
    pub fn stay_of(&self, mobile: u16) -> Option<usize> {
        self.world.itinerary(mobile).stay_at(self.last_turn(mobile).unwrap_or(0))
    }

    pub fn shelves(&self, ap: u16) -> [&dyn Contents; 2] {
        match &self.stores {
            Stores::Live(stores) => stores[usize::from(ap)].shelves(),
            Stores::Ended(snapshots) => {
                snapshots[usize::from(ap)].each_ref().map(|shelf| shelf as &dyn Contents)
            }
        }
    }

    pub fn store(&mut self, ap: u16) -> &mut Store {
        self.stores.live(ap)
    }

    pub fn bytes(&self) -> usize {
        let shelves = (0..self.world.aps.len()).flat_map(|ap| self.shelves(ap as u16));
        let tables = self.prefetcher.as_ref().map_or(0, |prefetcher| prefetcher.bytes())
            + self.network.as_ref().map_or(0, Network::bytes)
            + self.phones.as_ref().map_or(0, Phones::bytes);
        let fixed = size_of_val(&*self.activity.plans) * 2 + self.world.aps.len() * size_of::<Store>() * 2;
        shelves.map(Contents::bytes).sum::<usize>() + tables + self.tally.bytes() + fixed
    }
}
