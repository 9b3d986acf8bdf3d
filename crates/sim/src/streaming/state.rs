//! One scheme's state at a moment, which is all that the picture and the inspector read.

use std::collections::VecDeque;
use std::sync::Arc;

use super::planner::{Plan, Planner};
use super::schemes::Scheme;
use super::store::{Source, Store};
use super::tally::Tally;
use super::world::StreamingWorld;
use crate::cache::{Contents, Snapshot};
use crate::model::World;
use crate::view::Glyph;

/// Indices into an AP's shelves.
pub(super) const CACHE: usize = 0;
pub(super) const BUFFER: usize = 1;
/// What a chunk on each shelf is drawn as.
pub(super) const SHELF_GLYPHS: [Glyph; 2] = [Glyph::Cached, Glyph::Prefetched];

#[derive(Clone)]
pub(super) enum Stores {
    Live(Vec<Store>),
    /// What a batch run leaves: all the APs' counters together would not fit in memory.
    Ended(Arc<Vec<[Snapshot; 2]>>),
}

/// What has happened lately. It is only drawn, and decides nothing.
#[derive(Clone, Default)]
pub(super) struct Activity {
    /// For each mobile, its last request and last plan, each with the moment just after it.
    pub requests: Vec<Option<(u64, u16, Source)>>,
    pub plans: Vec<Option<(u64, Plan)>>,
    /// Oldest first.
    pub evictions: VecDeque<Eviction>,
}

#[derive(Clone, Copy)]
pub(super) struct Eviction {
    pub second: u32,
    pub ap: u16,
    pub shelf: usize,
    pub slot: u32,
}

/// How long an eviction is shown.
pub(super) const EVICTION_SECONDS: u32 = 4;

impl Activity {
    pub fn add_eviction(&mut self, eviction: Eviction) {
        while self.evictions.front().is_some_and(|oldest| oldest.second + EVICTION_SECONDS < eviction.second)
        {
            self.evictions.pop_front();
        }
        self.evictions.push_back(eviction);
    }
}

#[derive(Clone)]
pub(super) struct State {
    pub world: Arc<StreamingWorld>,
    pub scheme: &'static Scheme,
    pub moment: u64,
    pub stores: Stores,
    pub planner: Option<Planner>,
    pub tally: Tally,
    pub activity: Activity,
}

impl State {
    /// Moment 0, as yet without stores.
    pub fn new(world: Arc<StreamingWorld>, scheme: &'static Scheme) -> Self {
        let mobiles = world.itineraries.len();
        Self {
            scheme,
            moment: 0,
            stores: Stores::Live(Vec::new()),
            planner: scheme.predictor.map(|predictor| Planner::new(&world, predictor)),
            tally: Tally::new(world.movement.seconds),
            activity: Activity {
                requests: vec![None; mobiles],
                plans: vec![None; mobiles],
                ..Activity::default()
            },
            world,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.world.clock().time(self.moment as f64)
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

    pub fn bytes(&self) -> usize {
        let shelves = (0..self.world.aps.len()).flat_map(|ap| self.shelves(ap as u16));
        let tables = self.planner.as_ref().map_or(0, |planner| planner.tables.bytes());
        let fixed = size_of_val(&*self.activity.plans) * 2 + self.world.aps.len() * size_of::<Store>() * 2;
        shelves.map(Contents::bytes).sum::<usize>() + tables + self.tally.bytes() + fixed
    }
}
