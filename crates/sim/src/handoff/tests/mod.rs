mod example;
mod partial;
mod properties;
mod reference;
mod rules;
mod topology;

use std::sync::Arc;

use super::config::Config;
use super::run::Run;
use super::schemes;
use super::world::HandoffWorld;
use crate::model::{Model, World};
use crate::testing::{self, assert_near, mean, seeded};
use crate::view::Events;
use crate::{Data, Error, Results, Scenario};

/// The paper's defaults, changed by `key=value` words.
fn scenario(settings: &str) -> Result<Scenario, Error> {
    testing::scenario("handoff", settings)
}

fn results(settings: &str) -> Results {
    crate::run(&scenario(settings).unwrap(), &Data::default()).unwrap()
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
