//! Runs a scheme to its end with only one AP's cache in memory at a time.
//!
//! Requests and prefetch messages do not depend on any cache. So the planner first runs through the
//! whole time, and then each AP replays its own requests and messages, in the order of the stepped run.

use std::cmp::Reverse;
use std::collections::binary_heap::{BinaryHeap, PeekMut};
use std::sync::Arc;

use super::itinerary::Requests;
use super::state::{State, Stores};
use super::stepped::Stepped;
use super::store::Store;
use super::world::StreamingWorld;
use crate::cache::{ItemId, Snapshot};
use crate::model::{Batch, Model, World};

const TURNS_PER_SLICE: usize = 20_000;
/// Roughly the share of a predicting scheme's time that planning takes. It only paces the progress bar.
const PLANNING_SHARE: f64 = 0.35;

/// A second and a mobile, ordered as the stepped run orders them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn(u64);

impl Turn {
    const LAST: Self = Self(u64::MAX);

    fn new(second: u32, mobile: u16) -> Self {
        Self(u64::from(second) << 16 | u64::from(mobile))
    }

    fn second(self) -> u32 {
        (self.0 >> 16) as u32
    }

    fn mobile(self) -> u16 {
        self.0 as u16
    }
}

#[derive(Clone, Copy)]
pub(super) struct Visit {
    mobile: u16,
    stay: u32,
}

impl Visit {
    fn first_turn(self, world: &StreamingWorld) -> Turn {
        Turn::new(world.itinerary(self.mobile).stays[self.stay as usize].start, self.mobile)
    }
}

pub(super) fn visits_by_ap(world: &StreamingWorld) -> Vec<Vec<Visit>> {
    let mut by_ap = vec![Vec::new(); world.aps.len()];
    for (itinerary, mobile) in world.itineraries.iter().zip(0..) {
        for (stay, index) in itinerary.stays.iter().zip(0..) {
            by_ap[usize::from(stay.ap)].push(Visit { mobile, stay: index });
        }
    }
    for visits in &mut by_ap {
        visits.shrink_to_fit();
        visits.sort_by_cached_key(|visit| visit.first_turn(world));
    }
    by_ap
}

/// An order to prefetch, kept small: a long run holds tens of millions.
#[derive(Clone, Copy)]
struct Message {
    second: u32,
    mobile: u16,
    count: u16,
    first: ItemId,
}

pub(super) struct ApByAp {
    state: State,
    /// Each mobile's next turn in the planner.
    agenda: BinaryHeap<Reverse<Turn>>,
    /// By target AP, in time order.
    messages: Vec<Vec<Message>>,
    replayed: usize,
    snapshots: Option<Vec<[Snapshot; 2]>>,
}

impl ApByAp {
    /// `state` is at moment 0, and has no network.
    pub fn new(state: State, viewable: bool) -> Self {
        let (aps, mobiles) = (state.world.aps.len(), state.world.itineraries.len() as u16);
        let first_turns = (state.prefetcher.iter())
            .flat_map(|planner| (0..mobiles).map(|mobile| Reverse(Turn::new(planner.due(mobile), mobile))));
        let agenda = first_turns.collect();
        Self {
            state,
            agenda,
            messages: vec![Vec::new(); aps],
            replayed: 0,
            snapshots: viewable.then(Vec::new),
        }
    }

    /// Gives the second that it has reached, or `None` when there is nothing left to plan.
    fn plan_slice(&mut self) -> Option<u32> {
        let (world, planner) = (&*self.state.world, self.state.prefetcher.as_mut()?);
        let mut second = 0;
        for _ in 0..TURNS_PER_SLICE {
            let mut next = self.agenda.peek_mut().filter(|next| next.0.second() < world.movement.seconds)?;
            let mobile = next.0.mobile();
            second = next.0.second();
            for order in planner.turn(world, second, mobile).iter().flat_map(|plan| &plan.orders) {
                if !order.chunks.is_empty() {
                    let (first, count) = (order.chunks.start, order.chunks.len() as u16);
                    self.messages[usize::from(order.target)].push(Message { second, mobile, count, first });
                }
            }
            next.0 = Turn::new(planner.due(mobile), mobile);
        }
        Some(second)
    }

    /// Merges the streams of the mobiles at the AP with its messages. Within a turn, messages go first.
    fn replay(&mut self, ap: usize) -> Store {
        let State { world, parts, tally, .. } = &mut self.state;
        let (world, config) = (&**world, &world.config);
        let mut store = Store::new(parts, world, ap as u16);
        let mut messages = std::mem::take(&mut self.messages[ap]).into_iter().peekable();
        let mut visits = world.visits(ap).iter().map(|visit| (visit.first_turn(world), visit)).peekable();
        let mut streams: BinaryHeap<Stream> = BinaryHeap::new();
        loop {
            let next_visit = visits.peek().map_or(Turn::LAST, |&(turn, _)| turn);
            let next_message =
                messages.peek().map_or(Turn::LAST, |message| Turn::new(message.second, message.mobile));
            while let Some(mut stream) =
                streams.peek_mut().filter(|stream| stream.turn < next_visit.min(next_message))
            {
                let (requests, mobile) = (stream.requests, stream.turn.mobile());
                tally.add_request(requests.second, store.request(requests.chunk(config), requests.second));
                match requests.rest(world.itinerary(mobile), config) {
                    Some(rest) => *stream = Stream::new(rest, mobile),
                    None => drop(PeekMut::pop(stream)),
                }
            }
            if let Some(Message { second, first, count, .. }) =
                messages.next_if(|_| next_message < next_visit)
            {
                for chunk in first..first + u32::from(count) {
                    tally.add_prefetch(second, store.prefetch(chunk, second));
                }
            } else if let Some((_, &Visit { mobile, stay })) = visits.next() {
                let requests = world.itinerary(mobile).requests(stay as usize, config);
                streams.extend(requests.map(|requests| Stream::new(requests, mobile)));
            } else {
                return store;
            }
        }
    }
}

impl Batch for ApByAp {
    fn work(&mut self) -> Option<f64> {
        if let Some(second) = self.plan_slice() {
            return Some(PLANNING_SHARE * f64::from(second) / f64::from(self.state.world.movement.seconds));
        }
        let aps = self.messages.len();
        if self.replayed == aps {
            return None;
        }
        let store = self.replay(self.replayed);
        if let Some(snapshots) = &mut self.snapshots {
            snapshots.push(store.shelves().map(Snapshot::of));
        }
        self.replayed += 1;
        let planning = if self.state.prefetcher.is_some() { PLANNING_SHARE } else { 0.0 };
        Some(planning + (1.0 - planning) * self.replayed as f64 / aps as f64)
    }

    fn finish(self: Box<Self>) -> Box<dyn Model> {
        let stores = Stores::Ended(Arc::new(self.snapshots.unwrap_or_default()));
        Box::new(Stepped::ended(State { moment: self.state.world.clock().end, stores, ..self.state }))
    }
}

/// A mobile's requests at the AP. The one whose turn comes first is the greatest, and so tops a heap.
struct Stream {
    turn: Turn,
    requests: Requests,
}

impl Stream {
    fn new(requests: Requests, mobile: u16) -> Self {
        Self { turn: Turn::new(requests.second, mobile), requests }
    }
}

impl Ord for Stream {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        other.turn.cmp(&self.turn)
    }
}

impl PartialOrd for Stream {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Stream {
    fn eq(&self, other: &Self) -> bool {
        self.turn == other.turn
    }
}

impl Eq for Stream {}
