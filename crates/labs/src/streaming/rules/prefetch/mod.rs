//! What decides to fetch chunks before they are asked for. Most prefetchers never look into a cache,
//! which is what lets a batch run replay the APs one by one.

pub(crate) mod adaptive;
pub(crate) mod ahead;
pub(crate) mod bids;
pub(crate) mod foresight;
pub(crate) mod market;
mod outlooks;
pub(crate) mod own;
mod passages;
pub(crate) mod planner;
pub(crate) mod prediction;
pub(crate) mod priced;
mod ramps;
mod recent;
pub(crate) mod rehearsal;
pub(crate) mod sight;
pub(crate) mod stays;

use std::any::Any;
use std::ops::Range;

use edgelab_kit::cache::ItemId;
use smallvec::SmallVec;

use self::adaptive::WinningBid;
use self::planner::{Forecast, Picked};
use self::sight::Sight;
use super::config::{Config, MICROSECONDS};
use super::world::StreamingWorld;

pub(crate) const NEVER: u32 = u32::MAX;

/// A message to one AP.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Order {
    pub target: u16,
    pub probability: f64,
    /// Of one file. Empty if that ends before the mobile is expected there.
    pub chunks: Range<ItemId>,
    /// The first of them, as a place in the mobile's stream.
    pub request: u64,
    /// When that is expected to be asked for, in microseconds of the run.
    pub due: i64,
    /// The chunks that cannot arrive by this time are not sent.
    pub lapses: u64,
}

impl Order {
    /// When the chunk of one of its requests must have arrived. A paced player asks on a whole second.
    pub fn deadline(&self, request: u64, config: &Config) -> u64 {
        if config.is_buffered() {
            return self.lapses;
        }
        let due = self.due + ((request - self.request) * config.pace.chunk_microseconds) as i64;
        self.lapses.min(due.max(0) as u64 / MICROSECONDS * MICROSECONDS)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    pub ap: u16,
    pub orders: SmallVec<[Order; 4]>,
    pub reason: Reason,
}

impl Plan {
    /// Joins it to the last order, if it goes on from there. The lower probability stands.
    pub fn add(&mut self, order: Order, config: &Config) {
        let goes_on = |last: &&mut Order| {
            (last.target, last.request + last.chunks.len() as u64) == (order.target, order.request)
                && !order.request.is_multiple_of(config.file_chunks.into())
        };
        match self.orders.last_mut().filter(goes_on) {
            Some(last) => {
                (last.chunks.end, last.probability) =
                    (order.chunks.end, last.probability.min(order.probability))
            }
            None => self.orders.push(order),
        }
    }
}

/// The rule that made a plan, with the numbers that decided it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    Forecast(Forecast, Picked),
    /// An auction, this many seconds into the stay.
    Auction {
        elapsed: u32,
        price: f64,
    },
    /// The first bid that won at a next AP, or else at the present one.
    Stall(WinningBid),
    ReadAhead,
    /// A program's own prefetcher, which says why itself.
    Own,
    Foresight,
    Rehearsal,
}

impl Reason {
    /// Whether such plans come with nearly every request.
    pub fn is_routine(self) -> bool {
        match self {
            Self::Forecast(..) | Self::Auction { .. } => false,
            Self::Stall(bid) => bid.is_here,
            Self::ReadAhead | Self::Own | Self::Foresight | Self::Rehearsal => true,
        }
    }
}

pub(crate) trait Prefetcher: Any {
    /// The second of the mobile's next turn that has anything to do.
    fn due(&self, mobile: u16) -> u32;

    /// Does all that is due for the mobile in this second. Turns must come in order of second, then
    /// mobile, unless it is personal.
    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan>;

    /// Hears whose turns come next, so that it can fetch their tables from memory all at once.
    fn expect(&self, _world: &StreamingWorld, _mobiles: &[u16]) {}

    /// Whether no mobile's turns have a say in another's, so that a batch run may take one mobile at a time.
    fn is_personal(&self) -> bool {
        false
    }

    /// Frees what a personal one has learnt of a mobile whose turns are over.
    fn forget(&mut self, _mobile: u16) {}

    /// Where it expects a mobile in this stay to go, the likeliest first.
    fn next_aps(&self, _world: &StreamingWorld, _mobile: u16, _stay: usize) -> Vec<(u16, f64)> {
        Vec::new()
    }

    /// For one that scores its predictions: leaves earlier seconds out.
    fn score_from(&mut self, _second: u32) {}

    fn duplicate(&self) -> Box<dyn Prefetcher>;

    fn bytes(&self) -> usize;
}

impl Clone for Box<dyn Prefetcher> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}
