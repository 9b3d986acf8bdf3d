//! The catalogue, and who asks for what.

use edgelab_kit::cache::{ItemId, next_uses};
use edgelab_kit::data::RequestTrace;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::math::statistics::zipf_weights;

use super::config::Config;

#[derive(Clone, Copy)]
pub struct Request {
    pub object: ItemId,
    pub ap: u16,
    /// Among the phones of its AP.
    pub phone: u16,
}

pub struct Workload {
    /// For each object, the chance that a request is for it. It never rises from one object to the next.
    pub popularity: Vec<f64>,
    pub sizes: Vec<u32>,
    pub requests: Vec<Request>,
}

impl Workload {
    /// In each round every AP gets one request, in an order of the round's own.
    pub fn zipf(config: &Config, aps: u32, seed: u64) -> Self {
        let zipf = Weighted::zipf(config.objects, config.zipf);
        let (mut objects, mut phones) =
            (Random::stream(seed, "requests", 0), Random::stream(seed, "phones", 0));
        let turns = (0..config.requests).flat_map(|round| Random::stream(seed, "turns", round).shuffled(aps));
        let mut requests = Vec::with_capacity((config.requests * aps) as usize);
        requests.extend(turns.map(|ap| Request {
            object: zipf.draw(&mut objects),
            ap: ap as u16,
            phone: phones.below(config.phones) as u16,
        }));

        let weights = zipf_weights(config.objects, config.zipf);
        let total: f64 = weights.clone().sum();
        let mut sizes = Random::stream(seed, "sizes", 0);
        Self {
            popularity: weights.map(|weight| weight / total).collect(),
            sizes: (0..config.objects).map(|_| 1 + sizes.below(config.max_size)).collect(),
            requests,
        }
    }

    /// Popularity is the share of the whole trace. A request goes to a random AP, unless the trace names one.
    /// Sizes are in units of their mean, rounded, and at least 1.
    pub fn replaying(config: &Config, trace: &RequestTrace, aps: u32, seed: u64) -> Self {
        let ranking = trace.ranking();
        let [mut turns, mut phones] = ["turns", "phones"].map(|name| Random::stream(seed, name, 0));
        let request = |(index, &object): (usize, &u32)| Request {
            object: ranking.ranks[object as usize],
            ap: trace.ap_among(index, aps).unwrap_or_else(|| turns.below(aps)) as u16,
            phone: phones.below(config.phones) as u16,
        };
        let unit = trace.mean_size().unwrap_or(1.0).max(1.0);
        let size = |&(object, _): &(u32, u32)| {
            trace
                .sizes
                .get(object as usize)
                .map_or(1, |&bytes| (libm::round(f64::from(bytes) / unit) as u32).max(1))
        };
        let share = |&(_, count): &(u32, u32)| f64::from(count) / trace.objects.len() as f64;
        Self {
            popularity: ranking.objects.iter().map(share).collect(),
            sizes: ranking.objects.iter().map(size).collect(),
            requests: trace.objects.iter().enumerate().map(request).collect(),
        }
    }

    pub fn objects(&self) -> u32 {
        self.sizes.len() as u32
    }

    /// For each request, the index of the next one for the same object at the same AP.
    pub fn next_uses(&self) -> Vec<u64> {
        let pair = |request: &Request| u32::from(request.ap) * self.objects() + request.object;
        next_uses(&self.requests.iter().map(pair).collect::<Vec<_>>())
    }
}
