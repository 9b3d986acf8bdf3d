//! Runs a scheme in time order, with every AP live, so that it can be watched.

use std::sync::Arc;

use edgelab_kit::cache::{Access, ItemId};

use super::activity::Eviction;
use super::config::MICROSECONDS;
use super::event::{Answer, Event, Listener};
use super::itinerary::Requests;
use super::prefetch::{NEVER, Order, Plan};
use super::state::{BUFFER, CACHE, State, Stores};
use super::store::{Served, Source, Store};
use super::world::StreamingWorld;

#[derive(Clone, Copy, Default)]
pub(super) struct Stream {
    /// How many of its stays have begun.
    begun: usize,
    requests: Option<Requests>,
}

impl State {
    /// Gives a state at moment 0 what it needs to be stepped.
    pub fn live(self) -> Self {
        let (world, mobiles) = (&self.world, self.world.itineraries.len());
        let stores = (0..world.aps.len() as u16).map(|ap| Store::new(&self.parts, world, ap)).collect();
        let (streams, due) = (vec![Stream::default(); mobiles], vec![0; mobiles]);
        Self { stores: Stores::Live(stores), streams, due, ..self }
    }

    /// Does the ticks up to `moment`.
    pub fn advance(&mut self, moment: u64, listener: &mut impl Listener) {
        let world = Arc::clone(&self.world);
        let (mobiles, from) = (world.mobiles(), self.moment);
        let (mut second, mut mobile) = ((from / mobiles) as u32, (from % mobiles) as usize);
        for tick in from..moment {
            if self.due[mobile] == second {
                self.moment = tick + 1;
                self.turn(&world, second, mobile as u16, listener);
            }
            mobile += 1;
            if mobile == self.due.len() {
                self.end_second(second);
                (second, mobile) = (second + 1, 0);
            }
        }
        self.moment = moment;
    }

    /// One mobile's turn in one second: it changes AP, its AP predicts and prefetches, and it asks.
    fn turn(&mut self, world: &StreamingWorld, second: u32, mobile: u16, listener: &mut impl Listener) {
        let (itinerary, mut stream) = (world.itinerary(mobile), self.streams[usize::from(mobile)]);
        let plan = self.prefetcher.as_mut().and_then(|prefetcher| prefetcher.turn(world, second, mobile));
        let next_start = |stream: &Stream| itinerary.start_of(stream.begun);
        if next_start(&stream) == second {
            listener.hear(self, mobile, Event::Arrival { stay: stream.begun });
            stream = Stream {
                begun: stream.begun + 1,
                requests: itinerary.requests(itinerary.span(stream.begun), &world.config),
            };
        }
        if let Some(plan) = plan {
            self.prefetch(second, mobile, plan, listener);
        }
        while let Some(mut requests) = stream.requests.filter(|requests| requests.second == second) {
            self.serve(mobile, itinerary.stay(stream.begun - 1).ap, &requests, listener);
            stream.requests = requests.advance(itinerary, &world.config).then_some(requests);
        }
        let next_request = stream.requests.map_or(NEVER, |requests| requests.second);
        let next_plan = self.prefetcher.as_ref().map_or(NEVER, |prefetcher| prefetcher.due(mobile));
        self.due[usize::from(mobile)] = next_start(&stream).min(next_request).min(next_plan);
        self.streams[usize::from(mobile)] = stream;
    }

    fn prefetch(&mut self, second: u32, mobile: u16, plan: Plan, listener: &mut impl Listener) {
        let fetched = plan.orders.iter().map(|order| self.send_for(order, second)).sum();
        listener.hear(self, mobile, Event::Plan { plan: &plan, fetched });
        self.activity.plans[usize::from(mobile)] = Some((self.moment, plan));
    }

