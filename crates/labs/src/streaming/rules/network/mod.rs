//! What lies behind the APs: a backhaul each, the gateways, and the origin. Times are in microseconds.
//!
//! Requests go first, so each one's arrival is known at once. Prefetches get the time that they leave free.
//! Paced requests come on whole seconds, so that is dealt out as each second ends. Buffered ones come at any
//! time, so a backhaul wakes whenever a prefetch may begin or end.

mod arrivals;
pub(crate) mod gateways;
pub(crate) mod inbound;
pub(crate) mod link;
pub(crate) mod traffic;

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use edgelab_kit::cache::{Cache, ItemId, Lru};
use edgelab_kit::rules::split::{Holder, Split};

use self::arrivals::{Arrival, Arrivals};
use self::inbound::{Due, Inbound};
use self::link::{Link, Sending, Waiting};
use super::config::Backhaul;
use super::parts::{Parts, Storage};
use super::player::Player;
use super::world::StreamingWorld;

/// Where a chunk that crosses a backhaul comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supplier {
    Origin,
    Gateway,
    /// A fetch from the origin that the gateway had under way.
    GatewayTable,
    Peer(u16),
}

/// What a backhaul does about a prefetch.
#[derive(Clone, Copy)]
pub(crate) enum Carried {
    Begun(Supplier),
    /// Its mobile has had the chunk elsewhere, and this many millionths of it are never sent.
    Abandoned(u64),
}

/// How a request that missed was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fetch {
    From(Supplier),
    /// By another request's fetch that the AP had under way.
    Merged,
    /// By a prefetch that the AP had under way. Only the `first` request for it is its use.
    TakenOver {
        first: bool,
    },
    /// Not at all: the queue was longer than the timeout.
    Dropped,
}

#[derive(Clone)]
pub(crate) struct Gateway {
    pub cache: Cache<Lru>,
    inbound: Inbound,
    split: Option<Split>,
}

/// The backhauls with prefetches to send.
#[derive(Clone)]
enum Agenda {
    EachSecond(BTreeSet<u16>),
    Wakes(BinaryHeap<Reverse<(u64, u16)>>),
}

#[derive(Clone)]
pub(crate) struct Network {
    backhaul: Backhaul,
    filtration: bool,
    pub links: Vec<Link>,
    pub gateways: Vec<Gateway>,
    agenda: Agenda,
    arrivals: Arrivals,
}

impl Network {
    pub fn new(world: &StreamingWorld, parts: &Parts) -> Self {
        let link = |ap| Link::new(world.chunk_time(ap), world.gateways.place_of(ap).0);
        let gateway = |index| Gateway {
            cache: Cache::lru(world.config.backhaul.gateway_capacity),
            inbound: Inbound::new(),
            split: matches!(parts.storage, Storage::Split).then(|| world.gateways.split(index, world, parts)),
        };
        Self {
            backhaul: world.config.backhaul,
            filtration: parts.filtration,
            links: (0..world.aps.len() as u16).map(link).collect(),
            gateways: (0..world.gateways.members.len()).map(gateway).collect(),
            agenda: if world.config.is_buffered() {
                Agenda::Wakes(BinaryHeap::new())
            } else {
                Agenda::EachSecond(BTreeSet::new())
            },
            arrivals: Arrivals::default(),
        }
    }

    pub fn link(&self, ap: u16) -> &Link {
        &self.links[usize::from(ap)]
    }

    /// Whether a chunk reaches this AP the moment that it is sent for.
    pub fn is_instant(&self, ap: u16) -> bool {
        self.link(ap).chunk_time + self.backhaul.latency + self.backhaul.origin_latency == 0
    }

    /// A cache may have made room for such a chunk, but cannot serve it yet.
    pub fn is_inbound(&self, ap: u16, chunk: ItemId, now: u64) -> bool {
        self.link(ap).inbound.arrival(chunk, now).is_some()
    }

    /// Whether a request that missed would be given up.
    pub fn would_drop(&self, ap: u16, chunk: ItemId, now: u64) -> bool {
        let link = self.link(ap);
        link.demand_until > now + self.backhaul.timeout
            && link.inbound.to_join(chunk, now, self.filtration).is_none()
    }

