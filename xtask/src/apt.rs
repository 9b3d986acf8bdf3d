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
    if !is_root() {
        let (install, packages) = (INSTALL.join(" "), packages.join(" "));
        bail!(
            "installing {what} needs root. Run this, then try again:\n\n    \
             sudo sh -c 'apt-get update && apt-get {install} {packages}'"
        );
    }
    eprintln!("Installing {what} with apt");
    update();
    apt_get().args(INSTALL).args(packages).run()
}

/// Of several names for one package, the first that this system can install, or else the first.
pub fn first_on_offer<'a>(names: &[&'a str]) -> &'a str {
    if is_root() {
        update();
    }
    let policy = |name: &str| command("apt-cache").env("LC_ALL", "C").args(["policy", name]).answer();
    let offered = names.iter().find(|name| policy(name).is_some_and(|policy| has_candidate(&policy)));
    offered.unwrap_or(&names[0])
}

fn has_candidate(policy: &str) -> bool {
    policy.contains("Candidate:") && !policy.contains("Candidate: (none)")
}

fn is_root() -> bool {
    command("id").arg("-u").answer().as_deref() == Some("0")
}

fn update() {
    static UPDATE: Once = Once::new();
    UPDATE.call_once(|| {
        // One unreachable source fails the update, though the packages may come from another.
        if let Err(error) = apt_get().arg("update").run() {
            eprintln!("note: {error:#}");
        }
    });
}

fn apt_get() -> Command {
    let mut apt_get = command("apt-get");
    apt_get.env("DEBIAN_FRONTEND", "noninteractive").args(["-q", "-o", "DPkg::Lock::Timeout=120"]);
    apt_get
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_unknown_or_merely_mentioned_package_is_not_on_offer() {
        let policies = ["", "firefox-esr:\n  Candidate: (none)", "firefox:\n  Candidate: 1:1snap1-0ubuntu5"];
        assert_eq!(policies.map(super::has_candidate), [false, false, true]);
    }
}
