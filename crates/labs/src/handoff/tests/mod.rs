mod partial;
mod properties;
mod reference;
mod rules;
mod topology;
mod views;

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::data::Data;
use edgelab_kit::error::Error;
use edgelab_kit::view::Events;

use super::rules::config::Config;
use super::rules::state::State;
use super::rules::world::HandoffWorld;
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

fn start(scheme: &str, settings: &str) -> State {
    State::new(Arc::new(HandoffWorld::new(config(settings), 1, &mut |_, _| ())), scheme)
}

fn ended(scheme: &str, settings: &str) -> State {
    let mut run = start(scheme, settings);
    run.advance(run.world.clock().end, &mut Events::ignored());
    run
}
