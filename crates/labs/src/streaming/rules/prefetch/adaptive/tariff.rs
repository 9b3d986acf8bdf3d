//! What a prefetch costs at one AP, in seconds of stall.

use crate::streaming::rules::prefetch::sight::Live;
use crate::streaming::rules::world::StreamingWorld;

/// With a queue of this many seconds the price is one chunk time, which is the most that a chunk can save.
const DEAR_QUEUE: f32 = 5.0;
/// In chunk times. Half a buffer costs a sixteenth of it.
const FULL_BUFFER_PRICE: f32 = 4.0;

#[derive(Clone, Copy)]
pub(crate) struct Tariff {
    /// What the backhaul has yet to send, in microseconds.
    pub backlog: u64,
    /// The share of the buffer that holds chunks for requests to come.
    pub fill: f32,
    /// The cost of a chunk that nobody asks for.
    pub waste: f32,
    chunk_time: u64,
    chunk_seconds: f32,
    chunk_fill: f32,
}

impl Tariff {
    pub fn new(world: &StreamingWorld, live: &Live<'_>, ap: u16, claimed: u32) -> Self {
        let (link, chunk_seconds) = (live.network.link(ap), world.config.pace.chunk_seconds() as f32);
        let chunk_fill = 1.0 / world.buffer_capacity(ap).max(1) as f32;
        Self {
            backlog: link.demand_backlog(live.now) + link.prefetch_backlog(live.now),
            fill: (claimed as usize + link.queued.len()) as f32 * chunk_fill,
            waste: world.config.waste_cost as f32 * chunk_seconds,
            chunk_time: link.chunk_time,
            chunk_seconds,
            chunk_fill,
        }
    }

    /// 0 while the backhaul is idle and the buffer empty.
    pub fn price(&self) -> f32 {
        let (queue, fill) = (self.backlog as f32 / 1e6 / DEAR_QUEUE, self.fill * self.fill);
        self.chunk_seconds * (queue * queue + fill * fill * FULL_BUFFER_PRICE)
    }

    /// The least that a chunk with this chance of being asked for must bid.
    pub fn hurdle(&self, chance: f32) -> f32 {
        self.price() + (1.0 - chance) * self.waste
    }

    /// The chance at which a bid meets its hurdle.
    pub(super) fn least_chance(&self, saving: f32) -> f32 {
        (self.price() + self.waste) / (saving + self.waste)
    }

    pub fn accepts(&self, chance: f32, saving: f32) -> bool {
        chance > self.least_chance(saving)
    }

    pub(super) fn add_chunk(&mut self) {
        self.backlog += self.chunk_time;
        self.fill += self.chunk_fill;
    }
}
