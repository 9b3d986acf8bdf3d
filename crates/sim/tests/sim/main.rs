mod arena;
mod experiments;
mod explanations;
mod formats;
mod imported;
mod invariants;
mod own;
mod playback;
mod race;
mod released_api;
mod scenarios;
mod short_links;
mod traces;
mod views;

use std::sync::Arc;

use edgelab_kit::contract::model::World;
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Scenario};
use proptest::test_runner::{Config, RngSeed};

const ALL_SCHEMES: (&str, &str) = ("schemes", "lru,pop-cache,user-predict,net-predict");

fn small(settings: &[(&str, &str)]) -> Scenario {
    Scenario::preset("streaming-small").unwrap().with(settings.iter().copied()).unwrap()
}

fn world_of(scenario: &Scenario) -> Arc<dyn World> {
    build_world(scenario, 0, &Data::default(), &mut |_, _| ()).unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
