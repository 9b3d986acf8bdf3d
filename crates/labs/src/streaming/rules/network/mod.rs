//! What lies behind the APs: a backhaul each, the gateways, and the origin. Times are in microseconds.
//!
//! Requests come on whole seconds and go first, so each one's arrival is known at once. When a second is
//! over, prefetches get the time that they have left free in it.

pub(crate) mod gateways;
pub(crate) mod traffic;

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use edgelab_kit::cache::{Cache, ItemId, Lru};
use edgelab_kit::rules::pending::PendingTable;
use edgelab_kit::rules::split::{Holder, Split};
use rustc_hash::FxHashSet;

use super::config::{Backhaul, MICROSECONDS};
use super::parts::{Parts, Storage};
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

/// How a request that missed was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fetch {
    From(Supplier),
    /// By a fetch that the AP had under way.
    Merged,
    /// Not at all: the queue was longer than the timeout.
    Dropped,
}

/// Chunks on their way to a node. Each waiter is the time at which its copy arrives.
#[derive(Clone)]
pub(crate) struct Inbound(pub PendingTable<u64>);

impl Inbound {
    /// When the chunk's first copy arrives, if that is after `now`.
    fn arrival(&self, chunk: ItemId, now: u64) -> Option<u64> {
        self.0.waiting(chunk).iter().copied().min().filter(|&time| time > now)
    }

    fn settle(&mut self, chunk: ItemId, now: u64) {
        if self.arrival(chunk, now).is_none() {
            self.0.answer(chunk);
        }
    }

    fn expect(&mut self, chunk: ItemId, now: u64, time: u64) {
        self.settle(chunk, now);
        self.0.join(chunk, time);
    }
}

/// A prefetch that has begun to cross a backhaul.
#[derive(Clone, Copy)]
struct Sending {
    chunk: ItemId,
    remaining: u64,
    /// What it takes beyond its time on the backhaul.
    latency: u64,
}

#[derive(Clone)]
pub(crate) struct Link {
    /// A chunk's time on it; 0 if it is unlimited.
    pub chunk_time: u64,
    /// When the requests so far will have crossed.
    pub demand_until: u64,
    /// Prefetches, each with the time by which it must arrive. One that has left `queued` is void.
    queue: VecDeque<(ItemId, u64)>,
    pub queued: FxHashSet<ItemId>,
    sending: Option<Sending>,
    pub inbound: Inbound,
    gateway: usize,
}

#[derive(Clone)]
pub(crate) struct Gateway {
    pub cache: Cache<Lru>,
    inbound: Inbound,
    split: Option<Split>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Arrival {
    Demanded { ap: u16 },
    Prefetched { ap: u16 },
    AtGateway(usize),
}

#[derive(Clone)]
pub(crate) struct Network {
    backhaul: Backhaul,
    filtration: bool,
    pub links: Vec<Link>,
    pub gateways: Vec<Gateway>,
    /// The APs with prefetches to send.
    busy: BTreeSet<u16>,
    arrivals: BinaryHeap<Reverse<(u64, Arrival, ItemId)>>,
}

impl Network {
    pub fn new(world: &StreamingWorld, parts: &Parts) -> Self {
        let link = |ap| Link {
            chunk_time: world.chunk_time(ap),
            demand_until: 0,
            queue: VecDeque::new(),
            queued: FxHashSet::default(),
            sending: None,
            inbound: Inbound(PendingTable::new()),
            gateway: world.gateways.place_of(ap).0,
        };
        let gateway = |index| Gateway {
            cache: Cache::lru(world.config.backhaul.gateway_capacity),
            inbound: Inbound(PendingTable::new()),
            split: matches!(parts.storage, Storage::Split).then(|| world.gateways.split(index, world, parts)),
        };
        Self {
            backhaul: world.config.backhaul,
            filtration: parts.filtration,
            links: (0..world.aps.len() as u16).map(link).collect(),
            gateways: (0..world.gateways.members.len()).map(gateway).collect(),
            busy: BTreeSet::new(),
            arrivals: BinaryHeap::new(),
        }
    }

