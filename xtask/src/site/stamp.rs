//! Skips a step whose inputs and outputs are as it last left them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

/// Has `fill` write into an emptied `folder`, unless `stamp` shows that it holds what these `inputs` give.
pub fn make(folder: &Path, stamp: &Path, inputs: &[&Path], fill: impl FnOnce() -> Result<()>) -> Result<()> {
    let mut of_inputs = Sha256::new();
    inputs.iter().try_for_each(|input| absorb(&mut of_inputs, input))?;
    let fingerprint = || {
        let mut hash = of_inputs.clone();
        absorb(&mut hash, folder).map(|()| hash.finalize().to_vec())
    };
    if folder.exists() {
        if fs::read(stamp).ok() == Some(fingerprint()?) {
            return Ok(());
        }
        fs::remove_dir_all(folder).with_context(|| format!("could not empty {}", folder.display()))?;
    }
    fs::create_dir_all(folder)?;
    fill()?;
    Ok(fs::write(stamp, fingerprint()?)?)
}

fn absorb(hash: &mut Sha256, path: &Path) -> Result<()> {
    hash.update(path.file_name().unwrap_or_default().as_encoded_bytes());
    if !path.is_dir() {
        hash.update(fs::read(path).with_context(|| format!("could not read {}", path.display()))?);
        return Ok(());
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut entries: Vec<PathBuf> = entries.collect::<Result<_>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| absorb(hash, entry))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_runs_again_only_after_a_change_or_a_failure() {
        let scratch = tempfile::tempdir().unwrap();
        let [input, folder, stamp] = ["input", "folder", "stamp"].map(|name| scratch.path().join(name));
        let runs = || {
            let mut has_run = false;
            let fill = || {
                has_run = true;
                Ok(fs::copy(&input, folder.join("output")).map(drop)?)
            };
            make(&folder, &stamp, &[&input], fill).unwrap();
            has_run
        };
        fs::write(&input, "one").unwrap();
        assert_eq!([runs(), runs()], [true, false]);
        fs::write(&input, "two").unwrap();
        assert!(make(&folder, &stamp, &[&input], || anyhow::bail!("failed")).is_err());
        assert_eq!([runs(), runs()], [true, false]);
        fs::write(folder.join("stray"), "").unwrap();
        assert!(runs());
        assert!(!folder.join("stray").exists());
    }
}
