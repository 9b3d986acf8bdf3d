//! Counts what happens, and turns the counts into metrics and charts.

use edgelab_kit::contract::model::{Measurements, World};
use edgelab_kit::math::statistics::ratio;
use edgelab_kit::view::{Chart, Plot, Series, Tone};

use super::journey::Source;
use super::latency::Latencies;
use super::network::Network;
use super::timing::Time;
use super::uplink;
use super::world::RanWorld;

const SAMPLES: u32 = 480;

/// Every request ends up in one of `local`, `phone`, `peer`, `origin` and `merged`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Counts {
    pub requests: u32,
    pub local: u32,
    pub phone: u32,
    pub peer: u32,
    pub origin: u32,
    pub merged: u32,
    pub overflowed: u32,
    pub gateway_requests: u32,
    pub hops: u64,
    pub answered: u32,
    waited_ms: Option<f64>,
}

impl Counts {
    fn per_request(&self, count: impl Into<u64>) -> Option<f64> {
        ratio(count.into(), self.requests.into())
    }

    fn origin_load(&self) -> Option<f64> {
        self.per_request(self.origin)
    }

    fn mean_hops(&self) -> Option<f64> {
        self.per_request(self.hops)
    }

    fn latency(&self) -> Option<f64> {
        Some(self.waited_ms? / f64::from(self.answered))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tally {
    pub counts: Counts,
    requests_per_sample: u32,
    /// Each with the clock's time.
    samples: Vec<(f32, Counts)>,
}

impl Tally {
    pub fn new(requests: u32) -> Self {
        Self {
            counts: Counts::default(),
            requests_per_sample: requests.div_ceil(SAMPLES),
            samples: Vec::new(),
        }
    }

    pub fn add_request(&mut self, world: &RanWorld, time: Time) {
        if self.counts.requests.is_multiple_of(self.requests_per_sample) {
            let moment = time as f64 / world.config.timing.tick() as f64;
            self.samples.push((world.clock().time(moment).ceil() as f32, self.counts));
        }
        self.counts.requests += 1;
    }

    /// The link from a station to the gateway is counted apart, since merged requests cross it too.
    pub fn add_source(&mut self, source: Source, origin_hops: u32) {
        let counts = &mut self.counts;
        let (count, hops) = match source {
            Source::Station => (&mut counts.local, 0),
            Source::Phone(_) => (&mut counts.phone, 0),
            Source::Linked(_) | Source::Peer(_) => (&mut counts.peer, 1),
            Source::Origin => (&mut counts.origin, origin_hops - 1),
        };
        *count += 1;
        counts.hops += u64::from(hops);
        counts.gateway_requests += u32::from(matches!(source, Source::Peer(_) | Source::Origin));
    }

    pub fn add_answer(&mut self, latency: Option<f64>) {
        self.counts.answered += 1;
        self.counts.waited_ms = latency.map(|latency| self.counts.waited_ms.unwrap_or(0.0) + latency);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.samples)
    }
}

pub(super) fn measurements(network: &Network) -> Measurements {
    let (world, scheme, counts) = (&network.world, network.scheme, &network.tally.counts);
    let mut latencies = world.config.latencies;
    if scheme.linked {
        latencies = Latencies { peer: (latencies.peer / 2.0).max(latencies.local), ..latencies };
    }
    vec![
        counts.origin_load(),
        counts.mean_hops(),
        Some(counts.gateway_requests.into()),
        counts.latency(),
        Some(latencies.mean(network.split, |count| world.top(count))),
        counts.per_request(counts.local),
        counts.per_request(counts.phone),
        counts.per_request(counts.peer),
        counts.per_request(counts.merged),
        counts.per_request(counts.overflowed),
        (!scheme.linked).then_some(network.uplinks.peak.into()),
        (!scheme.linked).then(|| uplink::rate_needed(network.split.shared, latencies.peer)),
        world.config.optimal_eta().filter(|_| scheme.eta.is_none()),
        Some(counts.requests.into()),
    ]
}

pub(super) fn charts(network: &Network) -> Vec<Chart> {
    let (world, tally) = (&network.world, &network.tally);
    let now = (world.clock().time(network.moment as f64).ceil() as f32, tally.counts);
    let so_far = |title, share, value: fn(&Counts) -> Option<f64>| {
        let point = |(time, counts): &(f32, Counts)| Some((*time, value(counts)? as f32));
        Chart::new(
            title,
            share,
            Plot::Compared(tally.samples.iter().chain([&now]).filter_map(point).collect()),
        )
    };
    let mut charts = vec![
        so_far("Origin load so far", true, Counts::origin_load),
        so_far("Hops so far", false, Counts::mean_hops),
        so_far("Gateway requests so far", false, |counts| Some(counts.gateway_requests.into())),
    ];
    if world.config.timing.is_timed() {
        charts.push(so_far("Latency so far (ms)", false, Counts::latency));
    }
    let curve = Series::new("", Tone::Accent, world.latency_curve());
    let present = world.config.latencies.mean(network.split, |count| world.top(count));
    charts.push(Chart {
        across: Some("shared part η".to_owned()),
        place: world.config.optimal_eta().map(|eta| (format!("optimum {eta:.2}"), eta as f32)),
        level: (!network.scheme.linked).then(|| (format!("this split: {present:.1} ms"), present as f32)),
        ..Chart::new("Latency over η (ms)", false, Plot::Lines(vec![curve]))
    });
    charts
}
