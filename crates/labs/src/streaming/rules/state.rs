//! One scheme's state at a moment, which is all that the picture and the inspector read.

use std::any::Any;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::sync::Arc;

use edgelab_kit::cache::{Contents, ItemId};
use edgelab_kit::contract::model::Measurements;

use super::activity::Activity;
use super::config::MICROSECONDS;
use super::network::Network;
use super::parts::Parts;
use super::phones::Phones;
use super::player::{Player, Viewing};
use super::prefetch::planner::Planner;
use super::prefetch::sight::{Live, Sight};
use super::prefetch::{Order, Prefetcher};
use super::stepping::Stream;
use super::store::{Remains, Store};
use super::tally::Tally;
use super::world::StreamingWorld;

/// Indices into an AP's shelves.
pub(crate) const CACHE: usize = 0;
pub(crate) const BUFFER: usize = 1;

#[derive(Clone)]
pub(crate) enum Stores {
    Live(Vec<Store>),
    /// What a batch run leaves: all the APs' counters together would not fit in memory.
    Ended(Arc<Vec<Remains>>),
}

impl Stores {
    pub fn live(&mut self, ap: u16) -> &mut Store {
        match self {
            Self::Live(stores) => &mut stores[usize::from(ap)],
            Self::Ended(_) => unreachable!("an ended run has no ticks left"),
        }
    }
}

/// Of a chunk, at one AP.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Whereabouts {
    Absent,
    /// As a prefetch that has not begun.
    Queued,
    /// `progress` is from 0 to 1.
    OnItsWay {
        is_prefetch: bool,
        progress: f64,
    },
    Prefetched {
        is_used: bool,
    },
    Cached,
}

#[derive(Clone)]
pub(crate) struct State {
    pub world: Arc<StreamingWorld>,
    pub parts: Parts,
    pub moment: u64,
    /// In microseconds of the run.
    pub now: u64,
    pub stores: Stores,
    pub prefetchers: Vec<Box<dyn Prefetcher>>,
    /// By mobile.
    pub players: Vec<Player>,
    /// `None` while the APs are independent and every chunk arrives at once.
    pub network: Option<Network>,
    pub phones: Option<Phones>,
    pub tally: Tally,
    pub activity: Activity,
    /// By mobile, in a run in time order.
    pub(super) streams: Vec<Stream>,
    /// For each mobile, the next second in which its turn has anything to do.
    pub(super) due: Vec<u32>,
    /// When buffered players ask next. One that has been offline since may be listed too early.
    pub(super) asks: BinaryHeap<Reverse<(u64, u16)>>,
}

impl State {
    /// Moment 0, as yet without stores.
    pub fn new(world: Arc<StreamingWorld>, parts: Parts) -> Self {
        let mobiles = world.itineraries.len();
        Self {
            parts,
            moment: 0,
            now: 0,
            stores: Stores::Live(Vec::new()),
            prefetchers: parts.start_prefetchers(&world),
            players: world
                .itineraries
                .iter()
                .map(|it| Player::new(it.first_clock(), &world.config))
                .collect(),
            network: world.needs_network(&parts).then(|| Network::new(&world, &parts)),
            phones: Phones::new(&world, parts.sharing),
            tally: Tally::new(world.movement.seconds),
            activity: Activity {
                requests: vec![None; mobiles],
                plans: vec![None; mobiles],
                trails: vec![Default::default(); mobiles],
                orders: vec![VecDeque::new(); mobiles],
            },
            streams: Vec::new(),
            due: Vec::new(),
            asks: BinaryHeap::new(),
            world,
        }
    }

    /// Leaves the seconds before this one out of the metrics.
    pub fn counting_from(mut self, second: u32) -> Self {
        self.tally.first_second = second;
        // This holds for a batch run, in which nothing is late. One in time order looks again when it gets there.
        self.tally.warm_up_viewings = self.viewings(u64::from(second) * MICROSECONDS).collect();
        self.prefetchers.iter_mut().for_each(|prefetcher| prefetcher.score_from(second));
        self
    }

    /// The scheme's prefetchers of this type.
    pub fn prefetchers_of<P: Prefetcher>(&self) -> impl Iterator<Item = &P> {
        self.prefetchers.iter().filter_map(|prefetcher| (&**prefetcher as &dyn Any).downcast_ref())
    }

