//! Installs Debian packages.

use std::process::Command;
use std::sync::Once;

use anyhow::{Result, bail};

use crate::process::{Run, command};

/// `--no-remove` makes apt stop at a conflict, where it would otherwise remove the user's packages.
const INSTALL: [&str; 4] = ["install", "-y", "--no-install-recommends", "--no-remove"];

pub fn is_available() -> bool {
    which::which("apt-get").is_ok()
}

/// Without root, fails with the command to run.
pub fn install(what: &str, packages: &[&str]) -> Result<()> {
    if command("id").arg("-u").answer().as_deref() != Some("0") {
        let (install, packages) = (INSTALL.join(" "), packages.join(" "));
        bail!(
            "installing {what} needs root. Run this, then try again:\n\n    \
             sudo sh -c 'apt-get update && apt-get {install} {packages}'"
        );
    }
    eprintln!("Installing {what} with apt");
    static UPDATE: Once = Once::new();
    UPDATE.call_once(|| {
        // One unreachable source fails the update, though the packages may come from another.
        if let Err(error) = apt_get().arg("update").run() {
            eprintln!("note: {error:#}");
        }
    });
    apt_get().args(INSTALL).args(packages).run()
}

fn apt_get() -> Command {
    let mut apt_get = command("apt-get");
    apt_get.env("DEBIAN_FRONTEND", "noninteractive").args(["-q", "-o", "DPkg::Lock::Timeout=120"]);
    apt_get
}
