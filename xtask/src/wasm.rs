//! Finds or installs a Rust toolchain that builds for wasm32.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::process::{Run, SearchPath, command};
use crate::{apt, paths};

pub const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES: [&str; 5] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
const DEBIAN_BIN: &str = "/usr/bin";
const DEBIAN_LINKER: &str = "wasm-ld-22";
const DEBIAN_PROGRAMS: [&str; 5] = ["cargo", "rustc", "cargo-clippy", "clippy-driver", DEBIAN_LINKER];
const DEBIAN_STD_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/std";

pub enum Toolchain {
    /// The toolchain in use, with its prebuilt wasm32 standard library.
    Active,
    /// Debian 12's compiler, which builds that library from source where rustup cannot download it.
    Debian,
}

impl Toolchain {
    pub fn set_up() -> Result<Self> {
        if active_has_target() {
            return Ok(Self::Active);
        }
        if !debian_is_installed() {
            eprintln!("Installing Rust's {TARGET} target");
            let has_fallback = is_debian_12();
            let limit = Duration::from_secs(if has_fallback { 60 } else { 600 });
            match command("rustup").args(["target", "add", TARGET]).run_within(limit) {
                Ok(()) => return Ok(Self::Active),
                Err(error) if has_fallback => eprintln!("note: {error:#}"),
                Err(error) => {
                    return Err(error.context(format!(
                        "Rust's {TARGET} target is missing; add it with rustup or your package manager"
                    )));
                }
            }
            apt::install("Debian's Rust toolchain, to build for wasm32", &DEBIAN_PACKAGES)?;
        }
        link_debian_programs().context("could not link Debian's Rust toolchain into the target folder")?;
        Ok(Self::Debian)
    }

    /// `program`, in an environment where cargo builds with this toolchain.
    pub fn command(&self, program: &str, tools: &SearchPath) -> Result<Command> {
        if let Self::Active = self {
            return tools.command(program);
        }
        let path = SearchPath([debian_links()].into_iter().chain(tools.0.iter().cloned()).collect());
        let mut command = path.command(program)?;
        for inherited in ["CARGO", "RUSTC", "RUSTUP_TOOLCHAIN"] {
            command.env_remove(inherited);
        }
        command
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort")
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER)
            .env("CARGO_TARGET_DIR", debian_target());
        Ok(command)
    }

    pub fn clippy(&self) -> Result<Command> {
        // Debian's cargo may prefer rustup's clippy in ~/.cargo/bin, which is another compiler.
        let program = if let Self::Debian = self { "cargo-clippy" } else { "cargo" };
        let mut clippy = self.command(program, &SearchPath::default())?;
        clippy.args(["clippy", "--target", TARGET]);
        Ok(clippy)
    }
}

fn active_has_target() -> bool {
    let folder = command("rustc").args(["--print", "target-libdir", "--target", TARGET]).answer();
    folder.and_then(|folder| fs::read_dir(folder).ok()).is_some_and(|mut files| files.next().is_some())
}

fn is_debian_12() -> bool {
    fs::read_to_string("/etc/debian_version").is_ok_and(|version| version.starts_with("12."))
}

fn debian_is_installed() -> bool {
    is_debian_12()
        && Path::new(DEBIAN_STD_SOURCE).exists()
        && DEBIAN_PROGRAMS.iter().all(|program| Path::new(DEBIAN_BIN).join(program).exists())
}

/// Apart from the native build's, since each compiler would discard the other's work.
fn debian_target() -> PathBuf {
    paths::target().join("debian-wasm")
}

/// Putting all of /usr/bin first on `PATH` would also shadow the user's Node.js and other tools.
fn debian_links() -> PathBuf {
    paths::target().join("debian-bin")
}

fn link_debian_programs() -> std::io::Result<()> {
    fs::create_dir_all(debian_links())?;
    #[cfg(unix)]
    for program in DEBIAN_PROGRAMS {
        let link = debian_links().join(program);
        if !link.is_symlink() {
            std::os::unix::fs::symlink(Path::new(DEBIAN_BIN).join(program), link)?;
        }
    }
    Ok(())
}
