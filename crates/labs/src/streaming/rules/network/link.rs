//! One AP's backhaul. Times are in microseconds of the run.

use std::collections::VecDeque;

use edgelab_kit::cache::ItemId;
use rustc_hash::FxHashSet;

use super::Fetch;
use super::inbound::Inbound;
use crate::streaming::rules::config::FOREVER;

/// A prefetch in the queue, for a mobile's request.
#[derive(Clone, Copy)]
pub(crate) struct Waiting {
    pub chunk: ItemId,
    pub mobile: u16,
    pub request: u64,
    /// It is not begun unless it can arrive by then.
    pub deadline: u64,
}

/// A prefetch that has begun to cross.
#[derive(Clone, Copy)]
pub(super) struct Sending {
    pub chunk: ItemId,
    pub mobile: u16,
    pub request: u64,
    pub remaining: u64,
    /// What it takes beyond its time on the backhaul.
    pub latency: u64,
}

/// A request's chunk, and when it will have crossed.
#[derive(Clone, Copy)]
struct Demand {
    chunk: ItemId,
    mobile: u16,
    crossed: u64,
}

/// A chunk that is crossing, or waits to go on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    pub chunk: ItemId,
    pub mobile: u16,
    pub is_prefetch: bool,
    /// From 0 to 1.
    pub progress: f64,
}

#[derive(Clone)]
pub(crate) struct Link {
    /// A chunk's time on it; 0 if it is unlimited.
    pub chunk_time: u64,
    /// When the requests so far will have crossed.
    pub demand_until: u64,
    demands: VecDeque<Demand>,
    /// One that has left `queued` is void.
    pub(super) queue: VecDeque<Waiting>,
    pub queued: FxHashSet<ItemId>,
    pub(super) sending: Option<Sending>,
    /// Prefetches have had the free time up to here.
    pub(super) carried_until: u64,
    pub(super) has_alarm: bool,
    pub inbound: Inbound,
    /// The prefetches under way that a request waits for.
    pub(super) taken_over: FxHashSet<ItemId>,
    pub(super) gateway: usize,
}

impl Link {
    pub(super) fn new(chunk_time: u64, gateway: usize) -> Self {
        Self {
            chunk_time,
            demand_until: 0,
            demands: VecDeque::new(),
            queue: VecDeque::new(),
            queued: FxHashSet::default(),
            sending: None,
            carried_until: 0,
            has_alarm: false,
            inbound: Inbound::new(),
            taken_over: FxHashSet::default(),
            gateway,
        }
    }

    /// Gives when it will have crossed.
    pub(super) fn add_demand(&mut self, mobile: u16, chunk: ItemId, now: u64, crossing: u64) -> u64 {
        self.demand_until = self.demand_until.max(now) + crossing;
        while self.demands.front().is_some_and(|oldest| oldest.crossed <= now) {
            self.demands.pop_front();
        }
        self.demands.push_back(Demand { chunk, mobile, crossed: self.demand_until });
        self.demand_until
    }

    pub(super) fn take_over(&mut self, chunk: ItemId) -> Fetch {
        Fetch::TakenOver { first: self.taken_over.insert(chunk) }
    }

    pub(super) fn enqueue(&mut self, prefetch: Waiting, now: u64, room: u32) -> bool {
        let is_queued = !self.is_under_way(prefetch.chunk, now)
            && self.queued.len() < room as usize
            && self.queued.insert(prefetch.chunk);
        if is_queued {
            if self.sending.is_none() && self.queue.is_empty() {
                self.carried_until = now;
            }
            self.queue.push_back(prefetch);
        }
        is_queued
    }

    /// When a prefetch may next begin or end, unless an alarm is set. Requests can only put that off.
    pub(super) fn set_alarm(&mut self) -> Option<u64> {
        let wait = self.sending.map_or(1, |sending| sending.remaining);
        (!std::mem::replace(&mut self.has_alarm, true))
            .then(|| self.demand_until.max(self.carried_until) + wait)
    }

    pub fn is_under_way(&self, chunk: ItemId, now: u64) -> bool {
        self.sending.is_some_and(|sending| sending.chunk == chunk) || self.inbound.first(chunk, now).is_some()
    }

    fn still_to_send(&self, sending: Sending, now: u64) -> u64 {
        sending.remaining.saturating_sub(now.saturating_sub(self.demand_until.max(self.carried_until)))
    }

    /// The time that the requests so far still need.
    pub fn demand_backlog(&self, now: u64) -> u64 {
        self.demand_until.saturating_sub(now)
    }

    /// The time that the prefetches so far still need.
    pub fn prefetch_backlog(&self, now: u64) -> u64 {
        let queued = (self.queued.len() as u64).saturating_mul(self.chunk_time).min(FOREVER);
        queued + self.sending.map_or(0, |sending| self.still_to_send(sending, now))
    }

    /// The requests' chunks in their order, then the prefetch that has begun. The first is being sent.
    pub fn crossings(&self, now: u64) -> impl Iterator<Item = Crossing> {
        let crossing = |chunk, mobile, is_prefetch, left: u64| Crossing {
            chunk,
            mobile,
            is_prefetch,
            progress: (1.0 - left as f64 / self.chunk_time.max(1) as f64).max(0.0),
        };
        let demands = self.demands.iter().filter(move |demand| demand.crossed > now);
        let prefetch =
            self.sending.map(|it| crossing(it.chunk, it.mobile, true, self.still_to_send(it, now)));
        demands.map(move |it| crossing(it.chunk, it.mobile, false, it.crossed - now)).chain(prefetch)
    }

    pub(super) fn bytes(&self) -> usize {
        let queues = self.queue.len() * (size_of::<Waiting>() + 8) + self.demands.len() * size_of::<Demand>();
        size_of::<Self>() + self.inbound.0.bytes() + queues
    }
}
