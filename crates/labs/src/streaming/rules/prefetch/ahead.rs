//! Keeps the next few chunks of each stream on order at the present AP.

use smallvec::smallvec;

use super::sight::{Follower, Pacing, Sight};
use super::{NEVER, Plan, Prefetcher, Reason};
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::world::StreamingWorld;

#[derive(Clone)]
pub(crate) struct Ahead {
    /// By mobile, with its first request that is not on order.
    cursors: Vec<(Follower, u64)>,
}

impl Ahead {
    pub fn new(world: &StreamingWorld) -> Self {
        Self { cursors: Follower::of_each(world).map(|follower| (follower, 0)).collect() }
    }
}

/// The first request that can still be fetched ahead, and the second in which that changes.
pub(super) fn next_to_fetch(sight: &Sight<'_>, pacing: &Pacing) -> (u64, u32) {
    if sight.world.config.is_buffered() {
        return (pacing.next, sight.second + 1);
    }
    // What falls due in this very second is asked for, not fetched ahead.
    let next = pacing.request_at(sight.second + 1);
    (next, u32::try_from(pacing.due(next) / MICROSECONDS as i64).unwrap_or(NEVER))
}

impl Prefetcher for Ahead {
    fn due(&self, mobile: u16) -> u32 {
        self.cursors[usize::from(mobile)].0.due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let (config, (follower, ordered)) =
            (&sight.world.config, &mut self.cursors[usize::from(sight.mobile)]);
        if follower.leave(sight).is_some() {
            *ordered = 0;
        }
        if follower.due != sight.second {
            return None;
        }
        let (ap, pacing) = (sight.itinerary().stay(follower.stay).ap, sight.pacing(follower.stay));
        let (next, changes) = next_to_fetch(sight, &pacing);
        follower.sleep_until(sight, changes);
        // The next file is not known until its first chunk is asked for.
        let requests = next.max(*ordered)
            ..(next + config.read_ahead).min(next.next_multiple_of(config.file_chunks.into()));
        (!requests.is_empty()).then(|| {
            *ordered = requests.end;
            Plan { ap, orders: smallvec![sight.order(&pacing, ap, 1.0, requests)], reason: Reason::ReadAhead }
        })
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.cursors)
    }
}
