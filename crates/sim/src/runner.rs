//! Runs a scenario to its results.

use std::sync::Arc;

use edgelab_kit::contract::memory;
use edgelab_kit::contract::model::World;
pub use edgelab_kit::contract::model::measure;
use edgelab_kit::contract::own::guard;
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::{Data, DataKind, DataRef};
use edgelab_kit::error::{Error, Result};

use crate::labs::world_builder;
use crate::results::Results;
pub use crate::results::collect_results;
use crate::scenario::Scenario;

/// Runs every scheme of the scenario, `runs` times, on this thread.
pub fn run(scenario: &Scenario, data: &Data) -> Result<Results> {
    let mut runs = Vec::new();
    for run in 0..scenario.runs() {
        let world = build_world(scenario, run, data, &mut |_, _| ())?;
        let measured = scenario.schemes().iter().map(|scheme| measure(&world, scheme, &mut |_| ()));
        runs.push(measured.collect::<Result<_>>()?);
    }
    Ok(collect_results(scenario, &runs))
}

/// Run 0 uses the scenario's seed and each further run the next, so any one can be opened by itself.
pub fn build_world(scenario: &Scenario, run: u32, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    let built = world_builder(scenario.lab())(scenario, scenario.seed() + u64::from(run), data, progress);
    let world = built
        .map_err(|error| if error.outgrows_browser() { with_command(&error, scenario) } else { error })?;
    Ok(guard(world, scenario))
}

/// Roughly the memory of a run's world with one scheme at work, found without building it.
pub fn estimated_bytes(scenario: &Scenario, data: &Data) -> f64 {
    memory::estimate(|| drop(build_world(scenario, 0, data, &mut |_, _| ())))
}

fn with_command(error: &Error, scenario: &Scenario) -> Error {
    let option =
        |(kind, set): (DataKind, &DataRef)| format!(" --{} '{}'", kind.key(), set.name.replace('\'', "?"));
    let data: String = scenario.data().map(option).collect();
    Error::new(format!(
        "{error}, or use the command line on a computer with that much free: edgelab run '{}'{data}",
        scenario.to_link()
    ))
}
