//! Runs a scheme in time order, with every AP live, so that it can be watched.

use std::sync::Arc;

use super::config::MICROSECONDS;
use super::event::{Event, Listener};
use super::itinerary::{Itinerary, Requests};
use super::player::Viewing;
use super::prefetch::NEVER;
use super::prefetch::sight::{Live, Sight};
use super::state::{State, Stores};
use super::store::Store;
use super::world::StreamingWorld;

#[derive(Clone, Copy, Default)]
pub(super) struct Stream {
    /// How many of its stays have begun.
    pub begun: usize,
    /// Of a paced player.
    requests: Option<Requests>,
}

impl Stream {
    /// The second of its next arrival or request.
    fn due(&self, itinerary: &Itinerary) -> u32 {
        itinerary.start_of(self.begun).min(self.requests.map_or(NEVER, |requests| requests.second))
    }
}

impl State {
    /// Gives a state at moment 0 what it needs to be stepped.
    pub fn live(self) -> Self {
        let (world, mobiles) = (&self.world, self.world.itineraries.len());
        let stores = (0..world.aps.len() as u16).map(|ap| Store::new(&self.parts, world, ap)).collect();
        let (streams, due) = (vec![Stream::default(); mobiles], vec![0; mobiles]);
        Self { stores: Stores::Live(stores), streams, due, ..self }
    }

    /// Likewise for one at the start of a later second, given each mobile's unserved requests in its present stay.
    pub(super) fn resume(mut self, unserved: Vec<Option<Requests>>) -> Self {
        for (requests, mobile) in unserved.into_iter().zip(0..) {
            let itinerary = self.world.itinerary(mobile);
            let stream = Stream { begun: itinerary.begun_before(self.second()), requests };
            let plans = self.prefetchers.iter().map(|prefetcher| prefetcher.due(mobile));
            self.due.push(plans.fold(stream.due(itinerary), u32::min));
            self.streams.push(stream);
        }
        self
    }

    /// Does the ticks up to `moment`.
    pub fn advance(&mut self, moment: u64, listener: &mut impl Listener) {
        let world = Arc::clone(&self.world);
        let (mobiles, from) = (world.mobiles(), self.moment);
        let (mut second, mut mobile) = ((from / mobiles) as u32, (from % mobiles) as usize);
        for tick in from..moment {
            if self.due[mobile] == second {
                self.pass_time(
                    &world,
                    u64::from(second) * MICROSECONDS + world.turn_offset(mobile as u16),
                    listener,
                );
                self.moment = tick + 1;
                self.turn(&world, second, mobile as u16, listener);
            }
            mobile += 1;
            if mobile == self.due.len() {
                self.end_second(&world, second, listener);
                (second, mobile) = (second + 1, 0);
            }
        }
        self.pass_time(&world, world.time_of(moment), listener);
        self.moment = moment;
    }

    /// A copy that is `phase`, from 0 to 1, of the way through the next tick. It can only be looked at.
    pub fn partway(&self, phase: f64, listener: &mut impl Listener) -> Self {
        let (world, mut copy) = (&*self.world, self.clone());
        if self.moment < world.ticks() {
            let (second, mobile) =
                ((self.moment / world.mobiles()) as u32, (self.moment % world.mobiles()) as u16);
            copy.moment += 1;
            if self.due[usize::from(mobile)] == second {
                copy.turn(world, second, mobile, listener);
            }
            let length = world.time_of(self.moment + 1) - self.now;
            copy.pass_time(world, self.now + (phase.clamp(0.0, 1.0) * length as f64) as u64, listener);
            copy.moment = self.moment + 1;
        }
        copy
    }

    /// One mobile's turn in one second: it changes AP, its AP predicts and prefetches, and a paced player asks.
    fn turn(&mut self, world: &StreamingWorld, second: u32, mobile: u16, listener: &mut impl Listener) {
        let (itinerary, mut stream) = (world.itinerary(mobile), self.streams[usize::from(mobile)]);
        if itinerary.start_of(stream.begun) == second {
            listener.hear(self, mobile, Event::Arrival { stay: stream.begun });
            if !world.config.is_buffered() {
                stream.requests = itinerary.requests(itinerary.span(stream.begun), &world.config);
            } else if itinerary.previous_ap(stream.begun).is_none() {
                self.book_ask(world, mobile, stream.begun);
            }
            stream.begun += 1;
        }
        let mut next_plan = NEVER;
        for index in 0..self.prefetchers.len() {
            let Self { prefetchers, players, network, stores, now, .. } = self;
            let live = match (&*network, &*stores) {
                (Some(network), Stores::Live(stores)) => Some(Live { now: *now, players, network, stores }),
                _ => None,
            };
            let plan = prefetchers[index].turn(&Sight { world, second, mobile, live });
            next_plan = next_plan.min(prefetchers[index].due(mobile));
            if let Some(plan) = plan {
                self.prefetch(mobile, plan, listener);
            }
        }
        while let Some(mut requests) = stream.requests.filter(|requests| requests.second == second) {
            self.serve(world, mobile, stream.begun - 1, requests.chunk(&world.config), listener);
            stream.requests = requests.advance(itinerary, &world.config).then_some(requests);
        }
        self.due[usize::from(mobile)] = stream.due(itinerary).min(next_plan);
        self.streams[usize::from(mobile)] = stream;
    }

    fn end_second(&mut self, world: &StreamingWorld, second: u32, listener: &mut impl Listener) {
        if self.network.is_none() {
            return;
        }
        let end = u64::from(second + 1) * MICROSECONDS;
        self.pass_time(world, end, listener);
        if !world.config.is_buffered() {
            self.carry_prefetches(world, second);
        }
        if second + 1 == self.tally.first_second {
            self.tally.warm_up_viewings = self.viewings(end).collect();
        }
        if (second + 1).is_multiple_of(self.tally.interval_seconds) {
            let all = self.viewings(end).fold(Viewing::default(), |sum, viewing| sum + viewing);
            self.tally.viewings.push(all);
        }
    }
}
