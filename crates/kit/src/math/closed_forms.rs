//! Hit ratios that can be worked out without a run.

/// How a cache's chance of holding a file grows with the file's requests.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Eviction {
    Lru,
    /// Random eviction has the same form.
    Fifo,
    /// LRU that admits a file with this chance.
    QLru(f64),
}

impl Eviction {
    /// `requests` is the mean number for the file within the cache's characteristic time.
    fn occupancy(self, requests: f64) -> f64 {
        let is_asked = -libm::expm1(-requests);
        match self {
            Self::Lru => is_asked,
            Self::Fifo => requests / (1.0 + requests),
            Self::QLru(q) => q * is_asked / (1.0 - is_asked + q * is_asked),
        }
    }
}

/// The two ends of a tiny interval, in which `is_enough` turns true. It is searched for by its logarithm.
fn threshold(is_enough: impl Fn(f64) -> bool) -> (f64, f64) {
    let (mut low, mut high) = (1e-60f64, 1e60f64);
    for _ in 0..40 {
        let middle = (low * high).sqrt();
        if is_enough(middle) { high = middle } else { low = middle }
    }
    (low, high)
}

/// One cache under independent requests, by Che's approximation as Martina, Garetto and Leonardi extend it.
pub fn che(eviction: Eviction, chances: &[f64], size: f64) -> f64 {
    let held = |time: f64| chances.iter().map(move |chance| eviction.occupancy(chance * time));
    let (time, _) = threshold(|time| held(time).sum::<f64>() >= size);
    held(time).zip(chances).map(|(held, chance)| held * chance).sum()
}

/// One LRU cache under shot noise with flat pulses. `births` is a rate, and a file draws `volume` requests.
pub fn shot_noise_lru(births: f64, life: f64, volume: f64, size: f64) -> f64 {
    let rate = volume / life;
    // For a characteristic time: the files held, and the hit ratio.
    let at = |time: f64| {
        let window = time.min(life);
        let is_asked = -libm::expm1(-rate * window);
        let ramp = window - is_asked / rate;
        (births * ((life - time).abs() * is_asked + 2.0 * ramp), (ramp + (life - window) * is_asked) / life)
    };
    at(threshold(|time| at(time).0 >= size).0).1.max(0.0)
}

/// Stations that each hold a file with the chance `held` gives it, whatever the others do.
/// `coverage[k]` is the share of the area that exactly k stations reach.
pub fn independent_hits(chances: &[f64], held: &[f64], coverage: &[f64]) -> f64 {
    let missed = |held: f64| coverage.iter().rev().fold(0.0, |sum, share| sum * (1.0 - held) + share);
    chances.iter().zip(held).map(|(chance, &held)| chance * (1.0 - missed(held))).sum()
}

/// The `held` that sums to `size` and gives the most [`independent_hits`] (Błaszczyszyn and Giovanidis).
/// `chances` never rise.
pub fn best_independent(chances: &[f64], size: f64, coverage: &[f64]) -> Vec<f64> {
    const STEPS: usize = 1024;
    // What holding a file a little more often gains, for each of its requests. It falls as `held` rises.
    let gain = |step: usize| {
        let terms = coverage.iter().enumerate().skip(1).rev();
        terms.fold(0.0, |sum, (k, share)| sum * (1.0 - step as f64 / STEPS as f64) + k as f64 * share)
    };
    let gains: Vec<f64> = (0..=STEPS).map(gain).collect();
    // At the optimum, every file that is held in part gains the same: the price.
    let held_at = |price: f64, chance: f64| match gains.partition_point(|gain| gain * chance > price) {
        0 => 0.0,
        step if step > STEPS => 1.0,
        step => {
            (step as f64 - (price / chance - gains[step]) / (gains[step - 1] - gains[step])) / STEPS as f64
        }
    };
    let total =
        |price| chances.iter().map(|&p| held_at(price, p)).take_while(|&held| held > 0.0).sum::<f64>();
    let (cheap, dear) = threshold(|price| total(price) <= size);
    // Files that tie, as all do where no stations overlap, share what is left between the two prices.
    let (most, least) = (total(cheap), total(dear));
    let blend = if most > least { ((size - least) / (most - least)).min(1.0) } else { 0.0 };
    chances.iter().map(|&p| held_at(dear, p) + blend * (held_at(cheap, p) - held_at(dear, p))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::statistics::zipf_weights;

    fn zipf() -> Vec<f64> {
        let total: f64 = zipf_weights(100, 0.8).sum();
        zipf_weights(100, 0.8).map(|weight| weight / total).collect()
    }

    #[track_caller]
    fn assert_near(value: f64, expected: f64) {
        assert!((value - expected).abs() < 1e-4, "{value} against {expected}");
    }

    #[test]
    fn one_cache_gives_the_reference_figures_and_the_limits() {
        for (eviction, expected) in
            [(Eviction::Lru, 0.6454), (Eviction::Fifo, 0.5941), (Eviction::QLru(0.1), 0.6929)]
        {
            assert_near(che(eviction, &zipf(), 40.0), expected);
            assert_near(che(eviction, &zipf(), 0.0), 0.0);
            assert_near(che(eviction, &zipf(), 500.0), 1.0);
            assert_near(che(eviction, &[0.05; 20], 5.0), 0.25);
        }
    }

    #[test]
    fn shot_noise_gives_the_reference_figure_and_misses_only_first_requests_in_a_huge_cache() {
        assert!((shot_noise_lru(10.0, 50.0, 8.0, 200.0) - 0.386).abs() < 5e-4);
        assert_near(shot_noise_lru(10.0, 50.0, 8.0, 1e6), 1.0 - (1.0 - libm::exp(-8.0)) / 8.0);
    }

    #[test]
    fn poisson_coverage_gives_the_logarithmic_optimum_and_the_reference_figures() {
        let poisson = (1..40)
            .scan(libm::exp(-3.0), |share, k| Some(std::mem::replace(share, *share * 3.0 / f64::from(k))));
        let (coverage, chances) = (poisson.collect::<Vec<f64>>(), zipf());
        let held = best_independent(&chances, 10.0, &coverage);
        assert_near(held.iter().sum(), 10.0);
        assert_near(independent_hits(&chances, &held, &coverage), 0.4874);
        assert_near(independent_hits(&chances, &[1.0; 10], &coverage), 0.4165);
        let price = 3.0 * chances[9] * libm::exp(-3.0 * held[9]);
        for (chance, held) in chances.iter().zip(held) {
            assert_near(held, (libm::log(3.0 * chance / price) / 3.0).clamp(0.0, 1.0));
        }
    }

    #[test]
    fn without_overlap_the_most_popular_are_held_and_ties_share_the_room() {
        assert_eq!(best_independent(&[0.5, 0.3, 0.2], 2.0, &[0.4, 0.6]), [1.0, 1.0, 0.0]);
        assert_eq!(best_independent(&[0.25; 4], 2.0, &[0.4, 0.6]), [0.5; 4]);
        assert_eq!(best_independent(&[0.5; 2], 9.0, &[0.0, 0.5, 0.5]), [1.0; 2]);
    }
}
