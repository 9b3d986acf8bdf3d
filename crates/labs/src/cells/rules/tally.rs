//! Counts what happens.

use super::event::Outcome;

const SAMPLES: u32 = 200;

#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// In the order of [`Outcome`].
    pub outcomes: [u32; 3],
    pub delay_ms: f64,
    pub writes: u64,
}

impl Totals {
    pub fn requests(self) -> u32 {
        self.outcomes.iter().sum()
    }

    pub fn since(self, earlier: Self) -> Self {
        Self {
            outcomes: std::array::from_fn(|index| self.outcomes[index] - earlier.outcomes[index]),
            delay_ms: self.delay_ms - earlier.delay_ms,
            writes: self.writes - earlier.writes,
        }
    }

    pub fn per_request(self, sum: f64) -> Option<f64> {
        (self.requests() > 0).then(|| sum / f64::from(self.requests()))
    }

    pub fn share(self, outcome: Outcome) -> Option<f64> {
        self.per_request(self.outcomes[outcome as usize].into())
    }
}

#[derive(Clone)]
pub struct Tally {
    pub totals: Totals,
    /// The totals at even steps through the run.
    pub samples: Vec<Totals>,
    /// A bit for each of the latest requests, set for a hit. The last is the lowest.
    pub latest_hits: u64,
    warmup_requests: u32,
    /// Zero until the warm-up is over, so that there are figures to show during it.
    warmup: Totals,
    stride: u32,
}

impl Tally {
    pub fn new(requests: u32, warmup_share: f64) -> Self {
        let (totals, warmup, samples) = Default::default();
        let warmup_requests = (f64::from(requests) * warmup_share) as u32;
        Self { totals, samples, latest_hits: 0, warmup_requests, warmup, stride: requests.div_ceil(SAMPLES) }
    }

    #[inline]
    pub fn add(&mut self, outcome: Outcome, delay_ms: f64, writes: u32) {
        let earlier = self.totals.requests();
        if earlier == self.warmup_requests && earlier > 0 {
            self.restart();
        }
        self.totals.outcomes[outcome as usize] += 1;
        self.totals.delay_ms += delay_ms;
        self.add_writes(writes);
        self.latest_hits = self.latest_hits << 1 | u64::from(outcome == Outcome::Hit);
        if earlier + 1 == (self.samples.len() as u32 + 1) * self.stride {
            self.samples.push(self.totals);
        }
    }

    pub fn add_writes(&mut self, writes: u32) {
        self.totals.writes += u64::from(writes);
    }

    pub fn restart(&mut self) {
        self.warmup = self.totals;
    }

    pub fn measured(&self) -> Totals {
        self.totals.since(self.warmup)
    }
}
