//! Keeps each finished run of the papers' figures on disk, so that hours of them can be done in parts.

use std::path::Path;

use anyhow::{Result, ensure};
use edgelab_figures::{Measured, Paper, Reproduction, Setup};

use crate::journal::LineFile;

/// One line of JSON a run: where it is from, its scheme and settings, its number, and what it gave.
pub struct Journal {
    file: LineFile,
    runs: Vec<(String, String, usize, Measured)>,
}

/// A run is of use only to the same release, in the same lab, on the same data.
fn origin(paper: &Paper, setup: &Setup) -> String {
    let trace = setup.trace.as_ref().filter(|_| paper.has_mobility());
    format!("{} {} {}", env!("CARGO_PKG_VERSION"), paper.lab, trace.map_or("generated", |trace| &trace.hash))
}

impl Journal {
    pub fn open(path: &Path) -> Result<Self> {
        ensure!(path.is_file() || !path.exists(), "{}: it is not a file.", LineFile::failure(path));
        let (file, runs) = LineFile::open(path, |text| {
            let lines =
                || text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty());
            ensure!(
                lines().all(|line| line.starts_with("[\"") || line == "["),
                "{}: it holds something else. Name a new file.",
                LineFile::failure(path)
            );
            // A line that a kill has cut short is simply run again.
            Ok(lines().filter_map(|line| serde_json::from_str(line).ok()).collect())
        })?;
        Ok(Self { file, runs })
    }

    pub fn restore(&self, paper: &Paper, setup: &Setup, plan: &mut Reproduction) {
        let wanted = origin(paper, setup);
        for (_, name, run, measured) in self.runs.iter().filter(|line| line.0 == wanted) {
            plan.restore(name, *run, measured);
        }
    }

    pub fn add(&mut self, paper: &Paper, setup: &Setup, run: (String, usize, &Measured)) -> Result<()> {
        let run = (origin(paper, setup), run.0, run.1, run.2.clone());
        let line = serde_json::to_string(&run)?;
        self.runs.push(run);
        self.file.add(line)
    }
}
