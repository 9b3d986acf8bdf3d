//! Installs the tools that come from cargo and rustup.

use std::fs;

use anyhow::{Context, Result};

use crate::paths;
use crate::process::{Run, SearchPath, cargo, command};

const TRUNK_VERSION: &str = "0.21.14";

pub fn ensure_component(component: &str, subcommand: &str) -> Result<()> {
    if cargo().args([subcommand, "--version"]).answer().is_some() {
        return Ok(());
    }
    eprintln!("Installing {component}");
    let added = command("rustup").args(["component", "add", component]).run();
    added.with_context(|| format!("{component} is missing; install it the way you installed Rust"))
}

/// Gives a search path that holds both.
pub fn ensure_trunk_and_wasm_bindgen() -> Result<SearchPath> {
    let lock_file =
        fs::read_to_string(paths::root().join("Cargo.lock")).context("could not read Cargo.lock")?;
    // The tool refuses modules made with any other version of the library.
    let bindgen_version =
        locked_version(&lock_file, "wasm-bindgen").context("Cargo.lock has no wasm-bindgen")?;
    let path = SearchPath(vec![paths::tools().join("bin")]);
    ensure(&path, "trunk", TRUNK_VERSION, &["trunk", "--locked"])?;
    ensure(&path, "wasm-bindgen", bindgen_version, &["wasm-bindgen-cli"])?;
    Ok(path)
}

fn ensure(path: &SearchPath, program: &str, version: &str, install_args: &[&str]) -> Result<()> {
    if path.version_of(program).is_some_and(|found| found.split_whitespace().any(|word| word == version)) {
        return Ok(());
    }
    let tools = paths::tools();
    eprintln!("Installing {program} {version} in {}. This takes a few minutes, once.", tools.display());
    // Unoptimised, the tools build several times faster and still run fast enough.
    let mut install = cargo();
    install.env("CARGO_PROFILE_DEV_DEBUG", "0").env_remove("CARGO_TARGET_DIR");
    install.arg("install").args(install_args).args(["--version", version, "--debug", "--force", "--root"]);
    install.arg(tools).run()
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
