//! Builds the static site in `dist/`: Trunk compiles, Binaryen shrinks, and `pack` puts the files together.

mod pack;
mod stamp;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Result;

use crate::node::Node;
use crate::process::{Run, SearchPath};
use crate::wasm::Toolchain;
use crate::{cargo_tools, paths};
use pack::Module;
pub use pack::SERVICE_WORKER;

const PROGRAMS: [&str; 2] = ["page", "worker"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finish {
    /// With link-time optimisation, and shrunk if there is Node.js.
    Optimised,
    /// Neither optimised as a whole, nor shrunk, nor zipped.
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

    /// Builds what is shipped, and shrinks it if there is a `node` to run Binaryen on.
    pub fn build(&self, node: Option<&Node>) -> Result<()> {
        let compiled = self.compile(Finish::Optimised)?;
        let Some(node) = node else {
            return pack_unless_done(&compiled, &as_compiled(&compiled), Finish::Optimised);
        };
        let mut modules = Vec::new();
        for program in PROGRAMS {
            let folder = shrink(node, &compiled, program)?;
            let module = |part| Module { program, part, path: folder.join(format!("{part}.wasm")) };
            modules.extend(["core", "rest"].map(module));
        }
        pack_unless_done(&compiled, &modules, Finish::Optimised)
    }

    pub fn build_quickly(&self) -> Result<()> {
        let compiled = self.compile(Finish::Quick)?;
        pack_unless_done(&compiled, &as_compiled(&compiled), Finish::Quick)
    }

    /// Gives the folder with Trunk's output.
    fn compile(&self, finish: Finish) -> Result<PathBuf> {
        // `--offline` keeps Trunk from downloading tools, but it keeps cargo from downloading crates too.
        self.wasm.command("cargo", &self.tools)?.arg("fetch").run()?;
        let mut trunk = self.wasm.command("trunk", &self.tools)?;
        // Trunk refuses the usual NO_COLOR=1.
        if env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
            trunk.env("NO_COLOR", "true");
        }
        let folder = workshop().join("compiled");
        fs::create_dir_all(&folder)?;
        // Trunk's release mode picks the cargo profiles that index.html names.
        let release = format!("--release={}", finish == Finish::Optimised);
        trunk.args(["build", "--offline", &release, "--dist"]).arg(&folder).run()?;
        Ok(folder)
    }
}

fn workshop() -> PathBuf {
    paths::target().join("site")
}

fn as_compiled(compiled: &Path) -> [Module; 2] {
    PROGRAMS.map(|program| Module {
        program,
        part: "core",
        path: compiled.join(format!("{program}_bg.wasm")),
    })
}

/// Gives the folder with the result.
fn shrink(node: &Node, compiled: &Path, program: &str) -> Result<PathBuf> {
    let (script, module) =
        (paths::root().join("xtask/shrink.js"), compiled.join(format!("{program}_bg.wasm")));
    let binaryen = paths::root().join("node_modules/binaryen/package.json");
    let folder = workshop().join(program);
    stamp::make(
        &folder,
        &workshop().join(format!("{program}.stamp")),
        &[&script, &module, &binaryen],
        || node.tool("node")?.arg(&script).arg(program).args([&module, &folder]).run(),
    )?;
    Ok(folder)
}

fn pack_unless_done(compiled: &Path, modules: &[Module], finish: Finish) -> Result<()> {
    let sources = ["www", "xtask/src/site"].into_iter().chain(pack::LICENCES);
    let sources: Vec<PathBuf> = sources.map(|source| paths::root().join(source)).collect();
    let mut inputs = vec![compiled];
    inputs.extend(modules.iter().map(|module| &module.path).chain(&sources).map(PathBuf::as_path));
    stamp::make(&paths::dist(), &workshop().join("dist.stamp"), &inputs, || {
        pack::write_site(compiled, modules, finish, &paths::dist())
    })
}
