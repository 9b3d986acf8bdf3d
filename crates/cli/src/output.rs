use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
}

pub enum Destination {
    StandardOutput,
    File(PathBuf),
}

impl Destination {
    /// Fails now, and not after a long run, if the file cannot be written.
    pub fn open(path: Option<PathBuf>) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::StandardOutput) };
        ensure!(!path.is_dir(), "cannot write {}: it is a folder. Name a file in it.", path.display());
        if !is_device(&path) {
            draft_beside(&path)?;
        }
        Ok(Self::File(path))
    }

    /// Where the files that go with it belong.
    pub fn folder(&self) -> &Path {
        match self {
            Self::File(path) if !is_device(path) => folder_of(path),
            _ => Path::new("."),
        }
    }

    pub fn write(self, bytes: &(impl AsRef<[u8]> + ?Sized)) -> Result<()> {
        let bytes = bytes.as_ref();
        let Self::File(path) = self else {
            return match io::stdout().write_all(bytes) {
                // The reader, such as `head`, has all that it wants.
                Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
                other => other.context("cannot write to standard output"),
            };
        };
        let failure = || format!("cannot write {}", path.display());
        if is_device(&path) {
            return std::fs::write(&path, bytes).with_context(failure);
        }
        let mut draft = draft_beside(&path)?;
        draft.write_all(bytes).with_context(failure)?;
        draft.persist(&path).map_err(|error| error.error).with_context(failure)?;
        Ok(())
    }
}

/// A pipe or device is written to, where a file is replaced.
fn is_device(path: &Path) -> bool {
    path.exists() && !path.is_file()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// In the same folder, so that it can be renamed into place.
fn draft_beside(path: &Path) -> Result<NamedTempFile> {
    let folder = folder_of(path);
    ensure!(folder.is_dir(), "cannot write {}: there is no folder {}.", path.display(), folder.display());
    // Made as an ordinary file: a temporary one would stay private to its owner.
    let draft = tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name));
    draft.with_context(|| format!("cannot write {}", path.display()))
}
