//! Notices that a source file has changed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(300);

/// When each file under some paths was last written. Looking again is cheap, and works on any file system.
#[derive(PartialEq)]
pub struct Snapshot(BTreeMap<PathBuf, SystemTime>);

impl Snapshot {
    pub fn of(paths: &[PathBuf]) -> Self {
        let mut snapshot = Self(BTreeMap::new());
        paths.iter().for_each(|path| snapshot.add(path));
        snapshot
    }

    fn add(&mut self, path: &Path) {
        let Ok(entries) = path.read_dir() else {
            let written = path.metadata().and_then(|file| file.modified());
            return self.0.extend(written.map(|written| (path.to_owned(), written)));
        };
        for entry in entries.flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            // Editors' own files, and what a crate outside the workspace has built.
            if !name.starts_with(['.', '#']) && !name.ends_with('~') && name != "target" {
                self.add(&entry.path());
            }
        }
    }

    /// Waits until the files differ from this, and have then been left alone for a moment.
    pub fn next(self, paths: &[PathBuf]) -> Self {
        let mut last = Self::of(paths);
        loop {
            sleep(INTERVAL);
            let now = Self::of(paths);
            if now == last && now != self {
                return now;
            }
            last = now;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use super::*;

    #[test]
    fn a_new_changed_or_removed_source_counts_and_an_editors_file_does_not() {
        let scratch = tempfile::tempdir().unwrap();
        let (paths, source) = ([scratch.path().to_owned()], scratch.path().join("schemes/new.rs"));
        fs::create_dir(scratch.path().join("schemes")).unwrap();
        let counts = |change: &dyn Fn() -> std::io::Result<()>| {
            let before = Snapshot::of(&paths);
            change().unwrap();
            Snapshot::of(&paths) != before
        };
        assert!(counts(&|| fs::write(&source, "")));
        assert!(counts(&|| File::create(&source)?.set_modified(SystemTime::UNIX_EPOCH)));
        assert!(!counts(&|| fs::write(source.with_file_name(".new.rs.swp"), "")));
        assert!(counts(&|| fs::remove_file(&source)));
    }
}
