mod example;
mod partial;
mod properties;
mod reference;
mod rules;
mod topology;

use std::sync::Arc;

use proptest::test_runner::RngSeed;

use super::config::Config;
use super::run::Run;
use super::schemes;
use super::world::HandoffWorld;
use crate::model::{Model, World};
use crate::view::Events;
use crate::{Data, Error, Results, Scenario};

/// The paper's defaults, changed by `key=value` words.
fn scenario(settings: &str) -> Result<Scenario, Error> {
    Scenario::preset("handoff")?.with(settings.split_whitespace().map(|word| word.split_once('=').unwrap()))
}

fn results(settings: &str) -> Results {
    crate::run(&scenario(settings).unwrap(), &Data::default()).unwrap()
}

fn mean(results: &Results, scheme: &str, metric: &str) -> f64 {
    results.metric(scheme, metric).unwrap().mean
}

fn config(settings: &str) -> Config {
    Config::new(&scenario(settings).unwrap()).unwrap()
}

fn start(scheme: &str, settings: &str) -> Run {
    Run::new(Arc::new(HandoffWorld::new(config(settings), 1, &mut |_, _| ())), schemes::built_in(scheme))
}

fn ended(scheme: &str, settings: &str) -> Run {
    let mut run = start(scheme, settings);
    run.advance(run.world.clock().end, &mut Events::ignored());
    run
}

#[track_caller]
fn assert_near(measured: f64, expected: f64, tolerance: f64) {
    assert!((measured - expected).abs() <= tolerance, "{measured} is not within {tolerance} of {expected}");
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
