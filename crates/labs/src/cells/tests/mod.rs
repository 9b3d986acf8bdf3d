mod closed_forms;
mod femto;
mod imported;
mod properties;
mod reference_figures;
mod rules;
mod views;

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::data::Data;

use super::rules::state::State;
use super::rules::world::World;
use super::schemes;
use crate::testing::{Results, run, scenario};

fn world_of(settings: &Settings) -> World {
    World::new(settings, settings.seed(), &Data::default(), &mut |_, _| ()).unwrap()
}

/// The classroom's world, changed by `key=value` words.
fn small(settings: &str) -> Arc<World> {
    Arc::new(world_of(&scenario("cells-small", settings).unwrap()))
}

fn start(world: &Arc<World>, scheme: &str) -> State {
    State::new(Arc::clone(world), scheme)
}

fn results(preset: &str, settings: &str) -> Results {
    run(&scenario(preset, settings).unwrap(), &Data::default()).unwrap()
}

fn contents(state: &State) -> Vec<Vec<u32>> {
    state.stores.iter().map(|store| store.files()).collect()
}

fn all_schemes() -> impl Iterator<Item = &'static str> {
    schemes::all().into_iter().map(|info| info.key)
}