    fn link(&self, ap: u16) -> &Link {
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
        let merges = self.filtration && self.is_inbound(ap, chunk, now);
        !merges && self.link(ap).demand_until > now + self.backhaul.timeout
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
                    gateway.inbound.expect(chunk, now, now + wait);
                    self.arrivals.push(Reverse((now + wait, Arrival::AtGateway(index), chunk)));
                }
                (Supplier::Origin, wait)
            }
        }
    }

    /// Answers a request that missed. Gives its delay too.
    pub fn demand(&mut self, world: &StreamingWorld, ap: u16, chunk: ItemId, now: u64) -> (Fetch, u64) {
        if self.would_drop(ap, chunk, now) {
            return (Fetch::Dropped, self.backhaul.timeout);
        }
        let link = &mut self.links[usize::from(ap)];
        if let Some(time) = link.inbound.arrival(chunk, now).filter(|_| self.filtration) {
            link.inbound.expect(chunk, now, time);
            return (Fetch::Merged, time - now);
        }
        link.queued.remove(&chunk);
        let (fetch, crossing, latency, arrival) =
            match link.sending.take_if(|sending| self.filtration && sending.chunk == chunk) {
                Some(rest) => (Fetch::Merged, rest.remaining, rest.latency, Arrival::Prefetched { ap }),
                None => {
                    let (crossing, (supplier, wait)) = (link.chunk_time, self.supply(world, ap, chunk, now));
                    (Fetch::From(supplier), crossing, wait + self.backhaul.latency, Arrival::Demanded { ap })
                }
            };
        let link = &mut self.links[usize::from(ap)];
        link.demand_until = link.demand_until.max(now) + crossing;
        let time = link.demand_until + latency;
        if time > now {
            link.inbound.expect(chunk, now, time);
            self.arrivals.push(Reverse((time, arrival, chunk)));
        }
        (fetch, time - now)
    }

    /// Queues a prefetch that must arrive by `due`, unless it is under way or `room` are queued already.
    pub fn enqueue(&mut self, ap: u16, chunk: ItemId, now: u64, due: u64, room: u32) -> bool {
        let link = &mut self.links[usize::from(ap)];
        let is_under_way = link.inbound.arrival(chunk, now).is_some()
            || link.sending.is_some_and(|sending| sending.chunk == chunk);
        let is_queued = !is_under_way && link.queued.len() < room as usize && link.queued.insert(chunk);
        if is_queued {
            link.queue.push_back((chunk, due));
            self.busy.insert(ap);
        }
        is_queued
    }

    /// Gives prefetches the free time of a second that is over. Tells `begun` of each that it starts.
    pub fn send_prefetches(&mut self, world: &StreamingWorld, second: u32, mut begun: impl FnMut(Supplier)) {
        let start = u64::from(second) * MICROSECONDS;
        let mut busy = std::mem::take(&mut self.busy);
        busy.retain(|&ap| {
            let (mut now, end) = (self.link(ap).demand_until.max(start), start + MICROSECONDS);
            loop {
                let link = &mut self.links[usize::from(ap)];
                if let Some(sending) = &mut link.sending {
                    let spent = sending.remaining.min(end.saturating_sub(now));
                    (now, sending.remaining) = (now + spent, sending.remaining - spent);
                    if sending.remaining == 0 {
                        let (chunk, time) = (sending.chunk, now + sending.latency);
                        link.inbound.expect(chunk, start, time);
                        self.arrivals.push(Reverse((time, Arrival::Prefetched { ap }, chunk)));
                        link.sending = None;
                    }
                }
                let Some(&(chunk, due)) = link.queue.front() else { return link.sending.is_some() };
                let is_late = now + link.chunk_time + self.backhaul.latency > due;
                if !is_late && (link.sending.is_some() || now >= end) {
                    return true;
                }
                link.queue.pop_front();
                if link.queued.remove(&chunk) && !is_late {
                    let (remaining, (supplier, wait)) = (link.chunk_time, self.supply(world, ap, chunk, now));
                    let sending = Sending { chunk, remaining, latency: wait + self.backhaul.latency };
                    self.links[usize::from(ap)].sending = Some(sending);
                    begun(supplier);
                }
            }
        });
        self.busy = busy;
    }

    /// The next prefetched chunk that has reached its AP by `now`.
    pub fn landed(&mut self, now: u64) -> Option<(u16, ItemId)> {
        loop {
            let &Reverse((_, arrival, chunk)) = self.arrivals.peek().filter(|next| next.0.0 <= now)?;
            self.arrivals.pop();
            match arrival {
                Arrival::AtGateway(gateway) => self.gateways[gateway].inbound.settle(chunk, now),
                Arrival::Demanded { ap } => self.links[usize::from(ap)].inbound.settle(chunk, now),
                Arrival::Prefetched { ap } => {
                    self.links[usize::from(ap)].inbound.settle(chunk, now);
                    return Some((ap, chunk));
                }
            }
        }
    }

    pub fn bytes(&self) -> usize {
        let link = |link: &Link| size_of::<Link>() + link.inbound.0.bytes() + link.queue.len() * 24;
        let gateway = |gateway: &Gateway| gateway.cache.bytes() + gateway.inbound.0.bytes();
        let nodes = self.links.iter().map(link).chain(self.gateways.iter().map(gateway));
        nodes.sum::<usize>() + self.arrivals.len() * 32
    }
}
