//! Counts what happens, and turns the counts into metrics.

use edgelab_kit::contract::model::Measurements;

use super::event::Source;

const SAMPLES: u64 = 200;

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub by_tier: [u32; 3],
    pub delay_ms: f64,
    saved_ms: f64,
}

impl Totals {
    pub fn requests(self) -> u32 {
        self.by_tier.iter().sum()
    }

    pub fn since(self, earlier: Self) -> Self {
        Self {
            by_tier: std::array::from_fn(|tier| self.by_tier[tier] - earlier.by_tier[tier]),
            delay_ms: self.delay_ms - earlier.delay_ms,
            saved_ms: self.saved_ms - earlier.saved_ms,
        }
    }

    pub fn per_request(self, sum: f64) -> Option<f64> {
        (self.requests() > 0).then(|| sum / f64::from(self.requests()))
    }
}

#[derive(Clone)]
pub struct Tally {
    totals: Totals,
    warmup_requests: u32,
    /// Zero until the warm-up is over, so that there are figures to show during it.
    warmup: Totals,
    stride: u32,
    /// The totals so far, and the share held by unknown objects.
    pub samples: Vec<(Totals, Option<f64>)>,
}

impl Tally {
    pub fn new(requests: u64, warmup_share: f64) -> Self {
        let (totals, warmup, samples) = Default::default();
        let warmup_requests = (requests as f64 * warmup_share) as u32;
        Self { totals, warmup_requests, warmup, stride: requests.div_ceil(SAMPLES) as u32, samples }
    }

    pub fn add(&mut self, source: Source, delay_ms: f64, saved_ms: f64) {
        if self.totals.requests() == self.warmup_requests {
            self.restart();
        }
        self.totals.by_tier[source.tier()] += 1;
        self.totals.delay_ms += delay_ms;
        self.totals.saved_ms += saved_ms;
    }

    pub fn restart(&mut self) {
        self.warmup = self.totals;
    }

    pub fn wants_sample(&self) -> bool {
        self.totals.requests().is_multiple_of(self.stride)
    }

    pub fn sample(&mut self, unknown_share: Option<f64>) {
        self.samples.push((self.totals, unknown_share));
    }

    pub fn measurements(&self, unknown_share: Option<f64>) -> Measurements {
        let measured = self.totals.since(self.warmup);
        let [edge, router, origin] = measured.by_tier.map(f64::from);
        let means =
            [measured.delay_ms, edge, router, origin, measured.saved_ms].map(|sum| measured.per_request(sum));
        [&means[..], &[unknown_share, Some(measured.requests().into())]].concat()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.samples)
    }
}
