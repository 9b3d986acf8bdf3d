//! Runs a scenario to its results.

use std::sync::Arc;

use crate::data::Data;
use crate::error::Result;
use crate::model::{Measurements, World};
use crate::progress::Progress;
use crate::results::{Results, collect_results};
use crate::scenario::Scenario;

/// Runs every scheme of the scenario, `runs` times, on this thread.
pub fn run(scenario: &Scenario, data: &Data) -> Result<Results> {
    let mut runs = Vec::new();
    for run in 0..scenario.runs() {
        let world = build_world(scenario, run, data, &mut |_, _| ())?;
        runs.push(scenario.schemes().iter().map(|scheme| measure(&world, scheme, &mut |_| ())).collect());
    }
    Ok(collect_results(scenario, &runs))
}

/// Run 0 uses the scenario's seed and each further run the next, so any one can be opened by itself.
pub fn build_world(scenario: &Scenario, run: u32, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    scenario.lab().world_builder()(scenario, scenario.seed() + u64::from(run), data, progress)
}

pub fn measure(world: &Arc<dyn World>, scheme: &str, progress: &mut dyn FnMut(f64)) -> Measurements {
    let mut batch = Arc::clone(world).batch(scheme, false);
    while let Some(done) = batch.work() {
        progress(done);
    }
    batch.finish().measurements()
}
