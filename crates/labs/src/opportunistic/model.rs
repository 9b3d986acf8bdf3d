//! Joins the rules to what shows them, as the kit's `World` and `Model`.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Measurements, Model, World};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::mobility::source::Source;
use edgelab_kit::view::{Chart, Clock, Events, Focus, Frame, Inspection, NodeId, Scene};

use super::rules::state::State;
use super::rules::{tally, world};
use super::show::scene::Stage;
use super::show::{charts, inspector, picture};

pub fn build(settings: &Settings, seed: u64, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    let source = Source::new(settings, data)?;
    Ok(Arc::new(Stage::new(world::make(settings, seed, &source, progress)?, settings, &source)?))
}

impl World for Stage {
    fn clock(&self) -> Clock {
        Stage::clock(self)
    }

    fn scene(&self) -> Scene {
        Stage::scene(self)
    }

    fn notes(&self) -> Vec<String> {
        Stage::notes(self)
    }

    fn retuned(&self, settings: &Settings) -> Option<Arc<dyn World>> {
        Some(Arc::new(self.with_world(self.world.retuned(settings)?)))
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        let state = State::new(Arc::clone(&self.world), scheme);
        Box::new(Run { stage: self, state })
    }
}

#[derive(Clone)]
struct Run {
    stage: Arc<Stage>,
    state: State,
}

impl Model for Run {
    fn advance(&mut self, moment: u64, events: &mut Events) {
        self.state.advance(moment, events);
    }

    fn measurements(&self) -> Measurements {
        tally::measurements(&self.state)
    }

    fn restart_metrics(&mut self) -> bool {
        self.state.restart_metrics();
        true
    }

    fn charts(&self) -> Vec<Chart> {
        charts::all(&self.stage, &self.state)
    }

    fn frame(&self, phase: f64, focus: &Focus) -> Frame {
        picture::draw(&self.stage, &self.state, phase, focus)
    }

    fn describe(&self, node: NodeId) -> Inspection {
        inspector::describe(&self.state, node)
    }

    fn checkpoint(&self) -> Box<dyn Model> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> u64 {
        self.state.bytes()
    }
}
