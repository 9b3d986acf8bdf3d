//! Joins the rules to what shows them.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Measurements, Model, World};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::view::{Chart, Clock, Events, Focus, Frame, Inspection, NodeId, Scene};

use super::rules::state::State;
use super::rules::tally;
use super::rules::world::RanWorld;
use super::show::{charts, inspector, narration, picture, scene};

pub fn build(settings: &Settings, seed: u64, data: &Data, _: Progress) -> Result<Arc<dyn World>> {
    Ok(Arc::new(RanWorld::build(settings, seed, data)?))
}

impl World for RanWorld {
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
        Box::new(State::new(self, scheme))
    }
}

impl Model for State {
    fn advance(&mut self, moment: u64, events: &mut Events) {
        self.run_to(moment, &mut |state, event| {
            if events.wanted() {
                narration::tell(state, event, events);
            }
        });
    }

    fn measurements(&self) -> Measurements {
        tally::measurements(self)
    }

    fn restart_metrics(&mut self) -> bool {
        (self.tally.counts, self.uplinks.peak) = Default::default();
        true
    }

    fn charts(&self) -> Vec<Chart> {
        charts::charts(self)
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
        self.size()
    }
}