    /// ICA's delay to the first copy, in ms, on an idle backhaul. Never 0, so that popularity always counts.
    pub fn delay_of(&self, ap: u16, chunk: ItemId) -> f64 {
        let (link, Backhaul { latency, origin_latency, .. }) = (self.link(ap), self.backhaul);
        let beyond = if self.gateways[link.gateway].cache.contains(chunk) { 0 } else { origin_latency };
        (link.chunk_time + latency + beyond).max(1) as f64 / 1e3
    }

    /// Finds a chunk for an AP. Gives who supplies it, and how long it takes to reach the gateway.
    pub fn supply(&mut self, world: &StreamingWorld, ap: u16, chunk: ItemId, now: u64) -> (Supplier, u64) {
        let index = self.link(ap).gateway;
        let gateway = &mut self.gateways[index];
        if let Some(Holder::Member(peer)) = gateway.split.map(|split| split.holder(chunk)) {
            return (Supplier::Peer(world.gateways.members[index][peer as usize]), self.backhaul.latency);
        }
        let is_held = gateway.cache.request(chunk, 1).is_hit();
        match gateway.inbound.arrival(chunk, now) {
            Some(time) if self.filtration => (Supplier::GatewayTable, time - now),
            None if is_held => (Supplier::Gateway, 0),
            _ => {
                let wait = self.backhaul.origin_latency;
                if wait > 0 {
                    gateway.inbound.expect(chunk, now, Due { time: now + wait, is_prefetch: false });
                    self.arrivals.add(now + wait, Arrival::AtGateway(index as u16), chunk);
                }
                (Supplier::Origin, wait)
            }
        }
    }

    /// Answers a request that missed. Gives its delay too.
    pub fn demand(
        &mut self,
        world: &StreamingWorld,
        mobile: u16,
        ap: u16,
        chunk: ItemId,
        now: u64,
    ) -> (Fetch, u64) {
        if self.would_drop(ap, chunk, now) {
            return (Fetch::Dropped, self.backhaul.timeout);
        }
        let link = &mut self.links[usize::from(ap)];
        if let Some(due) = link.inbound.to_join(chunk, now, self.filtration) {
            link.inbound.expect(chunk, now, due);
            return (if due.is_prefetch { link.take_over(chunk) } else { Fetch::Merged }, due.time - now);
        }
        link.queued.remove(&chunk);
        let (fetch, crossing, latency, arrival) = match link.sending.take_if(|sending| sending.chunk == chunk)
        {
            Some(rest) => (link.take_over(chunk), rest.remaining, rest.latency, Arrival::Prefetched { ap }),
            None => {
                let (crossing, (supplier, wait)) = (link.chunk_time, self.supply(world, ap, chunk, now));
                (Fetch::From(supplier), crossing, wait + self.backhaul.latency, Arrival::Demanded { ap })
            }
        };
        let link = &mut self.links[usize::from(ap)];
        let time = link.add_demand(mobile, chunk, now, crossing) + latency;
        if time > now {
            link.inbound.expect(
                chunk,
                now,
                Due { time, is_prefetch: matches!(fetch, Fetch::TakenOver { .. }) },
            );
            self.arrivals.add(time, arrival, chunk);
        }
        (fetch, time - now)
    }

    /// Queues a prefetch, unless its chunk is under way or `room` are queued already.
    pub fn enqueue(&mut self, ap: u16, prefetch: Waiting, now: u64, room: u32) -> bool {
        let is_queued = self.links[usize::from(ap)].enqueue(prefetch, now, room);
        if is_queued {
            self.book(ap);
        }
        is_queued
    }

    fn book(&mut self, ap: u16) {
        match &mut self.agenda {
            Agenda::EachSecond(busy) => _ = busy.insert(ap),
            Agenda::Wakes(wakes) => {
                wakes.extend(self.links[usize::from(ap)].set_alarm().map(|time| Reverse((time, ap))))
            }
        }
    }

    /// When a backhaul next wakes, or a chunk next arrives.
    pub fn next_change(&self) -> u64 {
        let arrival = self.arrivals.next_time();
        match &self.agenda {
            Agenda::Wakes(wakes) => wakes.peek().map_or(arrival, |next| next.0.0.min(arrival)),
            Agenda::EachSecond(_) => arrival,
        }
    }

