//! Joins the rules to their pictures.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{self, Measurements, Model};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::view::{Chart, Clock, Events, Focus, Frame, Inspection, NodeId, Scene};

use super::metrics;
use super::rules::state::State;
use super::rules::world::World;
use super::show::scene::{self, Scenery};
use super::show::{charts, inspector, narration, picture};

struct Cells {
    world: Arc<World>,
    scenery: Scenery,
}

pub fn build(
    settings: &Settings,
    seed: u64,
    data: &Data,
    progress: Progress,
) -> Result<Arc<dyn model::World>> {
    let world = Arc::new(World::new(settings, seed, data, progress)?);
    Ok(Arc::new(Cells { scenery: Scenery::new(&world, settings, data)?, world }))
}

impl model::World for Cells {
    fn clock(&self) -> Clock {
        scene::clock(&self.world)
    }

    fn scene(&self) -> Scene {
        self.scenery.scene(&self.world)
    }

    fn notes(&self) -> Vec<String> {
        self.scenery.notes(&self.world)
    }

    /// A plan may take longer than all the requests of its period.
    fn slice_ticks(&self) -> u64 {
        match self.world.demand.steady() {
            Some(_) => model::SLICE_TICKS,
            None => model::SLICE_TICKS.min(self.world.config.period.into()),
        }
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        Box::new(State::new(Arc::clone(&self.world), scheme))
    }
}

impl Model for State {
    fn advance(&mut self, moment: u64, events: &mut Events) {
        while u64::from(self.moment) < moment {
            self.serve(events.wanted() || u64::from(self.moment) + 1 == moment);
            if events.wanted() {
                narration::tell(self, events);
            }
        }
    }

    fn measurements(&self) -> Measurements {
        metrics::measure(self)
    }

    fn restart_metrics(&mut self) -> bool {
        self.tally.restart();
        true
    }

    fn charts(&self) -> Vec<Chart> {
        charts::all(self)
    }

    fn frame(&self, phase: f64, focus: &Focus) -> Frame {
        picture::draw(self, phase as f32, focus)
    }

    fn describe(&self, node: NodeId) -> Inspection {
        inspector::describe(self, node)
    }

    fn checkpoint(&self) -> Box<dyn Model> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> u64 {
        let stores = self.stores.iter().map(|store| size_of_val(store) + store.bytes());
        (stores.sum::<usize>() + size_of_val(&*self.tally.samples)) as u64
    }
}
