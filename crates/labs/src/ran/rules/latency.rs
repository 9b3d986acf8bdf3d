//! The paper's mean latency in closed form, and the split that makes it least.

use edgelab_kit::rules::split::Split;

/// The paper's τ0, τ1 and τ2, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Latencies {
    pub local: f64,
    pub peer: f64,
    pub origin: f64,
}

impl Latencies {
    pub fn gamma(self) -> f64 {
        (self.origin - self.peer) / (self.peer - self.local)
    }

    /// Equation (5). `top` gives the share of the requests that ask for the k most popular contents.
    pub fn mean(self, split: Split, top: impl Fn(u32) -> f64) -> f64 {
        let (local, held) = (top(split.local), top(split.reach()));
        local * self.local + (held - local) * self.peer + (1.0 - held) * self.origin
    }

    /// η*, solved from equation (8); the paper's (9) and (10) have a wrong exponent.
    /// `catalogue` is in multiples of one station's cache.
    pub fn optimal_eta(self, stations: u32, zipf: f64, catalogue: f64) -> f64 {
        let stations = f64::from(stations);
        let gain = self.gamma() * (stations - 1.0);
        if gain <= 1.0 {
            return 0.0;
        }
        // 1/K, which stays finite as the exponent goes to 0.
        let inverse = libm::pow(gain, -1.0 / zipf);
        let unbounded = (1.0 - inverse) / (1.0 - inverse + stations * inverse);
        // Once the stations hold the whole catalogue between them, sharing more gains nothing.
        unbounded.min((catalogue - 1.0) / (stations - 1.0)).max(0.0)
    }
}
