//! libCacheSim, which `edgelab replay` is timed against.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::process::{Run, command};
use crate::{apt, paths};

const VERSION: &str = "0.3.5";

/// The Python of a virtual environment in the tool cache that holds it.
pub fn python() -> Result<PathBuf> {
    let home = paths::tools().join("libcachesim");
    let python = home.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let version =
        command(&python).args(["-c", "import libcachesim; print(libcachesim.__version__)"]).answer();
    if version.as_deref() == Some(VERSION) {
        return Ok(python);
    }
    if system_python().is_none() && apt::is_available() {
        apt::install("Python", &["python3-venv"])?;
    }
    let system = system_python().context("it needs Python 3 with venv. Install that, then try again")?;
    eprintln!("Installing libcachesim {VERSION} in {}", home.display());
    command(system).args(["-m", "venv", "--clear"]).arg(&home).run()?;
    command(&python).args(["-m", "pip", "install", "--quiet", &format!("libcachesim=={VERSION}")]).run()?;
    Ok(python)
}

/// Debian's Python lacks `ensurepip` until python3-venv is installed.
fn system_python() -> Option<&'static str> {
    let makes_environments =
        |name: &&str| command(name).args(["-c", "import venv, ensurepip"]).answer().is_some();
    ["python3", "python"].into_iter().find(makes_environments)
}
