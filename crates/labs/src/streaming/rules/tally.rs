//! Counts what happens, and turns the counts into metrics. Every count is a whole number, so the
//! order of adding cannot change a result.

use edgelab_kit::cache::Access;
use edgelab_kit::contract::model::Measurements;
use edgelab_kit::math::statistics::ratio;

use super::network::traffic::Traffic;
use super::network::{Carried, Fetch, Supplier};
use super::player::Viewing;
use super::prefetch::Plan;
use super::prefetch::planner::Forecast;
use super::store::{Served, Source};
use super::world::StreamingWorld;

const INTERVALS: u32 = 480;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    pub requests: u64,
    pub cache_hits: u64,
    pub buffer_hits: u64,
    pub phone_hits: u64,
    prefetched: u64,
    prefetches_used: u64,
}

impl std::ops::Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            requests: self.requests + other.requests,
            cache_hits: self.cache_hits + other.cache_hits,
            buffer_hits: self.buffer_hits + other.buffer_hits,
            phone_hits: self.phone_hits + other.phone_hits,
            prefetched: self.prefetched + other.prefetched,
            prefetches_used: self.prefetches_used + other.prefetches_used,
        }
    }
}

impl Counts {
    #[inline]
    fn add_request(&mut self, served: Served) {
        self.requests += 1;
        match served.source {
            Source::Cache => self.cache_hits += 1,
            Source::Buffer => self.buffer_hits += 1,
            Source::Phone => self.phone_hits += 1,
            Source::Origin => {}
        }
        self.prefetches_used += u64::from(served.first_use);
    }

    pub fn hits(&self) -> u64 {
        self.cache_hits + self.buffer_hits + self.phone_hits
    }

    pub fn hit_ratio(&self) -> Option<f64> {
        ratio(self.hits(), self.requests)
    }

    pub fn prefetch_per_request(&self) -> Option<f64> {
        ratio(self.prefetched, self.requests)
    }
}

pub(crate) fn total(intervals: &[Counts]) -> Counts {
    intervals.iter().fold(Counts::default(), |sum, &counts| sum + counts)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PredictionScore {
    /// Arrivals at an AP, each of which looks the mobile up in the name service.
    pub arrivals: u64,
    handoffs: u64,
    predicted_handoffs: u64,
    /// Handoffs to the AP that was ranked first, second and third.
    by_rank: [u64; 3],
    forecast_stays: u64,
    stay_error_seconds: u64,
    plans: u64,
    lead_seconds: u64,
    orders: u64,
    ordered_chunks: u64,
}

impl PredictionScore {
    /// `rank` is `None` if there was no prediction, and `Some(None)` if it did not name the AP at all.
    pub fn add_handoff(&mut self, rank: Option<Option<usize>>, stay_error: Option<u32>) {
        self.handoffs += 1;
        self.predicted_handoffs += u64::from(rank.is_some());
        if let Some(count) = rank.flatten().and_then(|rank| self.by_rank.get_mut(rank)) {
            *count += 1;
        }
        self.forecast_stays += u64::from(stay_error.is_some());
        self.stay_error_seconds += u64::from(stay_error.unwrap_or(0));
    }

    pub fn add_plan(&mut self, plan: &Plan, forecast: Forecast) {
        self.plans += 1;
        self.lead_seconds += u64::from(forecast.seconds - forecast.prefetch_after);
        self.orders += plan.orders.len() as u64;
        self.ordered_chunks += plan.orders.iter().map(|order| order.chunks.len() as u64).sum::<u64>();
    }

    fn accuracy(&self, top: usize) -> Option<f64> {
        ratio(self.by_rank[..top].iter().sum(), self.predicted_handoffs)
    }

    /// An arrival's update and the answer to it, and after a handoff the notice to the AP that was left.
    fn name_messages(&self) -> u64 {
        2 * self.arrivals + self.handoffs
    }

    fn guideline_mb(&self, world: &StreamingWorld, seconds: u32) -> Option<f64> {
        let lead = ratio(self.lead_seconds, self.plans)?;
        let targets = ratio(self.orders, self.plans)?;
        let arrival_rate = ratio(self.handoffs, world.aps.len() as u64 * u64::from(seconds))?;
        let chunks = ratio(self.ordered_chunks, self.orders)?;
        Some(lead * targets * arrival_rate * chunks * world.config.chunk_mb)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tally {
    /// Earlier seconds are a warm-up, and are not counted.
    pub first_second: u32,
    pub interval_seconds: u32,
    pub intervals: Vec<Counts>,
    traffic: Traffic,
    /// By mobile, as the warm-up ends. Empty without one.
    pub warm_up_viewings: Vec<Viewing>,
    /// Of all viewers together, at the end of each interval that is over. Only a run with a network has them.
    pub viewings: Vec<Viewing>,
}

/// Counts for a tally while the seconds only rise, and so looks an interval up once.
pub(crate) struct Counter<'a> {
    tally: &'a mut Tally,
    counts: Counts,
    /// The end of the interval, or of the warm-up, that `counts` belong to.
    until: u32,
}

impl Counter<'_> {
    #[inline]
    pub fn add_request(&mut self, second: u32, served: Served) {
        self.at(second).add_request(served);
    }

    #[inline]
    pub fn add_prefetch(&mut self, second: u32, access: Access) {
        self.at(second).prefetched += u64::from(matches!(access, Access::Admitted { .. }));
    }

    #[inline]
    fn at(&mut self, second: u32) -> &mut Counts {
        if second >= self.until {
            self.hand_in();
            self.until = (second + 1).next_multiple_of(self.tally.interval_seconds);
        }
        &mut self.counts
    }

    #[cold]
    fn hand_in(&mut self) {
        let counts = std::mem::take(&mut self.counts);
        if self.until > self.tally.first_second {
            let interval = self.tally.at(self.until - 1);
            *interval = *interval + counts;
        }
    }
}

impl Drop for Counter<'_> {
    fn drop(&mut self) {
        self.hand_in();
    }
}