    /// Gives prefetches the free time up to `until`, on the backhauls that are due.
    pub fn send_prefetches(
        &mut self,
        world: &StreamingWorld,
        players: &[Player],
        until: u64,
        mut tell: impl FnMut(Carried),
    ) {
        if let Agenda::EachSecond(busy) = &mut self.agenda {
            let mut busy = std::mem::take(busy);
            busy.retain(|&ap| self.carry(world, players, ap, until, &mut tell));
            self.agenda = Agenda::EachSecond(busy);
        }
        while let Agenda::Wakes(wakes) = &mut self.agenda
            && let Some(&Reverse((_, ap))) = wakes.peek().filter(|next| next.0.0 <= until)
        {
            wakes.pop();
            self.links[usize::from(ap)].has_alarm = false;
            if self.carry(world, players, ap, until, &mut tell) {
                self.book(ap);
            }
        }
    }

    /// As `send_prefetches`, on one backhaul. Returns whether it has more to send.
    pub fn carry(
        &mut self,
        world: &StreamingWorld,
        players: &[Player],
        ap: u16,
        until: u64,
        mut tell: impl FnMut(Carried),
    ) -> bool {
        let link = &mut self.links[usize::from(ap)];
        let start = std::mem::replace(&mut link.carried_until, until);
        let mut now = link.demand_until.max(start);
        // A buffered player's requests have no set times, so its prefetch is late once the request is made.
        let is_passed =
            |mobile: u16, request| world.config.is_buffered() && players[usize::from(mobile)].next > request;
        loop {
            let link = &mut self.links[usize::from(ap)];
            if let Some(sending) = &mut link.sending {
                let spent = sending.remaining.min(until.saturating_sub(now));
                (now, sending.remaining) = (now + spent, sending.remaining - spent);
                if sending.remaining == 0 {
                    let (chunk, time) = (sending.chunk, now + sending.latency);
                    link.inbound.expect(chunk, start, Due { time, is_prefetch: true });
                    self.arrivals.add(time, Arrival::Prefetched { ap }, chunk);
                    link.sending = None;
                } else if is_passed(sending.mobile, sending.request) {
                    tell(Carried::Abandoned(
                        (sending.remaining as f64 / link.chunk_time as f64 * 1e6) as u64,
                    ));
                    link.sending = None;
                }
            }
            let Some(&Waiting { chunk, mobile, request, deadline }) = link.queue.front() else {
                return link.sending.is_some();
            };
            let is_late =
                now + link.chunk_time + self.backhaul.latency > deadline || is_passed(mobile, request);
            if !is_late && (link.sending.is_some() || now >= until) {
                return true;
            }
            link.queue.pop_front();
            if link.queued.remove(&chunk) && !is_late {
                let (remaining, (supplier, wait)) = (link.chunk_time, self.supply(world, ap, chunk, now));
                let sending =
                    Sending { chunk, mobile, request, remaining, latency: wait + self.backhaul.latency };
                self.links[usize::from(ap)].sending = Some(sending);
                tell(Carried::Begun(supplier));
            }
        }
    }

    /// The next prefetched chunk that has reached its AP by `now`, and whether a request took it over.
    pub fn landed(&mut self, now: u64) -> Option<(u16, ItemId, bool)> {
        loop {
            let (arrival, chunk) = self.arrivals.take(now)?;
            match arrival {
                Arrival::AtGateway(gateway) => self.gateways[usize::from(gateway)].inbound.settle(chunk, now),
                Arrival::Demanded { ap } => self.links[usize::from(ap)].inbound.settle(chunk, now),
                Arrival::Prefetched { ap } => {
                    let link = &mut self.links[usize::from(ap)];
                    link.inbound.settle(chunk, now);
                    return Some((ap, chunk, link.taken_over.remove(&chunk)));
                }
            }
        }
    }

    pub fn bytes(&self) -> usize {
        let gateway = |gateway: &Gateway| gateway.cache.bytes() + gateway.inbound.0.bytes();
        let nodes = self.links.iter().map(Link::bytes).chain(self.gateways.iter().map(gateway));
        nodes.sum::<usize>() + self.arrivals.bytes()
    }
}
