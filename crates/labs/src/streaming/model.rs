//! Joins the rules and what shows them into the kit's `World` and `Model`.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Batch, Measurements, Model, World, stepwise};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::view::{Chart, Clock, Events, Focus, Frame, Inspection, NodeId, Scene};

use super::composing::recipe::parts_of;
use super::rules::batch::{ApByAp, Keeping};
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

fn fastest_route(state: State, keeping: Keeping) -> Box<dyn Batch> {
    let seconds = state.world.movement.seconds;
    match state.network {
        Some(_) => stepwise(&*Arc::clone(&state.world), Box::new(state.live())),
        None => Box::new(ApByAp::new(state, seconds, keeping)),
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
        fastest_route(state_of(self, scheme), if viewable { Keeping::Picture } else { Keeping::Metrics })
    }

    fn batch_after(self: Arc<Self>, scheme: &str, warm_up: u64) -> Option<Box<dyn Batch>> {
        let second = (warm_up / self.mobiles()) as u32;
        Some(fastest_route(state_of(self, scheme).counting_from(second), Keeping::Metrics))
    }

    fn leap(self: Arc<Self>, scheme: &str, landing: u64) -> Option<Box<dyn Batch>> {
        let (second, parts) = ((landing / self.mobiles()) as u32, parts_of(scheme, &self.config));
        // A batch runs two prefetchers one after the other, and so would list their orders out of turn.
        let can_leap =
            !self.needs_network(&parts) && parts.prefetching[1].is_none() && parts.own_prefetcher.is_none();
        can_leap.then(|| Box::new(ApByAp::new(State::new(self, parts), second, Keeping::All)) as _)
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

    fn live_bytes(&self) -> u64 {
        self.live_bytes() as u64
    }

    fn finish(self: Box<Self>) -> Box<dyn Model> {
        Box::new((*self).finish())
    }
}
