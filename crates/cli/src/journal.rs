//! Keeps each finished run of a sweep on disk, so that an interrupted one goes on where it was.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use edgelab_kit::contract::model::Measurements;
use edgelab_sim::experiment::{Findings, Shard};

/// A file that grows by a line at a time, and whose last line a kill may have cut short.
pub struct LineFile {
    path: PathBuf,
    file: File,
}

impl LineFile {
    /// Also gives what `read` makes of its text. A file that `read` refuses is left as it is.
    pub fn open<T>(path: &Path, read: impl FnOnce(&str) -> Result<T>) -> Result<(Self, T)> {
        let failure = || Self::failure(path);
        let mut file =
            File::options().read(true).append(true).create(true).open(path).with_context(failure)?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).with_context(failure)?;
        let found = read(&String::from_utf8_lossy(&bytes))?;
        if bytes.last().is_some_and(|&last| last != b'\n') {
            file.write_all(b"\n").with_context(failure)?;
        }
        Ok((Self { path: path.to_owned(), file }, found))
    }

    pub fn failure(path: &Path) -> String {
        format!("cannot keep finished runs in {}", path.display())
    }

    pub fn add(&mut self, line: String) -> Result<()> {
        let written = self.file.write_all((line + "\n").as_bytes());
        written.with_context(|| format!("cannot write {}", self.path.display()))
    }
}

/// One line of JSON a run. Its name holds the sweep's fingerprint, so no other sweep reads it.
pub struct Journal(LineFile);

impl Journal {
    /// Adds to `findings` what an earlier start of this sweep has finished.
    pub fn open(folder: &Path, shard: Shard, findings: &mut Findings) -> Result<Self> {
        let part = shard.to_string().replace('/', "of");
        let path = folder.join(format!("edgelab-{}-{part}.partial", findings.experiment().fingerprint()));
        let (file, ()) = LineFile::open(&path, |text| {
            for line in text.lines() {
                // A line that a kill has cut short is simply run again.
                let _ = findings.read_trial(line);
            }
            Ok(())
        })?;
        Ok(Self(file))
    }

    pub fn add(&mut self, findings: &Findings, trial: usize, by_scheme: &[Measurements]) -> Result<()> {
        self.0.add(findings.trial_json(trial, by_scheme))
    }

    /// For when the results are safely written.
    pub fn discard(&self) {
        let _ = fs::remove_file(&self.0.path);
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        if self.0.file.metadata().is_ok_and(|metadata| metadata.len() == 0) {
            self.discard();
        }
    }
}
