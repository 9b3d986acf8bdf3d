//! Where things are kept.

use std::env;
use std::path::PathBuf;

pub fn root() -> PathBuf {
    let mut folder = folder_in("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    folder.pop();
    folder
}

pub fn target() -> PathBuf {
    folder_in("CARGO_TARGET_DIR").unwrap_or_else(|| root().join("target"))
}

pub fn dist() -> PathBuf {
    root().join("dist")
}

/// `profile` is its folder under `target/`.
pub fn cli(profile: &str) -> PathBuf {
    target().join(profile).join(format!("edgelab{}", env::consts::EXE_SUFFIX))
}

/// The schemes and policies. A macro declares their modules, so `cargo fmt` does not find them by itself.
pub fn registries() -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for module in root().join("crates/kit/src").read_dir()?.chain(root().join("crates/labs/src").read_dir()?)
    {
        let module = module?.path();
        for folder in
            ["schemes", "policies"].map(|name| module.join(name)).iter().filter(|path| path.is_dir())
        {
            files.extend(folder.read_dir()?.flatten().map(|file| file.path()));
        }
    }
    Ok(files)
}

/// Outside `target/`, so that tools outlive `cargo clean` and serve every checkout.
pub fn tools() -> PathBuf {
    let cache = folder_in("XDG_CACHE_HOME").or_else(|| match env::consts::OS {
        "windows" => folder_in("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    });
    cache.unwrap_or_else(target).join("edgelab").join("tools")
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    std::path::absolute(env::var_os(variable)?).ok()
}
