//! What decides to fetch chunks before they are asked for. A prefetcher never looks into a cache,
//! which is what lets a batch run replay the APs one by one.

pub(crate) mod ahead;
pub(crate) mod bids;
pub(crate) mod market;
mod passages;
pub(crate) mod planner;
pub(crate) mod prediction;
pub(crate) mod priced;

use std::any::Any;
use std::ops::Range;

use edgelab_kit::cache::ItemId;
use smallvec::SmallVec;

use self::planner::Forecast;
use super::world::StreamingWorld;

pub(crate) const NEVER: u32 = u32::MAX;

/// A message to one AP.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Order {
    pub target: u16,
    pub probability: f64,
    /// Of one file. Empty if that ends before the mobile is expected there.
    pub chunks: Range<ItemId>,
    /// When the first of them falls due, in microseconds of the run.
    pub due: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    pub ap: u16,
    pub orders: SmallVec<[Order; 4]>,
    pub reason: Reason,
}

/// The rule that made a plan, with the numbers that decided it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    Forecast(Forecast),
    /// An auction, this many seconds into the stay.
    Auction {
        elapsed: u32,
        price: f64,
    },
    ReadAhead,
    Foresight,
}

impl Reason {
    /// Whether such plans come with nearly every request.
    pub fn is_routine(self) -> bool {
        matches!(self, Self::ReadAhead | Self::Foresight)
    }
}

pub(crate) trait Prefetcher: Any {
    /// The second of the mobile's next turn that has anything to do.
    fn due(&self, mobile: u16) -> u32;

    /// Does all that is due for the mobile in this second. Turns must come in order of second, then
    /// mobile, unless it is personal.
    fn turn(&mut self, world: &StreamingWorld, second: u32, mobile: u16) -> Option<Plan>;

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

    /// Leaves earlier seconds out of that score.
    fn score_from(&mut self, _second: u32) {}

    fn duplicate(&self) -> Box<dyn Prefetcher>;

    fn bytes(&self) -> usize;
}

impl Clone for Box<dyn Prefetcher> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}