    /// Gives the number of chunks that it fetches or queues.
    fn send_for(&mut self, order: &Order, second: u32) -> u32 {
        let (ap, now, mut fetched) = (order.target, u64::from(second) * MICROSECONDS, 0);
        for (chunk, index) in order.chunks.clone().zip(0..) {
            let State { world, stores, network, tally, .. } = self;
            let store = stores.live(ap);
            if let Some(network) = network.as_mut().filter(|net| !net.is_instant(ap) && !store.holds(chunk)) {
                let due = order.due + index * world.config.pace.chunk_microseconds as i64;
                let due_second = due.max(0) as u64 / MICROSECONDS * MICROSECONDS;
                fetched += u32::from(network.enqueue(ap, chunk, now, due_second, world.buffer_capacity(ap)));
                continue;
            }
            let access = store.prefetch(chunk, second);
            tally.add_prefetch(second, access);
            if let Access::Admitted { .. } = access {
                fetched += 1;
                if let Some(network) = network {
                    tally.add_supply(second, network.supply(world, ap, chunk, now).0);
                }
            }
            self.note_eviction(access, second, ap, BUFFER);
        }
        fetched
    }

    /// Lets the backhauls carry prefetches through a second that is over, and stores those that arrive.
    fn end_second(&mut self, second: u32) {
        let State { world, network: Some(network), tally, .. } = self else { return };
        network.send_prefetches(world, second, |supplier| tally.add_sent_prefetch(second, supplier));
        let now = u64::from(second + 1) * MICROSECONDS;
        self.phones.iter_mut().for_each(|phones| phones.receive(now));
        while let Some((ap, chunk)) = self.network.as_mut().and_then(|network| network.landed(now)) {
            let access = self.store(ap).prefetch(chunk, second + 1);
            self.note_eviction(access, second, ap, BUFFER);
        }
    }

    /// Tries the AP's storage, then the phones, then the backhaul.
    fn look_up(&mut self, mobile: u16, ap: u16, chunk: ItemId, second: u32) -> (Served, Option<Answer>) {
        let State { world, stores, network, phones, tally, .. } = self;
        let (store, now) = (stores.live(ap), u64::from(second) * MICROSECONDS);
        let Some(network) = network else { return (store.request(chunk, second), None) };
        let is_here = store.holds(chunk) && !network.is_inbound(ap, chunk, now);
        let phone =
            phones.as_mut().filter(|_| !is_here).and_then(|all| all.holder(world, mobile, chunk, second));
        let is_dropped = !is_here && phone.is_none() && network.would_drop(ap, chunk, now);
        // A chunk that never passes through the AP cannot enter its cache.
        let access = if phone.is_some() || is_dropped {
            Access::Refused
        } else {
            store.cache.request_knowing(chunk, second, &|chunk| network.delay_of(ap, chunk))
        };
        let elsewhere = |source| Served { source, access, first_use: false };
        let outcome = match phone {
            Some(phone) => (elsewhere(Source::Phone), Some(Answer::Phone(phone))),
            None if is_here => (store.serve(chunk, access), None),
            None => {
                let (fetch, delay) = network.demand(world, ap, chunk, now);
                tally.add_fetch(second, fetch, delay, world.config.pace.chunk_microseconds);
                (elsewhere(Source::Origin), Some(Answer::Network(fetch, delay)))
            }
        };
        if let Some(phones) = phones.as_mut().filter(|_| !is_dropped) {
            // A chunk that is still on its way is not the phone's to pass on.
            match outcome.1 {
                Some(Answer::Network(_, delay)) if delay > 0 => phones.expect(mobile, chunk, now + delay),
                _ => phones.keep(mobile, chunk),
            }
            phones.push(mobile, store.cache.slots(), |chunk| !network.is_inbound(ap, chunk, now));
        }
        outcome
    }

    fn serve(&mut self, mobile: u16, ap: u16, requests: &Requests, listener: &mut impl Listener) {
        let (chunk, second) = (requests.chunk(&self.world.config), requests.second);
        let (served, answer) = self.look_up(mobile, ap, chunk, second);
        self.tally.add_request(second, served);
        self.note_eviction(served.access, second, ap, CACHE);
        listener.hear(self, mobile, Event::Request { ap, chunk, served, answer });
        self.activity.requests[usize::from(mobile)] = Some((self.moment, ap, served.source));
    }

    fn note_eviction(&mut self, access: Access, second: u32, ap: u16, shelf: usize) {
        if let Access::Admitted { slot, evicted: Some(_) } = access {
            self.activity.add_eviction(Eviction { second, ap, shelf, slot });
        }
    }
}
