//! What an AP does about a request or an order, at the state's present time.

use edgelab_kit::cache::{Access, ItemId};

use super::config::MICROSECONDS;
use super::event::{Answer, Event, Listener};
use super::network::Fetch;
use super::network::link::Waiting;
use super::prefetch::{Order, Plan};
use super::state::State;
use super::store::{Served, Source};
use super::world::StreamingWorld;

impl State {
    pub(super) fn second(&self) -> u32 {
        (self.now / MICROSECONDS) as u32
    }

    pub(super) fn serve(
        &mut self,
        world: &StreamingWorld,
        mobile: u16,
        stay: usize,
        chunk: ItemId,
        listener: &mut impl Listener,
    ) {
        let (itinerary, second) = (world.itinerary(mobile), self.second());
        let ap = itinerary.stay(stay).ap;
        let (served, answer) = self.look_up(mobile, ap, chunk);
        let clock = ((self.now - world.turn_offset(mobile)) as i64 - itinerary.shift(stay)) as u64;
        let player = &mut self.players[usize::from(mobile)];
        match answer {
            Some(Answer::Network(Fetch::Dropped, _)) => player.go_without(clock, &world.config),
            Some(Answer::Network(_, delay)) => player.receive(ap, clock, delay, &world.config),
            Some(Answer::Phone(_)) | None => player.receive(ap, clock, 0, &world.config),
        }
        self.tally.add_request(second, served);
        listener.hear(self, mobile, Event::Request { ap, chunk, served, answer });
        self.activity.add_request(mobile, self.moment, second, ap, served.source);
    }

    /// Tries the AP's storage, then the phones, then the backhaul.
    fn look_up(&mut self, mobile: u16, ap: u16, chunk: ItemId) -> (Served, Option<Answer>) {
        let (now, second) = (self.now, self.second());
        let State { world, stores, network, phones, tally, .. } = self;
        let store = stores.live(ap);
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
                let (fetch, delay) = network.demand(world, mobile, ap, chunk, now);
                tally.add_fetch(second, fetch, delay);
                // A paced player asks at a set time, so a prefetch that is not there by then has failed.
                let first_use = world.config.is_buffered() && fetch == Fetch::TakenOver { first: true };
                (Served { first_use, ..elsewhere(Source::Origin) }, Some(Answer::Network(fetch, delay)))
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

    pub(super) fn prefetch(&mut self, mobile: u16, plan: Plan, listener: &mut impl Listener) {
        let fetched = plan.orders.iter().map(|order| self.send_for(mobile, order)).sum();
        listener.hear(self, mobile, Event::Plan { plan: &plan, fetched });
        self.activity.add_plan(mobile, self.moment, self.now, plan);
    }

    /// Gives the number of chunks that it fetches or queues.
    fn send_for(&mut self, mobile: u16, order: &Order) -> u32 {
        let (ap, now, second, mut fetched) = (order.target, self.now, self.second(), 0);
        for (chunk, request) in order.chunks.clone().zip(order.request..) {
            let State { world, stores, network, tally, .. } = self;
            let store = stores.live(ap);
            if let Some(network) = network.as_mut().filter(|net| !net.is_instant(ap) && !store.holds(chunk)) {
                let prefetch =
                    Waiting { chunk, mobile, request, deadline: order.deadline(request, &world.config) };
                fetched += u32::from(network.enqueue(ap, prefetch, now, world.buffer_capacity(ap)));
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
        }
        fetched
    }

    /// Lets the backhauls carry prefetches until now, and stores what has arrived. It counts toward `second`.
    pub(super) fn carry_prefetches(&mut self, world: &StreamingWorld, second: u32) {
        let (now, present) = (self.now, self.second());
        let State { network: Some(network), players, tally, .. } = self else { return };
        network.send_prefetches(world, players, now, |carried| tally.add_carried(second, carried));
        self.phones.iter_mut().for_each(|phones| phones.receive(now));
        while let Some((ap, chunk, is_taken_over)) =
            self.network.as_mut().and_then(|network| network.landed(now))
        {
            let access = self.store(ap).prefetch(chunk, present);
            if is_taken_over && world.config.is_buffered() {
                self.store(ap).mark_used(access);
            }
        }
    }
}