    pub fn measurements(&self) -> Measurements {
        let score = self.planner().map(|planner| &planner.score);
        self.tally.measurements(score, &self.world, self.seconds() as u32, self.viewings(self.now).collect())
    }

    /// By mobile, at a time of the run that is not in the past.
    pub fn viewings(&self, time: u64) -> impl Iterator<Item = Viewing> {
        self.players
            .iter()
            .zip(0..)
            .map(move |(player, mobile)| player.viewing(self.world.clock_of(mobile, time)))
    }

    /// What a prefetcher would see of a mobile that has had a turn, in a run with a network.
    pub fn sight(&self, mobile: u16) -> Option<Sight<'_>> {
        Some(Sight {
            world: &self.world,
            second: self.last_turn(mobile)?,
            mobile,
            live: Some(self.as_live()?),
        })
    }

    pub fn as_live(&self) -> Option<Live<'_>> {
        let Stores::Live(stores) = &self.stores else { return None };
        Some(Live { now: self.now, players: &self.players, network: self.network.as_ref()?, stores })
    }

    /// A mobile's player, and the time on its clock.
    pub fn player(&self, mobile: u16) -> (&Player, u64) {
        (&self.players[usize::from(mobile)], self.world.clock_of(mobile, self.now))
    }

    pub fn whereabouts(&self, ap: u16, chunk: ItemId) -> Whereabouts {
        if let Some(link) = self.network.as_ref().map(|network| network.link(ap)) {
            let crossing = link.crossings(self.now).find(|crossing| crossing.chunk == chunk);
            // One that has crossed is still on its way for the latency.
            let crossed = link.inbound.first(chunk, self.now).map(|due| (due.is_prefetch, 1.0));
            if let Some((is_prefetch, progress)) =
                crossing.map(|it| (it.is_prefetch, it.progress)).or(crossed)
            {
                return Whereabouts::OnItsWay { is_prefetch, progress };
            }
            if link.queued.contains(&chunk) {
                return Whereabouts::Queued;
            }
        }
        match (self.shelves(ap).map(|shelf| shelf.contains(chunk)), &self.stores) {
            ([_, true], Stores::Live(stores)) => {
                Whereabouts::Prefetched { is_used: stores[usize::from(ap)].used().any(|used| used == chunk) }
            }
            ([_, true], Stores::Ended(remains)) => {
                Whereabouts::Prefetched { is_used: remains[usize::from(ap)].used.contains(&chunk) }
            }
            ([true, _], _) => Whereabouts::Cached,
            _ => Whereabouts::Absent,
        }
    }

    /// EdgeBuffer's tables and their score, if the scheme has them.
    pub fn planner(&self) -> Option<&Planner> {
        self.prefetchers_of().next()
    }

    /// Where the scheme expects a mobile in this stay to go, the likeliest first.
    pub fn next_aps(&self, mobile: u16, stay: usize) -> Vec<(u16, f64)> {
        let mut guesses =
            self.prefetchers.iter().map(|prefetcher| prefetcher.next_aps(&self.world, mobile, stay));
        guesses.find(|aps| !aps.is_empty()).unwrap_or_default()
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
                snapshots[usize::from(ap)].shelves.each_ref().map(|shelf| shelf as &dyn Contents)
            }
        }
    }

    pub fn store(&mut self, ap: u16) -> &mut Store {
        self.stores.live(ap)
    }

    pub fn bytes(&self) -> usize {
        let shelves = (0..self.world.aps.len()).flat_map(|ap| self.shelves(ap as u16));
        let tables = self.prefetchers.iter().map(|prefetcher| prefetcher.bytes()).sum::<usize>()
            + self.players.iter().map(Player::bytes).sum::<usize>()
            + self
                .activity
                .orders
                .iter()
                .map(|orders| orders.len() * size_of::<(u64, Order)>())
                .sum::<usize>()
            + self.network.as_ref().map_or(0, Network::bytes)
            + self.phones.as_ref().map_or(0, Phones::bytes);
        let fixed = size_of_val(&*self.activity.plans) * 2 + self.world.aps.len() * size_of::<Store>() * 2;
        shelves.map(Contents::bytes).sum::<usize>() + tables + self.tally.bytes() + fixed
    }
}
