//! `edgelab run`: runs and schemes side by side on all cores.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Arc;

use anyhow::Result;
use edgelab_kit::contract::lab::Unit;
use edgelab_kit::contract::model::Measurements;
use edgelab_sim::experiment::Trial;
use edgelab_sim::runner::{build_world, collect_results, measure};
use edgelab_sim::{Data, Estimate, Results, Scenario};
use rayon::prelude::*;

use crate::input::check_data;
use crate::output::Format;
use crate::progress::Trials;
use crate::table::Table;
use crate::{console, pool};

pub fn run(scenario: &Scenario, data: &Data, jobs: Option<NonZeroUsize>) -> Result<Results> {
    Ok(collect_results(scenario, &measure_runs(scenario, data, jobs)?))
}

/// By run, and then by scheme.
pub fn measure_runs(
    scenario: &Scenario,
    data: &Data,
    jobs: Option<NonZeroUsize>,
) -> Result<Vec<Vec<Measurements>>> {
    check_data(scenario, data)?;
    let tasks = scenario.runs() as usize * scenario.schemes().len();
    let shared = Arc::new(scenario.clone());
    let trials: Vec<Trial> = (0..scenario.runs()).map(|run| Trial::new(Arc::clone(&shared), run)).collect();
    let cores = pool::threads_in_memory(pool::threads(jobs, tasks), &trials, 0..1, data)
        .map_err(|refusal| refusal.1)?;
    let pool = console::pool(cores)?;
    let bar = Trials::new(&trials, &Vec::from_iter(0..trials.len()), trials.len(), cores);
    let mut runs = Vec::new();
    // In waves, so that no more worlds are in memory than there are threads.
    for wave in (0..scenario.runs()).collect::<Vec<_>>().chunks(cores) {
        let results = pool
            .install(|| wave.par_iter().map(|&run| one_run(scenario, run, data, &bar)).collect::<Vec<_>>());
        runs.extend(results.into_iter().collect::<Result<Vec<_>>>()?);
    }
    Ok(runs)
}

fn one_run(scenario: &Scenario, run: u32, data: &Data, bar: &Trials) -> Result<Vec<Measurements>> {
    let world = bar.build(run == 0, |show| build_world(scenario, run, data, show))?;
    let of_scheme = |(place, scheme): (usize, &String)| {
        console::host(Some(scenario), scheme, || {
            bar.measure(run as usize, place, |show| measure(&world, scheme, show))
        })
    };
    // Lists begin with the baselines, which are quick. A slow scheme that started last would leave cores idle.
    let in_turn = scenario.schemes().iter().enumerate().rev().par_bridge();
    let measured: BTreeMap<_, _> = in_turn.map(|scheme| (scheme.0, of_scheme(scheme))).collect();
    Ok(measured.into_values().collect::<Result<_, _>>()?)
}

pub fn report(results: &Results, format: Format) -> String {
    match format {
        Format::Json => results.to_json(),
        Format::Csv => results.to_csv(),
        Format::Table => table(results).render(format),
    }
}

pub fn table(results: &Results) -> Table {
    let schemes = results.scenario().schemes();
    let mut table = Table::new(["metric"].into_iter().chain(schemes.iter().map(String::as_str)));
    for metric in results.scenario().lab().metrics {
        let cell = |scheme: &String| cell(results.metric(scheme, metric.key), metric.unit);
        table.add([metric.key.to_owned()].into_iter().chain(schemes.iter().map(cell)));
    }
    table
}

pub fn cell(estimate: Option<Estimate>, unit: Unit) -> String {
    let decimals = if unit == Unit::Count { 0 } else { 4 };
    match estimate {
        Some(Estimate { mean, ci95: Some(ci95), .. }) => format!("{mean:.decimals$} ± {ci95:.decimals$}"),
        Some(Estimate { mean, .. }) => format!("{mean:.decimals$}"),
        None => "-".to_owned(),
    }
}
