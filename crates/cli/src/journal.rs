//! Keeps each finished run of a sweep on disk, so that an interrupted one goes on where it was.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use edgelab_kit::contract::model::Measurements;
use edgelab_sim::experiment::{Findings, Shard};

/// One line of JSON a run. Its name holds the sweep's fingerprint, so no other sweep reads it.
pub struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    /// Adds to `findings` what an earlier start of this sweep has finished.
    pub fn open(folder: &Path, shard: Shard, findings: &mut Findings) -> Result<Self> {
        let part = shard.to_string().replace('/', "of");
        let path = folder.join(format!("edgelab-{}-{part}.partial", findings.experiment().fingerprint()));
        let failure = || format!("cannot keep finished runs in {}", path.display());
        let mut file =
            File::options().read(true).append(true).create(true).open(&path).with_context(failure)?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).with_context(failure)?;
        for line in String::from_utf8_lossy(&bytes).lines() {
            // A line that a kill has cut short is simply run again.
            let _ = findings.read_trial(line);
        }
        if bytes.last().is_some_and(|&last| last != b'\n') {
            file.write_all(b"\n").with_context(failure)?;
        }
        Ok(Self { path, file })
    }

    pub fn add(&mut self, findings: &Findings, trial: usize, by_scheme: &[Measurements]) -> Result<()> {
        let line = findings.trial_json(trial, by_scheme) + "\n";
        self.file.write_all(line.as_bytes()).with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// For when the results are safely written.
    pub fn discard(&self) {
        let _ = fs::remove_file(&self.path);
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        if self.file.metadata().is_ok_and(|metadata| metadata.len() == 0) {
            self.discard();
        }
    }
}
