//! The commands as functions, for the Python package. Each takes the arguments that follow its name, and fails with
//! the message that it would print.

use std::ffi::OsString;
use std::num::NonZeroUsize;

use anyhow::{Result, anyhow};
use clap::{Args, Parser};
use edgelab_sim::experiment::{Experiment, Findings, Shard};
use edgelab_sim::hooks::Scheme;
use edgelab_sim::{Data, Scenario};

pub use crate::console::{Listener, listen};
pub use crate::output::Format;
use crate::overrides::Overrides;
use crate::replay::Replay;
pub use crate::run::table as run_table;
pub use crate::sweep::table as sweep_table;
use crate::sweep::{self, Look, Sweep};
use crate::{console, input, lookup, run};

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Line<T: Args> {
    #[command(flatten)]
    command: T,
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Args)]
struct Run {
    scenario: String,
    #[command(flatten)]
    overrides: Overrides,
}

fn parse<T: Args>(args: &[OsString]) -> Result<Line<T>> {
    Line::try_parse_from(args).map_err(|error| {
        let text = error.to_string();
        let cause = text.split("\n\nUsage:").next().unwrap_or_default();
        anyhow!("{}", cause.trim_start_matches("error: ").trim_end())
    })
}

impl Run {
    fn read(mut self, own: Vec<Scheme>) -> Result<(Scenario, Data)> {
        self.overrides.own = own;
        self.overrides.apply(input::read_scenario(&self.scenario)?)
    }
}

/// What `run` would run.
pub fn scenario(args: &[OsString], own: Vec<Scheme>) -> Result<(Scenario, Data)> {
    let (scenario, data) = parse::<Run>(args)?.command.read(own)?;
    input::check_data(&scenario, &data)?;
    Ok((scenario, data))
}

/// The findings are those of a sweep that varies nothing.
pub fn run(args: &[OsString], own: Vec<Scheme>) -> Result<Findings> {
    let Line { command, jobs } = parse::<Run>(args)?;
    let (scenario, data) = command.read(own)?;
    let runs = run::measure_runs(&scenario, &data, jobs)?;
    let mut findings = Findings::new(Experiment::new(scenario, Vec::new(), "0")?);
    for (trial, by_scheme) in runs.into_iter().enumerate() {
        findings.record(trial, by_scheme);
    }
    Ok(findings)
}

/// It keeps no journal, which could not tell that an own scheme's code has changed.
pub fn sweep(args: &[OsString], own: Vec<Scheme>) -> Result<Findings> {
    let Line { mut command, jobs } = parse::<Sweep>(args)?;
    command.overrides.own = own;
    let (mut findings, data) = command.read()?;
    sweep::conduct(&mut findings, Shard::WHOLE, None, &data, jobs)?;
    Ok(findings)
}

/// Gives JSON.
pub fn replay(args: &[OsString], own: Option<Scheme>) -> Result<String> {
    let mut command = parse::<Replay>(args)?.command;
    let name = own.as_ref().map_or("", Scheme::name).to_owned();
    command.own = own;
    // Only this thread has the listener, which stops the reading on Ctrl-C.
    console::host(None, &name, || command.report(Format::Json, Some(NonZeroUsize::MIN)))
}

/// The findings as the options of `sweep` for its table and chart would show them.
pub fn presented(findings: &Findings, args: &[OsString]) -> Result<Findings> {
    let mut findings = findings.clone();
    findings.present(parse::<Look>(args)?.command.over(findings.experiment().presentation().clone())?)?;
    Ok(findings)
}

/// As JSON.
pub fn presets() -> String {
    lookup::presets().render(Format::Json)
}

/// As JSON.
pub fn params(model: &str) -> Result<String> {
    Ok(lookup::params(model)?.render(Format::Json))
}
