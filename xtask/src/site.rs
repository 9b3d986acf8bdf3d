//! Builds the static site in `dist/`.

use anyhow::Result;

use crate::cargo_tools;
use crate::node::Node;
use crate::process::{Run, SearchPath};
use crate::wasm::Toolchain;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finish {
    Optimised,
    /// Without wasm-opt.
    Quick,
}

pub struct SiteBuilder {
    pub wasm: Toolchain,
    tools: SearchPath,
}

impl SiteBuilder {
    pub fn set_up() -> Result<Self> {
        Ok(Self { wasm: Toolchain::set_up()?, tools: cargo_tools::ensure_trunk_and_wasm_bindgen()? })
    }

    /// Runs wasm-opt if there is a `node` to run it on.
    pub fn build(&self, node: Option<&Node>) -> Result<()> {
        let mut tools = self.tools.clone();
        tools.0.extend(node.iter().flat_map(|node| node.path.0.iter().cloned()));
        // `--offline` keeps Trunk from downloading tools, but it keeps cargo from downloading crates too.
        self.wasm.command("cargo", &tools)?.arg("fetch").run()?;
        let mut trunk = self.wasm.command("trunk", &tools)?;
        // Trunk refuses the usual NO_COLOR=1.
        if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
            trunk.env("NO_COLOR", "true");
        }
        // Trunk.toml fixes the cargo profile, so Trunk's release mode only adds wasm-opt.
        trunk.args(["build", "--offline", &format!("--release={}", node.is_some())]).run()
    }
}
