//! Runs Playwright against `dist/`, in the machine's own Chromium and Firefox.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result};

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

pub struct Browser<'a> {
    node: &'a Node,
    chromium: PathBuf,
    firefox: Option<PathBuf>,
}

impl<'a> Browser<'a> {
    pub fn set_up(node: &'a Node) -> Result<Self> {
        Ok(Self { node, chromium: ensure("Chromium", &CHROMIUMS)?, firefox: None })
    }

    pub fn with_firefox(self) -> Result<Self> {
        Ok(Self { firefox: Some(ensure("Firefox", &FIREFOXES)?), ..self })
    }

    /// `project` is one of those in playwright.config.js.
    pub fn run(&self, project: &str, args: &[String]) -> Result<()> {
        self.run_with(project, args, &[])
    }

    pub fn run_with(&self, project: &str, args: &[String], environment: &[(&str, &str)]) -> Result<()> {
        let server = Server::bind(0, SUB_PATH)?;
        let mut playwright = self.node.tool("playwright")?;
        playwright
            .args(["test", &format!("--project={project}")])
            .args(args)
            .envs(environment.iter().copied())
            .env("EDGELAB_URL", server.url())
            .env("EDGELAB_BIN", paths::tested_cli())
            .env("CHROMIUM", &self.chromium)
            .envs(self.firefox.iter().map(|firefox| ("FIREFOX", firefox)));
        server.serve_in_background(paths::dist());
        playwright.run()
    }
}

/// The first of `programs` is also the name of the browser's Debian package.
fn ensure(browser: &str, programs: &[&str]) -> Result<PathBuf> {
    let variable = browser.to_uppercase();
    if let Some(chosen) = env::var_os(&variable).filter(|chosen| !chosen.is_empty()) {
        let found = which::which(&chosen).ok();
        return found
            .with_context(|| format!("{variable} is set to {}, which is no program", chosen.display()));
    }
    let find = || programs.iter().find_map(|name| which::which(name).ok());
    if find().is_none() && apt::is_available() {
        apt::install(browser, &programs[..1])?;
    }
    find().with_context(|| {
        format!("the browser tests need {browser}. Install it, or set {variable} to its path")
    })
}
