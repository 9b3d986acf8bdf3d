use std::f64::consts::FRAC_PI_2;

use serde::Serialize;

/// A metric over one or more runs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    pub mean: f64,
    /// The half-width of the 95% interval by Student's t; `None` for one run.
    pub ci95: Option<f64>,
    pub runs: u32,
}

impl Estimate {
    #[doc(hidden)]
    pub fn of(samples: &[f64]) -> Option<Self> {
        let (runs, count) = (samples.len() as u32, samples.len() as f64);
        let mean = samples.iter().sum::<f64>() / count;
        let ci95 = (runs > 1).then(|| {
            let variance = samples.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / (count - 1.0);
            student_t_95(runs - 1) * (variance / count).sqrt()
        });
        (runs > 0).then_some(Self { mean, ci95, runs })
    }
}

/// The t at which P(|T| ≤ t) = 0.95, by bisection on θ = atan(t / √freedom).
fn student_t_95(freedom: u32) -> f64 {
    let (mut low, mut high) = (0.0, FRAC_PI_2);
    for _ in 0..60 {
        let theta = f64::midpoint(low, high);
        if central_probability(theta, freedom) < 0.95 { low = theta } else { high = theta }
    }
    libm::tan(low) * f64::from(freedom).sqrt()
}

/// The finite series of Abramowitz and Stegun, 26.7.3 and 26.7.4.
fn central_probability(theta: f64, freedom: u32) -> f64 {
    let (sin, cos) = (libm::sin(theta), libm::cos(theta));
    let odd = freedom % 2 == 1;
    let (mut term, mut sum) = (if odd { cos } else { 1.0 }, 0.0);
    for power in (freedom % 2..freedom - 1).step_by(2) {
        sum += term;
        term *= cos * cos * f64::from(power + 1) / f64::from(power + 2);
    }
    if odd { (theta + sin * sum) / FRAC_PI_2 } else { sin * sum }
}

/// From the most popular down.
pub fn zipf_weights(count: u32, exponent: f64) -> impl Iterator<Item = f64> + Clone {
    (1..=count).map(move |rank| libm::pow(f64::from(rank), -exponent))
}

pub fn ratio(part: u64, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn t_matches_the_printed_table() {
        for (freedom, t) in
            [(1, 12.706), (2, 4.303), (3, 3.182), (4, 2.776), (9, 2.262), (30, 2.042), (999, 1.962)]
        {
            assert!((student_t_95(freedom) - t).abs() < 5e-4, "{freedom}: {}", student_t_95(freedom));
        }
    }

    #[test]
    fn an_interval_matches_a_hand_worked_one() {
        // Mean 4, standard deviation 2: 4.303 × 2 / √3 = 4.968.
        let estimate = Estimate::of(&[2.0, 4.0, 6.0]).unwrap();
        assert_eq!((estimate.mean, estimate.runs), (4.0, 3));
        assert!((estimate.ci95.unwrap() - 4.968).abs() < 1e-3);
        assert_eq!(Estimate::of(&[2.0]).unwrap().ci95, None);
        assert_eq!(Estimate::of(&[]), None);
    }
}