impl Tally {
    pub fn new(seconds: u32) -> Self {
        let interval_seconds = seconds.div_ceil(INTERVALS);
        Self {
            first_second: 0,
            traffic: Traffic::default(),
            warm_up_viewings: Vec::new(),
            viewings: Vec::new(),
            interval_seconds,
            intervals: vec![Counts::default(); seconds.div_ceil(interval_seconds) as usize],
        }
    }

    fn at(&mut self, second: u32) -> &mut Counts {
        &mut self.intervals[(second / self.interval_seconds) as usize]
    }

    pub fn add_request(&mut self, second: u32, served: Served) {
        if second >= self.first_second {
            self.at(second).add_request(served);
        }
    }

    /// Adds what a batch has counted on a copy.
    pub fn absorb(&mut self, copy: &Self) {
        self.intervals.iter_mut().zip(&copy.intervals).for_each(|(own, &more)| *own = *own + more);
    }

    pub fn counter(&mut self) -> Counter<'_> {
        Counter { until: self.first_second, counts: Counts::default(), tally: self }
    }

    pub fn add_prefetch(&mut self, second: u32, access: Access) {
        self.at(second).prefetched +=
            u64::from(second >= self.first_second && matches!(access, Access::Admitted { .. }));
    }

    /// A prefetch counts once it begins to cross a backhaul.
    pub fn add_carried(&mut self, second: u32, carried: Carried) {
        match carried {
            _ if second < self.first_second => {}
            Carried::Begun(supplier) => {
                self.at(second).prefetched += 1;
                self.traffic.add_supply(supplier);
            }
            Carried::Abandoned(millionths) => self.traffic.unsent_millionths += millionths,
        }
    }

    pub fn add_supply(&mut self, second: u32, supplier: Supplier) {
        if second >= self.first_second {
            self.traffic.add_supply(supplier);
        }
    }

    pub fn add_fetch(&mut self, second: u32, fetch: Fetch, delay: u64) {
        if second >= self.first_second {
            self.traffic.add_fetch(fetch, delay);
        }
    }

    pub fn measurements(
        &self,
        score: Option<&PredictionScore>,
        world: &StreamingWorld,
        seconds: u32,
        mut viewings: Vec<Viewing>,
    ) -> Measurements {
        let earlier = self.warm_up_viewings.iter().copied().chain(std::iter::repeat(Viewing::default()));
        let (mut starters, mut start_wait) = (0, 0);
        for (viewing, earlier) in viewings.iter_mut().zip(earlier) {
            if earlier.watched() == 0 && viewing.watched() > 0 {
                (starters, start_wait) = (starters + 1, start_wait + viewing.waiting);
            }
            *viewing = *viewing - earlier;
        }
        viewings.retain(|viewing| viewing.watched() > 0);
        let viewing = viewings.iter().fold(Viewing::default(), |sum, &viewing| sum + viewing);
        let never_stalled = viewings.iter().filter(|viewing| viewing.paused == 0).count();
        let (all, traffic) = (total(&self.intervals), &self.traffic);
        let per_request = |sum: f64| (all.requests > 0).then(|| sum / all.requests as f64);
        let carried = all.requests - all.hits() - traffic.merged - traffic.dropped + all.prefetched;
        vec![
            all.hit_ratio(),
            ratio(all.cache_hits, all.requests),
            ratio(all.buffer_hits, all.requests),
            Some(all.requests as f64),
            all.prefetch_per_request(),
            // What was fetched in a warm-up may be used after it.
            ratio(all.prefetched.saturating_sub(all.prefetches_used), all.prefetched),
            score.and_then(|score| score.accuracy(1)),
            score.and_then(|score| score.accuracy(2)),
            score.and_then(|score| score.accuracy(3)),
            score.and_then(|score| ratio(score.stay_error_seconds, score.forecast_stays)),
            score.and_then(|score| ratio(score.orders, score.plans)),
            score.and_then(|score| score.guideline_mb(world, seconds - self.first_second)),
            ratio(all.phone_hits, all.requests),
            per_request(traffic.delay as f64 / 1e3),
            (all.requests > 0).then(|| traffic.p95_delay(all.requests) as f64),
            viewing.stall_time(),
            ratio(traffic.dropped, all.requests),
            per_request((carried as f64 - traffic.unsent_millionths as f64 / 1e6).max(0.0)),
            ratio(carried - traffic.spared_origin, all.requests),
            ratio(viewing.stalls, viewing.watched()).map(|stalls| stalls * 3600e6),
            ratio(start_wait, starters).map(|microseconds| microseconds / 1e6),
            ratio(never_stalled as u64, viewings.len() as u64),
            score.map(|score| score.arrivals as f64),
            score.map(|score| score.name_messages() as f64),
            score.map(|score| score.orders as f64),
        ]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.intervals) + size_of_val(&*self.viewings) + self.traffic.bytes()
    }
}
