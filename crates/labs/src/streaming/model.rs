//! Joins the rules and what shows them into the kit's `World` and `Model`.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Batch, Measurements, Model, World, stepwise};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::view::{Chart, Clock, Events, Focus, Frame, Inspection, NodeId, Scene};

use super::composing::recipe::parts_of;
use super::rules::batch::ApByAp;
use super::rules::state::State;
use super::rules::world::{StreamingWorld, build_world};
use super::show::{charts, inspector, picture, scene, studies};

pub fn build(settings: &Settings, seed: u64, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    Ok(Arc::new(build_world(settings, seed, data, progress, parts_of)?))
}

/// A scheme at moment 0.
fn state_of(world: Arc<StreamingWorld>, scheme: &str) -> State {
    let parts = parts_of(scheme, &world.config);
    State::new(world, parts)
}

fn fastest_route(state: State, viewable: bool) -> Box<dyn Batch> {
    match state.network {
        Some(_) => stepwise(&*Arc::clone(&state.world), Box::new(state.live())),
        None => Box::new(ApByAp::new(state, viewable)),
    }
}

impl World for StreamingWorld {
    fn clock(&self) -> Clock {
        scene::clock(self)
    }

    fn scene(&self) -> Scene {
        scene::scene(self)
    }

    fn notes(&self) -> Vec<String> {
        scene::notes(self)
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        Box::new(state_of(self, scheme).live())
    }

    fn batch(self: Arc<Self>, scheme: &str, viewable: bool) -> Box<dyn Batch> {
        fastest_route(state_of(self, scheme), viewable)
    }

    fn batch_after(self: Arc<Self>, scheme: &str, warm_up: u64) -> Option<Box<dyn Batch>> {
        let second = (warm_up / self.mobiles()) as u32;
        Some(fastest_route(state_of(self, scheme).counting_from(second), false))
    }

    fn retuned(&self, settings: &Settings) -> Option<Arc<dyn World>> {
        Some(Arc::new(self.tuned_to(settings).ok()?))
    }
}

impl Model for State {
    fn advance(&mut self, moment: u64, events: &mut Events) {
        self.advance(moment, events);
    }

    fn measurements(&self) -> Measurements {
        self.measurements()
    }

    fn charts(&self) -> Vec<Chart> {
        charts::charts(self)
    }

    fn studies(&self) -> Vec<Chart> {
        studies::stays_at_the_busiest_ap(&self.world)
    }

    fn frame(&self, phase: f64, focus: &Focus) -> Frame {
        picture::draw(self, phase, focus)
    }

    fn describe(&self, node: NodeId) -> Inspection {
        inspector::describe(self, node)
    }

    fn checkpoint(&self) -> Box<dyn Model> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> u64 {
        self.bytes() as u64
    }
}

impl Batch for ApByAp {
    fn work(&mut self) -> Option<f64> {
        self.work()
    }

    fn finish(self: Box<Self>) -> Box<dyn Model> {
        Box::new((*self).finish())
    }
}
