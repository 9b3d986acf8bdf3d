mod example;
mod partial;
mod properties;
mod reference;
mod rules;
mod topology;

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::data::Data;
use edgelab_kit::error::Error;
use edgelab_kit::view::Events;

use super::config::Config;
use super::run::Run;
use super::schemes;
use super::world::HandoffWorld;
use crate::testing::{self, Results, assert_near, mean, seeded};

/// The paper's defaults, changed by `key=value` words.
fn scenario(settings: &str) -> Result<Settings, Error> {
    testing::scenario("handoff", settings)
}

fn results(settings: &str) -> Results {
    testing::run(&scenario(settings).unwrap(), &Data::default()).unwrap()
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
