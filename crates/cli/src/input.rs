//! Reads the scenarios and data sets that arguments name.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use edgelab_import::{Columns, Import, Importer, Request, RequestSummary, Taken, read_timed_requests};
use edgelab_kit::data::DataRef;
use edgelab_kit::mobility::preview::{Preview, joint_name};
use edgelab_kit::mobility::projection::{Region, parse_region};
use edgelab_sim::hooks::Scheme;
use edgelab_sim::scenario::link::LINK_PREFIX;
use edgelab_sim::{Data, DataKind, DataSet, Scenario};
use walkdir::WalkDir;

use crate::{console, progress};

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
    /// Crop a list of over 20,000 APs to this, in degrees
    #[arg(long, value_name = "SOUTH,WEST,NORTH,EAST", value_parser = parse_region, allow_hyphen_values = true)]
    region: Option<Region>,
}

impl Files {
    pub fn import(&self) -> Result<Import> {
        Ok(self.read(Importer::new())?.swap_remove(0))
    }

    /// One for each kind among them.
    pub fn import_all(&self) -> Result<Vec<Import>> {
        self.read(if self.kind.is_none() { Importer::new().taking_all_kinds() } else { Importer::new() })
    }

    fn read(&self, importer: Importer) -> Result<Vec<Import>> {
        let kind = DataKind::ALL.into_iter().find(|&kind| self.kind.as_deref() == Some(kind_name(kind)));
        let importer = self.region.into_iter().fold(importer, Importer::within);
        read(&self.paths, importer.with_columns(self.columns.clone().unwrap_or_default()), kind, "--region ")
    }
}

pub fn kind_name(kind: DataKind) -> &'static str {
    if kind == DataKind::Trace { "mobility" } else { kind.key() }
}

pub fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| console::warn(warning));
}

/// Says which column was taken for what.
pub fn tell_columns(name: &str, taken: &Taken) {
    if !taken.0.is_empty() {
        console::note_later(format!("read {name} with the columns {taken}"));
    }
}

/// Its data set, once the user is told how it was read.
pub fn told(import: Import) -> DataSet {
    warn(&import.warnings);
    tell_columns(import.data.name(), &import.taken);
    import.data
}

/// The trace for the papers' figures, if any is given. They keep to San Francisco, so no other will do.
pub fn cab_trace(paths: &[PathBuf]) -> Result<(Option<DataRef>, Data)> {
    let mut data = Data::default();
    if paths.is_empty() {
        return Ok((None, data));
    }
    let trace = told(import(paths, DataKind::Trace, Columns::default(), None)?);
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
            let bytes = read_up_to(path, Scenario::MAX_FILE_BYTES)?;
            Scenario::from_file_bytes(&bytes).map_err(|error| anyhow!("{argument}: {error}"))
        }
    }
}

/// Of a file that is past the limit, it gives one byte more, and reads no further.
pub fn read_up_to(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes));
    read.with_context(|| format!("cannot read {}", path.display()))?;
    Ok(bytes)
}

/// A small file in UTF-8 or UTF-16, with plain line ends.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = read_up_to(path, Scenario::MAX_FILE_BYTES)?;
    ensure!(bytes.len() as u64 <= Scenario::MAX_FILE_BYTES, "{} is over the limit of 16 MB.", path.display());
    let text = Scenario::decode(&bytes)
        .with_context(|| format!("{} is not UTF-8 or UTF-16 text. Save it as UTF-8.", path.display()))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// A scheme that is named after the file.
pub fn read_script(path: &Path) -> Result<Scheme> {
    let script = read_text(path)?;
    let hook = edgelab_script::check(&script).map_err(|fault| anyhow!("{}: {fault}.", path.display()))?;
    Ok(edgelab_script::compile(&path.file_stem().unwrap_or_default().to_string_lossy(), hook, &script))
}

/// If it `wants_times`, `visit` gets those that the trace has.
pub fn requests(
    path: &Path,
    columns: Option<&Columns>,
    wants_times: bool,
    mut visit: impl FnMut(&[Request], &[i64]),
) -> Result<RequestSummary> {
    ensure!(!path.is_dir(), "cannot read {}: it is a folder. Name one request trace.", path.display());
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let bar = progress::bytes("Reading", file.metadata().map_or(0, |metadata| metadata.len()));
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    let columns = columns.cloned().unwrap_or_default();
    read_timed_requests(&name, &mut progress::reading(&bar, file), &columns, wants_times, &mut visit)
        .map_err(|error| explained(error, Some(DataKind::Requests), ""))
}

/// Adds the option that answers the error's question, if it asks one.
fn explained(error: edgelab_import::Error, kind: Option<DataKind>, region_option: &str) -> anyhow::Error {
    let example = match kind {
        Some(DataKind::Requests) => "time=1,object=2,size=3",
        Some(DataKind::Topology) => "source=1,target=2",
        Some(DataKind::Aps) => "lat=2,lon=3",
        _ => "id=1,time=2,lat=3,lon=4",
    };
    if error.needs_region() {
        anyhow!("{error} A region reads like `{region_option}37.70,-122.52,37.82,-122.35`.")
    } else if error.columns().is_empty() {
        error.into()
    } else if error.suggests_mapping() {
        anyhow!("{error} A mapping goes after `--columns`.")
    } else {
        anyhow!("{error} A mapping reads like `--columns {example}`.")
    }
}

/// For a scenario. A list of APs that is past the limit is cropped to `region`.
pub fn import(paths: &[PathBuf], kind: DataKind, columns: Columns, region: Option<Region>) -> Result<Import> {
    let importer = region.into_iter().fold(Importer::new().with_columns(columns), Importer::within);
    Ok(read(paths, importer, Some(kind), "--set region=")?.swap_remove(0))
}

fn read(
    paths: &[PathBuf],
    importer: Importer,
    kind: Option<DataKind>,
    region_option: &str,
) -> Result<Vec<Import>> {
    let explained = |error| explained(error, kind, region_option);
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
    let mut importer = kind.into_iter().fold(importer, Importer::expecting);
    for entry in &files {
        let bytes =
            progress::reading(&bar, File::open(entry.path()).with_context(|| unreadable(entry.path()))?);
        // The folder that was named, or the one in which a named file lies.
        let folder = entry.path().ancestors().nth(entry.depth().max(1)).unwrap_or(Path::new(""));
        importer.enter(&fs::canonicalize(Path::new(".").join(folder)).unwrap_or_default().to_string_lossy());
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
    importer.finish_all(&joint_name(&names.collect::<Vec<_>>())).map_err(explained)
}
