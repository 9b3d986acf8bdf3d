//! Runs a scheme in time order, with every AP live, so that it can be watched.

use std::sync::Arc;

use super::itinerary::Requests;
use super::narration::Narrator;
use super::planner::{NEVER, Plan};
use super::schemes::Scheme;
use super::state::{BUFFER, CACHE, Eviction, State, Stores};
use super::store::Store;
use super::world::StreamingWorld;
use super::{inspector, picture};
use crate::cache::Access;
use crate::model::{Measurements, Model};
use crate::view::{Chart, Events, Focus, Frame, Inspection, NodeId};

#[derive(Clone, Copy, Default)]
struct Stream {
    /// How many of its stays have begun.
    begun: usize,
    requests: Option<Requests>,
}

#[derive(Clone)]
pub(super) struct Stepped {
    state: State,
    streams: Vec<Stream>,
    /// For each mobile, the next second in which its turn has anything to do.
    due: Vec<u32>,
}

impl Stepped {
    pub fn new(world: Arc<StreamingWorld>, scheme: &'static Scheme) -> Self {
        let stores = Stores::Live(
            (0..world.aps.len() as u32).map(|ap| Store::new(scheme, &world.config, ap)).collect(),
        );
        let mobiles = world.itineraries.len();
        let state = State { stores, ..State::new(world, scheme) };
        Self { state, streams: vec![Stream::default(); mobiles], due: vec![0; mobiles] }
    }

    /// A run that has ended, and can only be looked at.
    pub fn ended(state: State) -> Self {
        Self { state, streams: Vec::new(), due: Vec::new() }
    }

    /// One mobile's turn in one second: it changes AP, its AP predicts and prefetches, and it asks.
    fn turn(&mut self, world: &StreamingWorld, second: u32, mobile: u16, events: &mut Events) {
        let (itinerary, mut stream) = (world.itinerary(mobile), self.streams[usize::from(mobile)]);
        let plan = self.state.planner.as_mut().and_then(|planner| planner.turn(world, second, mobile));
        let next_start = |stream: &Stream| itinerary.stays.get(stream.begun).map_or(NEVER, |stay| stay.start);
        if next_start(&stream) == second {
            Narrator::new(&self.state, mobile, events).arrival(stream.begun);
            stream =
                Stream { begun: stream.begun + 1, requests: itinerary.requests(stream.begun, &world.config) };
        }
        if let Some(plan) = plan {
            self.prefetch(second, mobile, plan, events);
        }
        while let Some(requests) = stream.requests.filter(|requests| requests.second == second) {
            self.serve(mobile, itinerary.stays[stream.begun - 1].ap, &requests, events);
            stream.requests = requests.rest(itinerary, &world.config);
        }
        let next_request = stream.requests.map_or(NEVER, |requests| requests.second);
        let next_plan = self.state.planner.as_ref().map_or(NEVER, |planner| planner.due(mobile));
        self.due[usize::from(mobile)] = next_start(&stream).min(next_request).min(next_plan);
        self.streams[usize::from(mobile)] = stream;
    }

    fn prefetch(&mut self, second: u32, mobile: u16, plan: Plan, events: &mut Events) {
        let mut fetched = 0;
        for order in &plan.orders {
            for chunk in order.chunks.clone() {
                let access = self.store(order.target).prefetch(chunk, second);
                self.state.tally.add_prefetch(second, access);
                self.note_eviction(access, second, order.target, BUFFER);
                fetched += u32::from(matches!(access, Access::Admitted { .. }));
            }
        }
        Narrator::new(&self.state, mobile, events).plan(&plan, fetched);
        self.state.activity.plans[usize::from(mobile)] = Some((self.state.moment, plan));
    }

    fn serve(&mut self, mobile: u16, ap: u16, requests: &Requests, events: &mut Events) {
        let (chunk, second) = (requests.chunk(&self.state.world.config), requests.second);
        let served = self.store(ap).request(chunk, second);
        self.state.tally.add_request(second, served);
        self.note_eviction(served.access, second, ap, CACHE);
        Narrator::new(&self.state, mobile, events).request(ap, chunk, served);
        self.state.activity.requests[usize::from(mobile)] = Some((self.state.moment, ap, served.source));
    }

    fn note_eviction(&mut self, access: Access, second: u32, ap: u16, shelf: usize) {
        if let Access::Admitted { slot, evicted: Some(_) } = access {
            self.state.activity.add_eviction(Eviction { second, ap, shelf, slot });
        }
    }

    fn store(&mut self, ap: u16) -> &mut Store {
        match &mut self.state.stores {
            Stores::Live(stores) => &mut stores[usize::from(ap)],
            Stores::Ended(_) => unreachable!("an ended run has no ticks left"),
        }
    }
}

impl Model for Stepped {
    fn advance(&mut self, moment: u64, events: &mut Events) {
        let world = Arc::clone(&self.state.world);
        let (mobiles, from) = (world.mobiles(), self.state.moment);
        let (mut second, mut mobile) = ((from / mobiles) as u32, (from % mobiles) as usize);
        for tick in from..moment {
            if self.due[mobile] == second {
                self.state.moment = tick + 1;
                self.turn(&world, second, mobile as u16, events);
            }
            mobile += 1;
            if mobile == self.due.len() {
                (second, mobile) = (second + 1, 0);
            }
        }
        self.state.moment = moment;
    }

    fn measurements(&self) -> Measurements {
        let State { world, planner, tally, .. } = &self.state;
        tally.measurements(planner.as_ref().map(|planner| &planner.score), world, self.state.seconds() as u32)
    }

    fn charts(&self) -> Vec<Chart> {
        self.state.tally.charts(self.state.seconds())
    }

    fn studies(&self) -> Vec<Chart> {
        super::studies::stays_at_the_busiest_ap(&self.state.world)
    }

    fn frame(&self, phase: f64, focus: &Focus) -> Frame {
        picture::draw(&self.state, phase, focus)
    }

    fn describe(&self, node: NodeId) -> Inspection {
        inspector::describe(&self.state, node)
    }

    fn checkpoint(&self) -> Box<dyn Model> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> u64 {
        self.state.bytes() as u64
    }
}
