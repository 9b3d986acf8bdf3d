//! Random draws that are the same on every platform and in every release.
//!
//! Only the generator's raw output is taken from `rand`, whose distributions may change between versions.

use rand::RngCore;
use rand_pcg::Pcg32;

#[derive(Clone, Debug)]
pub struct Random(Pcg32);

impl Random {
    /// The stream of one component, and of one member (a mobile, say) within it.
    /// Streams are independent, so a change in one component's draws moves no other's.
    pub fn stream(seed: u64, component: &str, member: u32) -> Self {
        let name = component.bytes().fold(0, |hash, byte| mix(hash ^ u64::from(byte)));
        let stream = mix(name ^ u64::from(member));
        Self(Pcg32::new(mix(mix(seed) ^ stream), stream))
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    /// Uniform in 0..`count`.
    pub fn below(&mut self, count: u32) -> u32 {
        ((u128::from(self.0.next_u64()) * u128::from(count)) >> 64) as u32
    }

    /// The numbers 0..`count` in random order, drawn only as they are asked for.
    pub fn shuffled(mut self, count: u32) -> impl Iterator<Item = u32> {
        let mut order: Vec<u32> = (0..count).collect();
        (0..count).map(move |drawn| {
            order.swap(drawn as usize, (drawn + self.below(count - drawn)) as usize);
            order[drawn as usize]
        })
    }

    /// The wait for the next event of a Poisson process.
    pub fn exponential(&mut self, mean: f64) -> f64 {
        -mean * libm::log(1.0 - self.unit())
    }

    /// With mean 0 and the standard deviation `sigma`. By Box and Muller's method.
    pub fn normal(&mut self, sigma: f64) -> f64 {
        let radius = (-2.0 * libm::log(1.0 - self.unit())).sqrt();
        sigma * radius * libm::cos(std::f64::consts::TAU * self.unit())
    }

    /// `sigma` is the standard deviation of the logarithm.
    pub fn log_normal(&mut self, median: f64, sigma: f64) -> f64 {
        median * libm::exp(self.normal(sigma))
    }
}

/// SplitMix64's output function.
fn mix(value: u64) -> u64 {
    let mut z = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Draws an index with a probability in proportion to its weight.
#[derive(Clone, Debug)]
pub struct Weighted {
    cumulative: Vec<f64>,
}

impl Weighted {
    pub fn new(weights: impl IntoIterator<Item = f64>) -> Self {
        let running_sum = |sum: &mut f64, weight: f64| {
            *sum += weight;
            Some(*sum)
        };
        Self { cumulative: weights.into_iter().scan(0.0, running_sum).collect() }
    }

    /// Index 0 is the most popular.
    pub fn zipf(count: u32, exponent: f64) -> Self {
        Self::new(crate::math::statistics::zipf_weights(count, exponent))
    }

    pub fn draw(&self, random: &mut Random) -> u32 {
        let last = self.cumulative.len() - 1;
        let target = random.unit() * self.cumulative[last];
        self.cumulative[..last].partition_point(|&sum| sum <= target) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zipf_draws_follow_the_closed_form() {
        let (zipf, mut random) = (Weighted::zipf(3, 1.0), Random::stream(1, "test", 0));
        let mut counts = [0.0; 3];
        (0..110_000).for_each(|_| counts[zipf.draw(&mut random) as usize] += 1.0);
        for (count, expected) in counts.into_iter().zip([60_000.0f64, 30_000.0, 20_000.0]) {
            assert!((count - expected).abs() < 600.0, "{count} against {expected}");
        }
    }

    #[test]
    fn streams_differ_by_seed_component_and_member() {
        let first = |seed, component, member| Random::stream(seed, component, member).unit();
        assert_eq!(first(1, "a", 0), first(1, "a", 0));
        for other in [first(2, "a", 0), first(1, "b", 0), first(1, "a", 1)] {
            assert_ne!(first(1, "a", 0), other);
        }
    }

    #[test]
    fn a_shuffle_holds_each_number_once() {
        let mut order: Vec<u32> = Random::stream(1, "test", 0).shuffled(100).collect();
        assert!(!order.is_sorted());
        order.sort_unstable();
        assert!(order.into_iter().eq(0..100));
    }
}
