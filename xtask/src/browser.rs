//! Runs Playwright against `dist/`, in the machine's own Chromium.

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

pub struct Browser<'a> {
    node: &'a Node,
    chromium: PathBuf,
}

impl<'a> Browser<'a> {
    pub fn set_up(node: &'a Node) -> Result<Self> {
        Ok(Self { node, chromium: ensure_chromium()? })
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
            .env("EDGELAB_BIN", paths::release_cli())
            .env("CHROMIUM", &self.chromium);
        server.serve_in_background(paths::dist());
        playwright.run()
    }
}

fn ensure_chromium() -> Result<PathBuf> {
    if let Some(chosen) = env::var_os("CHROMIUM").filter(|chosen| !chosen.is_empty()) {
        let found = which::which(&chosen).ok();
        return found
            .with_context(|| format!("CHROMIUM is set to {}, which is no program", chosen.display()));
    }
    let find = || CHROMIUMS.iter().find_map(|name| which::which(name).ok());
    if find().is_none() && apt::is_available() {
        apt::install("Chromium", &["chromium"])?;
    }
    find().context("the browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path")
}
