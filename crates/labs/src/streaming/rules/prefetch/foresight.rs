//! The oracle of a paced player. It keeps each stream's next chunks on order, each at the AP where it will be
//! asked for, and shortens its lead at an AP whose buffer would lose them before then. If a crowd still
//! pushes one out, it orders that again at the last moment.

use std::collections::VecDeque;
use std::ops::Range;

use super::ahead::next_to_fetch;
use super::sight::{Follower, Sight};
use super::{Order, Plan, Prefetcher, Reason};
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::world::StreamingWorld;

/// Requests to come, of one stay and one file.
#[derive(Clone)]
struct Run {
    stay: usize,
    ap: u16,
    requests: Range<u64>,
    /// For the first few, which are on order: the AP's turnover at that time.
    ordered: VecDeque<u64>,
}

#[derive(Clone)]
pub(crate) struct Foresight {
    /// By mobile, with its next `read_ahead` requests.
    windows: Vec<(Follower, VecDeque<Run>)>,
    /// By AP: how many of those it will get.
    wanted: Vec<u64>,
    /// By AP: its orders and requests so far, each of which ages what waits in its buffer.
    turnover: Vec<u64>,
}

impl Foresight {
    pub fn new(world: &StreamingWorld) -> Self {
        let windows = Follower::of_each(world).map(|follower| (follower, VecDeque::new())).collect();
        Self { windows, wanted: vec![0; world.aps.len()], turnover: vec![0; world.aps.len()] }
    }

    /// Moves the mobile's window on, so that it begins at `next`.
    fn slide(&mut self, sight: &Sight<'_>, next: u64) {
        let (config, itinerary) = (&sight.world.config, sight.itinerary());
        let (follower, runs) = &mut self.windows[usize::from(sight.mobile)];
        while let Some(run) = runs.front_mut().filter(|run| run.requests.start < next) {
            let made = next.min(run.requests.end) - run.requests.start;
            run.requests.start += made;
            run.ordered.drain(..run.ordered.len().min(made as usize));
            self.wanted[usize::from(run.ap)] -= made;
            self.turnover[usize::from(run.ap)] += made;
            if run.requests.is_empty() {
                runs.pop_front();
            }
        }
        let (mut first, mut stay) =
            runs.back().map_or((next, follower.stay), |run| (run.requests.end, run.stay));
        let (end, file_chunks) = (next + config.read_ahead, u64::from(config.file_chunks));
        while first < end && stay < itinerary.stays().len() {
            let last = end
                .min((first + 1).next_multiple_of(file_chunks))
                .min(itinerary.requests_by_end_of(stay, config));
            if first >= last {
                stay += 1;
                continue;
            }
            let ap = itinerary.stay(stay).ap;
            self.wanted[usize::from(ap)] += last - first;
            match runs.back_mut().filter(|run| run.stay == stay && !first.is_multiple_of(file_chunks)) {
                Some(run) => run.requests.end = last,
                None => runs.push_back(Run { stay, ap, requests: first..last, ordered: VecDeque::new() }),
            }
            first = last;
        }
    }
}

impl Prefetcher for Foresight {
    fn due(&self, mobile: u16) -> u32 {
        self.windows[usize::from(mobile)].0.due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let (world, follower) = (sight.world, &mut self.windows[usize::from(sight.mobile)].0);
        follower.leave(sight);
        if follower.due != sight.second {
            return None;
        }
        let (here, pacing) = (sight.itinerary().stay(follower.stay).ap, sight.pacing(follower.stay));
        let (next, mut wakes) = next_to_fetch(sight, &pacing);
        self.slide(sight, next);

        let (follower, runs) = &mut self.windows[usize::from(sight.mobile)];
        let mut plan = Plan { ap: here, orders: Default::default(), reason: Reason::Foresight };
        let latency = world.config.backhaul.latency + world.config.backhaul.origin_latency;
        for Run { stay, ap, requests, ordered } in runs {
            let turnover = &mut self.turnover[usize::from(*ap)];
            let mut order = |requests: Range<u64>, turnover: &mut u64| {
                *turnover += requests.end - requests.start;
                let due = (requests.start * pacing.step) as i64 + sight.itinerary().shift(*stay);
                plan.orders.push(Order { due, ..sight.order(&pacing, *ap, 1.0, requests) });
            };
            // While a chunk waits, the buffer takes in as many again as it serves.
            let (room, needed) = (u64::from(world.buffer_capacity(*ap)), 2 * self.wanted[usize::from(*ap)]);
            let due_within =
                |seconds: u64| pacing.request_at(sight.second + 1 + seconds.clamp(1, 1_000_000) as u32);
            if needed > room || ordered.front().is_some_and(|&then| *turnover - then > room / 2) {
                wakes = sight.second + 1;
                let last_moment = due_within((2 * (world.chunk_time(*ap) + latency)).div_ceil(MICROSECONDS));
                for (then, request) in ordered.iter_mut().zip(requests.start..last_moment) {
                    if *turnover - *then > room * 3 / 4 {
                        order(request..request + 1, turnover);
                        *then = *turnover;
                    }
                }
            }
            let (first, mut end) = (requests.start + ordered.len() as u64, requests.end);
            if needed > room {
                let window = (world.config.read_ahead * pacing.step) as f64 / MICROSECONDS as f64;
                end = end.min(due_within((window * room as f64 / needed as f64) as u64));
            }
            if first < end {
                ordered.extend(*turnover..*turnover + (end - first));
                order(first..end, turnover);
            }
        }
        follower.sleep_until(sight, wakes);
        (!plan.orders.is_empty()).then_some(plan)
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let runs: usize = self.windows.iter().map(|(_, runs)| runs.len()).sum();
        size_of_val(&*self.windows)
            + 2 * size_of_val(&*self.wanted)
            + runs * size_of::<Run>()
            + self.wanted.iter().sum::<u64>() as usize * 8
    }
}
