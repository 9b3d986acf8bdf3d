//! `edgelab sweep` and `edgelab merge`.

mod report;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use edgelab_kit::contract::model::Measurements;
use edgelab_sim::experiment::{Axis, EXPERIMENT_LINK_PREFIX, Experiment, Findings, Shard, merge};
use edgelab_sim::{Data, Scenario};
use report::report;
pub use report::{Look, table};

use crate::journal::Journal;
use crate::output::{Destination, Format};
use crate::overrides::Overrides;
use crate::{console, input, pool};

#[derive(clap::Args)]
pub struct Sweep {
    /// A preset, or the file or link of a scenario, an experiment or their results
    scenario: String,
    /// A parameter and its values: key=a,b,c or key=from:to:step (once or twice)
    #[arg(long, value_name = "KEY=VALUES")]
    vary: Vec<String>,
    /// The first share of each run, to leave out of the metrics [default: 0]
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    warm_up: Option<String>,
    /// Run only the I-th of N parts, from 1, and write JSON for `edgelab merge`
    #[arg(long, value_name = "I/N", conflicts_with = "svg")]
    shard: Option<String>,
    /// Print the `#e=…` that opens this experiment in the page, and run nothing
    #[arg(long, conflicts_with_all = ["svg", "shard"])]
    link: bool,
    #[command(flatten)]
    pub overrides: Overrides,
    #[command(flatten)]
    look: Look,
}

#[derive(clap::Args)]
pub struct Merge {
    /// What `edgelab sweep --shard` wrote
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    look: Look,
}

impl Sweep {
    pub fn execute(
        &self,
        format: Format,
        destination: Destination,
        jobs: Option<NonZeroUsize>,
    ) -> Result<()> {
        let shard: Option<Shard> = self.shard.as_deref().map(str::parse).transpose()?;
        ensure!(
            shard.is_none() || format != Format::Csv,
            "a shard is always JSON. Give `--format csv` to `edgelab merge`."
        );
        let svg = self.look.svg_destination()?;
        let (mut findings, data) = self.read()?;
        if self.link {
            return destination.write(&(findings.experiment().to_link()? + "\n"));
        }
        let journal =
            conduct(&mut findings, shard.unwrap_or(Shard::WHOLE), Some(destination.folder()), &data, jobs)?;
        match shard {
            Some(shard) => destination.write(&shard.to_json(&findings))?,
            None => report(&findings, format, destination, svg)?,
        }
        journal.iter().for_each(Journal::discard);
        Ok(())
    }

    pub fn read(&self) -> Result<(Findings, Data)> {
        let saved = read_experiment(&self.scenario)?;
        let base = match &saved {
            Some(saved) => saved.scenario().clone(),
            None => input::read_scenario(&self.scenario)?,
        };
        let (scenario, data) = self.overrides.apply(base)?;
        let axis = |text: &String| {
            let (key, values) =
                text.split_once('=').with_context(|| format!("`--vary {text}` needs the form key=a,b,c"))?;
            Ok(Axis::parse(scenario.lab(), key, values)?)
        };
        let axes = match &saved {
            Some(saved) if self.vary.is_empty() => saved.axes().to_vec(),
            _ => self.vary.iter().map(axis).collect::<Result<_>>()?,
        };
        let warm_up =
            self.warm_up.clone().unwrap_or(saved.as_ref().map_or(0.0, Experiment::warm_up).to_string());
        let presentation =
            self.look.over(saved.map(|saved| saved.presentation().clone()).unwrap_or_default())?;
        let experiment = Experiment::new(scenario, axes, &warm_up)?.presented(presentation)?;
        experiment.warnings().iter().for_each(|warning| console::warn(warning));
        Ok((Findings::new(experiment), data))
    }
}

impl Merge {
    pub fn execute(&self, format: Format, destination: Destination) -> Result<()> {
        let svg = self.look.svg_destination()?;
        let named = |path: &PathBuf| Ok((path.display().to_string(), read_text(path)?));
        let files: Vec<(String, String)> = self.files.iter().map(named).collect::<Result<_>>()?;
        let mut findings = merge(files.iter().map(|(name, text)| (&**name, &**text)))?;
        findings.present(self.look.over(findings.experiment().presentation().clone())?)?;
        report(&findings, format, destination, svg)
    }
}

fn read_text(path: &Path) -> Result<String> {
    let (name, bytes) = (path.display(), input::read_up_to(path, Findings::MAX_FILE_BYTES)?);
    ensure!(bytes.len() as u64 <= Findings::MAX_FILE_BYTES, "{name} is larger than any sweep's results.");
    Scenario::decode(&bytes).with_context(|| format!("{name} is not UTF-8 or UTF-16 text."))
}

/// `None` if the argument names anything else.
fn read_experiment(argument: &str) -> Result<Option<Experiment>> {
    let path = Path::new(argument);
    if !path.is_file() {
        return Ok(argument
            .contains(EXPERIMENT_LINK_PREFIX)
            .then(|| Experiment::from_link(argument))
            .transpose()?);
    }
    let text = read_text(path).ok().filter(|text| Experiment::is_in(text));
    text.map(|text| Experiment::from_json(&text).map_err(|error| anyhow!("{argument}: {error}"))).transpose()
}

/// Runs what the shard still lacks. The journal in `folder` is to be discarded once the results are written.
pub fn conduct(
    findings: &mut Findings,
    shard: Shard,
    folder: Option<&Path>,
    data: &Data,
    jobs: Option<NonZeroUsize>,
) -> Result<Option<Journal>> {
    let experiment = findings.experiment().clone();
    experiment.points().iter().try_for_each(|point| input::check_data(point, data))?;
    let mut journal = folder.and_then(|folder| {
        Journal::open(folder, shard, findings)
            .inspect_err(|error| eprintln!("warning: {error:#}. If interrupted, this sweep starts anew."))
            .ok()
    });
    let trials = experiment.trials();
    let (done, wanted): (Vec<usize>, Vec<usize>) =
        shard.of(&trials).into_iter().partition(|&trial| findings.has(trial));
    if !done.is_empty() {
        eprintln!("note: resuming, with {} of {} runs already done.", done.len(), done.len() + wanted.len());
    }
    pool::run(&trials, wanted, data, jobs, |trial, finished| {
        let by_scheme: Vec<Measurements> = match finished {
            Ok(outcomes) => outcomes.into_iter().map(|outcome| outcome.measurements).collect(),
            Err(error) => bail!(experiment.blame(experiment.point_of(trial), &error.to_string())),
        };
        journal.iter_mut().try_for_each(|journal| journal.add(findings, trial, &by_scheme))?;
        findings.record(trial, by_scheme);
        Ok(())
    })?;
    Ok(journal)
}
