//! What the labs' tests share.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{Error, Results, Scenario};

/// A preset, changed by `key=value` words.
pub fn scenario(preset: &str, settings: &str) -> Result<Scenario, Error> {
    Scenario::preset(preset)?.with(settings.split_whitespace().map(|word| word.split_once('=').unwrap()))
}

/// A preset, with one of the given values for each key.
pub fn variants(
    preset: &'static str,
    choices: &[(&'static str, &[&'static str])],
) -> impl Strategy<Value = Scenario> + use<> {
    let settings: Vec<_> =
        choices.iter().map(|&(key, values)| (Just(key), select(values.to_vec()))).collect();
    settings.prop_map(move |settings| Scenario::preset(preset).unwrap().with(settings).unwrap())
}

pub fn mean(results: &Results, scheme: &str, metric: &str) -> f64 {
    results.metric(scheme, metric).unwrap().mean
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

#[track_caller]
pub fn assert_near(measured: f64, expected: f64, tolerance: f64) {
    assert!((measured - expected).abs() <= tolerance, "{measured} is not within {tolerance} of {expected}");
}
