//! Installs the tools that come from cargo and rustup.

use std::{env, fs, thread};

use anyhow::{Context, Result};

use crate::paths;
use crate::process::{Run, SearchPath, cargo, command};

const TRUNK_VERSION: &str = "0.21.14";
/// The libdeflate in Trunk's lock file asks for `evex512` in its AVX-512 code, and GCC 16 no longer knows that.
const WITHOUT_AVX_512: &str =
    "-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ";
/// It only ever runs offline, so it needs no TLS and no check for updates.
const TRUNK_ARGS: &[&str] = &["trunk", "--locked", "--no-default-features"];
/// It reads and writes each module after every edit, so the crates that do that are optimised.
const BINDGEN_ARGS: &[&str] = &[
    "wasm-bindgen-cli",
    "--bin=wasm-bindgen",
    "--config=profile.dev.package.walrus.opt-level=1",
    "--config=profile.dev.package.wasm-bindgen-cli-support.opt-level=1",
    "--config=profile.dev.package.wasm-encoder.opt-level=1",
    "--config=profile.dev.package.wasmparser.opt-level=1",
];

pub fn ensure_component(component: &str, subcommand: &str) -> Result<()> {
    if cargo().args([subcommand, "--version"]).answer().is_some() {
        return Ok(());
    }
    eprintln!("Installing {component}");
    let added = command("rustup").args(["component", "add", component]).run();
    added.with_context(|| format!("{component} is missing; install it the way you installed Rust"))
}

struct Tool {
    program: &'static str,
    version: String,
    install_args: &'static [&'static str],
}

fn trunk_and_wasm_bindgen() -> Result<[Tool; 2]> {
    let lock_file =
        fs::read_to_string(paths::root().join("Cargo.lock")).context("could not read Cargo.lock")?;
    // The tool refuses modules made with any other version of the library.
    let bindgen_version =
        locked_version(&lock_file, "wasm-bindgen").context("Cargo.lock has no wasm-bindgen")?;
    Ok([
        Tool { program: "trunk", version: TRUNK_VERSION.into(), install_args: TRUNK_ARGS },
        Tool { program: "wasm-bindgen", version: bindgen_version.into(), install_args: BINDGEN_ARGS },
    ])
}

fn search_path() -> SearchPath {
    SearchPath(vec![paths::tools().join("bin")])
}

pub fn has_trunk_and_wasm_bindgen() -> Result<bool> {
    Ok(trunk_and_wasm_bindgen()?.iter().all(Tool::is_installed))
}

/// Gives a search path that holds both.
pub fn ensure_trunk_and_wasm_bindgen() -> Result<SearchPath> {
    let [trunk, bindgen] = trunk_and_wasm_bindgen()?;
    // Side by side, since each leaves cores idle on its own.
    thread::scope(|scope| {
        let other = scope.spawn(|| bindgen.ensure());
        trunk.ensure().and(other.join().expect("installing does not panic"))
    })?;
    Ok(search_path())
}

impl Tool {
    fn is_installed(&self) -> bool {
        let found = search_path().version_of(self.program);
        found.is_some_and(|found| found.split_whitespace().any(|word| word == self.version))
    }

    fn ensure(&self) -> Result<()> {
        if self.is_installed() {
            return Ok(());
        }
        let (Self { program, version, install_args }, tools) = (self, paths::tools());
        eprintln!("Installing {program} {version} in {}. This takes a few minutes, once.", tools.display());
        let mut install = cargo();
        // Unoptimised, the tools build several times faster and still run fast enough.
        install.env("CARGO_PROFILE_DEV_DEBUG", "0").env_remove("CARGO_TARGET_DIR");
        install
            .env("CARGO_PROFILE_DEV_DEBUG_ASSERTIONS", "false")
            .env("CARGO_PROFILE_DEV_OVERFLOW_CHECKS", "false");
        install.env("CFLAGS", format!("{} {WITHOUT_AVX_512}", env::var("CFLAGS").unwrap_or_default()));
        install.arg("install").args(*install_args).args([
            "--version",
            version,
            "--debug",
            "--force",
            "--root",
        ]);
        install.arg(tools).run()
    }
}

fn locked_version<'a>(lock_file: &'a str, package: &str) -> Option<&'a str> {
    let name = format!("name = \"{package}\"");
    let version_line = lock_file.lines().skip_while(|line| *line != name).nth(1)?;
    version_line.strip_prefix("version = \"")?.strip_suffix('"')
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_locked_version_is_found_by_exact_name() {
        let lock_file = "name = \"ab\"\r\nversion = \"1.0.0\"\r\n\r\nname = \"a\"\r\nversion = \"0.2.5\"\r\n";
        assert_eq!(super::locked_version(lock_file, "a"), Some("0.2.5"));
        assert_eq!(super::locked_version(lock_file, "b"), None);
    }
}
