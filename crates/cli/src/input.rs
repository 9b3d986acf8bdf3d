//! From arguments and files to a scenario and its data.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use edgelab_import::{Import, Importer, Request, RequestSummary, read_requests};
use edgelab_sim::internal::LINK_PREFIX;
use edgelab_sim::{Data, Scenario};
use walkdir::WalkDir;

use crate::progress;

#[derive(clap::Args)]
pub struct Overrides {
    /// Any parameter, `seed`, `runs` or `schemes=a,b` (repeatable)
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// A mobility trace: a file, folder or archive (repeatable)
    #[arg(long = "trace", value_name = "PATH")]
    traces: Vec<PathBuf>,
}

impl Overrides {
    pub fn apply(&self, base: Scenario) -> Result<(Scenario, Data)> {
        let split = |setting: &'_ String| {
            let (key, value) = setting
                .split_once('=')
                .with_context(|| format!("`--set {setting}` needs the form key=value"))?;
            Ok((key.trim().to_owned(), value.to_owned()))
        };
        let settings: Vec<(String, String)> = self.settings.iter().map(split).collect::<Result<_>>()?;
        let is_set = |key: &str| settings.iter().any(|setting| setting.0 == key);
        let mut scenario = base.with(settings.iter().map(|(key, value)| (&**key, &**value)))?;

        let mut data = Data::default();
        if !self.traces.is_empty() {
            if is_set("mobility") && !scenario.uses_trace() {
                bail!("`--trace` and `--set mobility` disagree. Leave one of them out.");
            }
            let Import { trace, warnings, .. } = import(&self.traces)?;
            warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
            if let Some(wanted) =
                scenario.trace().filter(|wanted| wanted.hash != trace.hash() && !is_set("mobility"))
            {
                bail!(
                    "this scenario needs the trace {} (content hash {}), but {} has the hash {}. \
                     To run it on this trace instead, add `--set mobility=trace`.",
                    wanted.name,
                    wanted.hash,
                    trace.name(),
                    trace.hash()
                );
            }
            scenario = scenario.with_trace(&trace)?;
            data.add_trace(trace);
        }
        for param in scenario.lab().params().filter(|param| is_set(param.key) && !scenario.applies(param)) {
            if let Some((key, values)) = param.applies_when {
                eprintln!(
                    "warning: `{}` has no effect unless `{key}` is {}.",
                    param.key,
                    values.join(" or ")
                );
            }
        }
        Ok((scenario, data))
    }
}

pub fn check_data(scenario: &Scenario, data: &Data) -> Result<()> {
    data.check(scenario).map_err(|missing| anyhow!("{missing} Give it with `--trace PATH`."))
}

pub fn read_scenario(argument: &str) -> Result<Scenario> {
    let path = Path::new(argument);
    let is_file = path.exists() && !path.is_dir();
    if !is_file && (argument.contains(LINK_PREFIX) || argument.contains("://")) {
        return Ok(Scenario::from_link(argument)?);
    }
    match Scenario::preset(argument) {
        Ok(preset) => Ok(preset),
        Err(unknown) if !is_file && !argument.contains(['.', '/', '\\']) => Err(unknown.into()),
        Err(_) => {
            let mut bytes = Vec::new();
            let read = File::open(path)
                .and_then(|file| file.take(Scenario::MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
            read.with_context(|| format!("cannot read {argument}"))?;
            Scenario::from_file_bytes(&bytes).map_err(|error| anyhow!("{argument}: {error}"))
        }
    }
}

pub fn requests(path: &Path, visit: impl FnMut(&[Request])) -> Result<RequestSummary> {
    ensure!(!path.is_dir(), "cannot read {}: it is a folder. Name one request trace.", path.display());
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let bar = progress::bytes("Reading", file.metadata().map_or(0, |metadata| metadata.len()));
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    Ok(read_requests(&name, bar.wrap_read(file), visit)?)
}

pub fn import(paths: &[PathBuf]) -> Result<Import> {
    let unreadable = |path: &Path| format!("cannot read {}", path.display());
    let mut files = Vec::new();
    for path in paths {
        fs::metadata(path).with_context(|| unreadable(path))?;
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            let entry = entry.with_context(|| unreadable(path))?;
            if !entry.file_type().is_dir() {
                files.push(entry);
            }
        }
    }
    let bar =
        progress::bytes("Reading", files.iter().filter_map(|file| Some(file.metadata().ok()?.len())).sum());
    let mut importer = Importer::new();
    for entry in &files {
        let bytes = bar.wrap_read(File::open(entry.path()).with_context(|| unreadable(entry.path()))?);
        if entry.depth() == 0 {
            importer.add(&entry.file_name().to_string_lossy(), bytes)?;
        } else {
            // The path from the folder down: a dot in a name above it must not hide its files.
            let inside: PathBuf =
                entry.path().components().skip(entry.path().components().count() - entry.depth()).collect();
            importer.add_from_folder(&inside.to_string_lossy(), bytes)?;
        }
    }
    let names =
        paths.iter().map(|path| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned());
    Ok(importer.finish(&edgelab_sim::internal::joint_name(&names.collect::<Vec<_>>()))?)
}
