//! Runs Playwright against `dist/`, in the machine's own Chromium, Firefox and WebKit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::node::Node;
use crate::process::Run;
use crate::server::Server;
use crate::{apt, paths};

/// Under a sub-path, any absolute URL in the page fails the tests.
const SUB_PATH: &str = "/some/sub-path/";
const CHROMIUMS: [&str; 6] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
];
const FIREFOXES: [&str; 4] = [
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    r"C:\Program Files\Mozilla Firefox\firefox.exe",
];
const WEBKIT_DRIVER: &str = "WebKitWebDriver";

pub struct Browser<'a> {
    node: &'a Node,
    /// By the variable that tells the tests of each.
    programs: BTreeMap<&'static str, PathBuf>,
}

impl<'a> Browser<'a> {
    pub fn set_up(node: &'a Node) -> Result<Self> {
        let chromium = ensure("Chromium", &CHROMIUMS, &["chromium", "chromium-browser"])?;
        Ok(Self { node, programs: [("CHROMIUM", chromium), ("EDGELAB_BIN", paths::cli("release"))].into() })
    }

    /// WebKit's driver comes only from a Linux distribution. Without it, its test says that it is skipped.
    pub fn with_other_engines(mut self) -> Result<Self> {
        self.programs.insert("FIREFOX", ensure("Firefox", &FIREFOXES, &["firefox-esr", "firefox"])?);
        if apt::is_available() && ["xvfb-run", "xauth"].iter().any(|name| which::which(name).is_err()) {
            apt::install("a display for WebKit", &["xvfb", "xauth"])?;
        }
        if apt::is_available() || which::which(WEBKIT_DRIVER).is_ok() {
            let driver = ensure("WebKit", &[WEBKIT_DRIVER], &["webkit2gtk-driver", "webkitgtk-webdriver"])?;
            self.programs.insert("WEBKIT", driver);
        }
        Ok(self)
    }

    /// Has the tests compare the page with this command line, and not the release build.
    pub fn comparing_with(mut self, cli: PathBuf) -> Self {
        self.programs.insert("EDGELAB_BIN", cli);
        self
    }

    /// `project` is one of those in playwright.config.js.
    pub fn run(&self, project: &str, args: &[String]) -> Result<()> {
        self.run_with(project, args, &[])
    }

    pub fn run_with(&self, project: &str, args: &[String], environment: &[(&str, &str)]) -> Result<()> {
        let server = Server::bind(0, SUB_PATH)?;
        let mut playwright = self.node.tool("playwright")?;
        let scratch =
            self.programs.values().any(|program| is_snap(program)).then(folder_for_snaps).transpose()?;
        playwright
            .args(["test", &format!("--project={project}")])
            .args(args)
            .envs(environment.iter().copied())
            .env("EDGELAB_URL", server.url())
            .envs(&self.programs)
            .envs(scratch.iter().map(|folder| ("TMPDIR", folder.path())));
        server.serve_in_background(paths::dist());
        playwright.run()
    }
}

/// `packages` are the names that apt may know the browser by: Ubuntu's differ from Debian's.
fn ensure(browser: &str, programs: &[&str], packages: &[&str]) -> Result<PathBuf> {
    let variable = browser.to_uppercase();
    if let Some(chosen) = env::var_os(&variable).filter(|chosen| !chosen.is_empty()) {
        let found = which::which(&chosen).ok();
        return found
            .with_context(|| format!("{variable} is set to {}, which is no program", chosen.display()));
    }
    let find = || programs.iter().find_map(|name| which::which(name).ok());
    if find().is_none() && apt::is_available() {
        apt::install(browser, &[apt::first_on_offer(packages)])?;
    }
    find().with_context(|| {
        format!("the browser tests need {browser}. Install it, or set {variable} to its path")
    })
}

/// Ubuntu's browsers are in /snap, or are scripts that start one from there.
fn is_snap(program: &Path) -> bool {
    let is_short = program.metadata().is_ok_and(|file| file.len() < 1 << 16);
    program.starts_with("/snap")
        || (is_short && fs::read_to_string(program).is_ok_and(|script| script.contains("/snap/bin/")))
}

/// For the browsers' profiles and downloads. A snap has a /tmp of its own, and sees no hidden folder at home.
fn folder_for_snaps() -> Result<TempDir> {
    let home = env::home_dir().context("a snap browser needs a home folder")?;
    TempDir::with_prefix_in("edgelab-browser-tests-", &home)
        .with_context(|| format!("could not make a folder for the snap browser in {}", home.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snap_is_known_by_its_path_or_its_script() {
        let scratch = tempfile::tempdir().unwrap();
        let script = scratch.path().join("firefox");
        for (line, expected) in [("exec /snap/bin/firefox", true), ("exec /usr/lib/firefox/firefox", false)] {
            fs::write(&script, line).unwrap();
            assert_eq!(is_snap(&script), expected, "{line}");
        }
        assert!(is_snap(Path::new("/snap/bin/chromium")));
    }
}
