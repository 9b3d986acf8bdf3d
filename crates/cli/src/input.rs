//! From arguments and files to a scenario and its data.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use edgelab_import::{Columns, Import, Importer, Request, RequestSummary, read_requests};
use edgelab_sim::internal::{DataRef, LINK_PREFIX, Preview};
use edgelab_sim::{Data, DataKind, Scenario};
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
    /// The APs' positions: CSV, OpenCelliD, WiGLE or GeoJSON (repeatable)
    #[arg(long, value_name = "PATH")]
    aps: Vec<PathBuf>,
    /// A network: an edge list or GraphML
    #[arg(long, value_name = "PATH")]
    topology: Vec<PathBuf>,
    /// A request trace: one id a line, CSV or oracleGeneral
    #[arg(long, value_name = "PATH")]
    requests: Vec<PathBuf>,
    /// GeoJSON outlines, for the page to draw under the map (repeatable)
    #[arg(long, value_name = "PATH")]
    backdrop: Vec<PathBuf>,
    /// What a table's columns mean, as `id=taxi,time=2,lat=4,lon=3`. For data other than the first given,
    /// start with its option, as `aps:lat=2,lon=3` (repeatable)
    #[arg(long, value_name = "[KIND:]MAPPING")]
    columns: Vec<String>,
    /// Use the data given here, even where the scenario names other data
    #[arg(long)]
    replace_data: bool,
}

/// The files of one data set.
#[derive(clap::Args)]
pub struct Files {
    /// Files, folders or archives that together make one data set
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Take only this kind of data [default: told from the content]
    #[arg(long, value_parser = DataKind::ALL.map(kind_name))]
    kind: Option<String>,
    /// What a table's columns mean, by name or number, as `id=taxi,time=2,lat=4,lon=3`
    #[arg(long, value_name = "MAPPING")]
    columns: Option<Columns>,
}

impl Files {
    pub fn import(&self) -> Result<Import> {
        let kind = DataKind::ALL.into_iter().find(|&kind| self.kind.as_deref() == Some(kind_name(kind)));
        import(&self.paths, kind, self.columns.clone().unwrap_or_default())
    }
}

pub fn kind_name(kind: DataKind) -> &'static str {
    if kind == DataKind::Trace { "mobility" } else { kind.key() }
}

pub fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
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
        if !self.traces.is_empty() && is_set("mobility") && !scenario.uses_trace() {
            bail!("`--trace` and `--set mobility` disagree. Leave one of them out.");
        }
        for (kind, paths, columns) in self.given(&scenario)? {
            let Import { data: set, warnings, .. } = import(paths, Some(kind), columns)?;
            warn(&warnings);
            let may_replace = self.replace_data || (kind == DataKind::Trace && is_set("mobility"));
            if let Some(wanted) =
                scenario.data_ref(kind).filter(|wanted| wanted.hash != set.hash() && !may_replace)
            {
                bail!(
                    "this scenario needs the {} {} (content hash {}), but {} has the hash {}. \
                     To run it on that instead, add `--replace-data`.",
                    kind.noun(),
                    wanted.name,
                    wanted.hash,
                    set.name(),
                    set.hash()
                );
            }
            scenario = scenario.with_data(&set)?;
            data.add(set);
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

    /// Each kind of data that is given, with its files and its column mapping.
    fn given(&self, scenario: &Scenario) -> Result<Vec<(DataKind, &[PathBuf], Columns)>> {
        // A lab without mobility has only one kind of trace.
        let means_requests = scenario.lab().takes(DataKind::Requests) && self.requests.is_empty();
        let trace = if means_requests && !scenario.lab().takes(DataKind::Trace) {
            DataKind::Requests
        } else {
            DataKind::Trace
        };
        let all = [
            (trace, &self.traces),
            (DataKind::Aps, &self.aps),
            (DataKind::Topology, &self.topology),
            (DataKind::Requests, &self.requests),
            (DataKind::Backdrop, &self.backdrop),
        ];
        let with_files = all.into_iter().filter(|(_, paths)| !paths.is_empty());
        let mut given: Vec<_> =
            with_files.map(|(kind, paths)| (kind, &paths[..], Columns::default())).collect();
        for text in &self.columns {
            let prefixed =
                text.split_once(':').and_then(|(key, rest)| Some((DataKind::from_key(key)?, rest)));
            let own = given.iter_mut().find(|own| prefixed.is_none_or(|(kind, _)| kind == own.0));
            let own = own.with_context(|| format!("`--columns {text}` is for data that is not given."))?;
            own.2 = prefixed.map_or(&**text, |(_, rest)| rest).parse()?;
        }
        Ok(given)
    }
}

/// The trace for the papers' figures, if any is given. They keep to San Francisco, so no other will do.
pub fn cab_trace(paths: &[PathBuf]) -> Result<(Option<DataRef>, Data)> {
    let mut data = Data::default();
    if paths.is_empty() {
        return Ok((None, data));
    }
    let Import { data: trace, warnings, .. } = import(paths, Some(DataKind::Trace), Columns::default())?;
    warn(&warnings);
    ensure!(
        Preview::of(&trace).mostly_in_san_francisco,
        "{} is not in San Francisco, where the papers' figures are. Use `edgelab sweep`.",
        trace.name()
    );
    let reference = trace.reference();
    data.add(trace);
    Ok((Some(reference), data))
}

pub fn check_data(scenario: &Scenario, data: &Data) -> Result<()> {
    data.check(scenario).map_err(|missing| {
        let option = missing.key().filter(|&key| key != "mobility").unwrap_or("trace");
        anyhow!("{missing} Give it with `--{option} PATH`.")
    })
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

pub fn requests(
    path: &Path,
    columns: Option<&Columns>,
    visit: impl FnMut(&[Request]),
) -> Result<RequestSummary> {
    ensure!(!path.is_dir(), "cannot read {}: it is a folder. Name one request trace.", path.display());
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let bar = progress::bytes("Reading", file.metadata().map_or(0, |metadata| metadata.len()));
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    read_requests(&name, bar.wrap_read(file), &columns.cloned().unwrap_or_default(), visit).map_err(explained)
}

fn explained(error: edgelab_import::Error) -> anyhow::Error {
    if error.columns().is_empty() {
        error.into()
    } else {
        anyhow!("{error} A mapping reads like `--columns id=1,time=2,lat=3,lon=4`.")
    }
}

fn import(paths: &[PathBuf], kind: Option<DataKind>, columns: Columns) -> Result<Import> {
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
    let mut importer = kind.into_iter().fold(Importer::new().with_columns(columns), Importer::expecting);
    for entry in &files {
        let bytes = bar.wrap_read(File::open(entry.path()).with_context(|| unreadable(entry.path()))?);
        if entry.depth() == 0 {
            importer.add(&entry.file_name().to_string_lossy(), bytes).map_err(explained)?;
        } else {
            // The path from the folder down: a dot in a name above it must not hide its files.
            let inside: PathBuf =
                entry.path().components().skip(entry.path().components().count() - entry.depth()).collect();
            importer.add_from_folder(&inside.to_string_lossy(), bytes).map_err(explained)?;
        }
    }
    let names =
        paths.iter().map(|path| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned());
    importer.finish(&edgelab_sim::internal::joint_name(&names.collect::<Vec<_>>())).map_err(explained)
}
