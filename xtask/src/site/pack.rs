//! Writes the site's files: the page with its scripts, the modules, the service worker, the single file and the zip.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Finish;
use crate::paths;

pub const SERVICE_WORKER: &str = "service-worker.js";
pub const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];
const SINGLE_FILE: &str = "edgelab.html";
const ZIP: &str = "edgelab-site.zip";

pub struct Module {
    /// "page" or "worker".
    pub program: &'static str,
    /// "core" or "rest". A program that is not split is all core.
    pub part: &'static str,
    pub path: PathBuf,
}

type Files = BTreeMap<String, Vec<u8>>;

pub fn write_site(compiled: &Path, modules: &[Module], finish: Finish, folder: &Path) -> Result<()> {
    let compression = if finish == Finish::Quick { Compression::none() } else { Compression::best() };
    let (mut files, mut hashes) = (Files::new(), BTreeMap::new());
    let (mut hosted, mut embedded) = (json!({}), json!({}));
    for Module { program, part, path } in modules {
        let bytes = read(path)?;
        let name = format!("{program}-{part}-{}.wasm", short_hash(&bytes));
        hashes.insert(name.clone(), format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(&bytes))));
        embedded[program][part] = data_address("application/gzip", &gzip(&bytes, compression)?).into();
        hosted[program][part] = name.clone().into();
        files.insert(name, bytes);
    }

    let (template, service_worker) = (Template::read(compiled)?, www(SERVICE_WORKER)?);
    let page = template.page("", &hosted)?;
    let id = short_hash(format!("{page}{service_worker}").as_bytes());
    let mark = format!(r#" data-release="{id}""#);
    let release = json!({ "id": id, "files": hashes });
    files.insert("index.html".into(), template.page(&mark, &hosted)?.into());
    files.insert(SINGLE_FILE.into(), template.page(&format!("{mark} data-single-file"), &embedded)?.into());
    files.insert(SERVICE_WORKER.into(), format!("const RELEASE = {release};\n\n{service_worker}").into());
    for licence in LICENCES {
        files.insert(licence.into(), read(&paths::root().join(licence))?);
    }
    if finish == Finish::Optimised {
        files.insert(ZIP.into(), zip(&files)?);
    }
    files.iter().try_for_each(|(name, bytes)| {
        fs::write(folder.join(name), bytes).with_context(|| format!("could not write {name}"))
    })
}

/// The page, but for the addresses of its modules.
struct Template {
    html: String,
    page_script: String,
    worker_script: String,
}

impl Template {
    fn read(compiled: &Path) -> Result<Self> {
        let icon = data_address("image/svg+xml", www("icon.svg")?.as_bytes());
        let script = |glue, boot| {
            let (glue, linker, boot) = (text(&compiled.join(glue))?, www("linker.js")?, www(boot)?);
            anyhow::Ok(format!("{glue}\n(() => {{\n{linker}\n{boot}}})();"))
        };
        Ok(Self {
            html: replace_one(&text(&compiled.join("index.html"))?, "www/icon.svg", &icon)?,
            page_script: script("page.js", "boot.js")?,
            worker_script: script("worker.js", "worker-boot.js")?,
        })
    }

    /// `attributes` go on `<html>`.
    fn page(&self, attributes: &str, addresses: &Value) -> Result<String> {
        let scripts = [
            script(r#" id="modules" type="application/json""#, &addresses.to_string())?,
            script(r#" id="worker-script" type="text/plain""#, &self.worker_script)?,
            script("", &self.page_script)?,
        ];
        let html = replace_one(&self.html, "<html", &format!("<html{attributes}"))?;
        replace_one(&html, "</body>", &format!("{}</body>", scripts.concat()))
    }
}

fn script(attributes: &str, content: &str) -> Result<String> {
    let lower_case = content.to_ascii_lowercase();
    for ending in ["</script", "<!--"] {
        ensure!(!lower_case.contains(ending), "a script that goes into the page must not hold `{ending}`");
    }
    Ok(format!("<script{attributes}>{content}</script>\n"))
}

fn replace_one(html: &str, old: &str, new: &str) -> Result<String> {
    ensure!(html.matches(old).count() == 1, "index.html, with its styles, must hold `{old}` exactly once");
    Ok(html.replace(old, new))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("could not read {}", path.display()))
}

fn text(path: &Path) -> Result<String> {
    Ok(String::from_utf8(read(path)?)?)
}

fn www(name: &str) -> Result<String> {
    text(&paths::root().join("www").join(name))
}

fn short_hash(bytes: &[u8]) -> String {
    format!("{:.16x}", Sha256::digest(bytes))
}

fn data_address(media_type: &str, bytes: &[u8]) -> String {
    format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(bytes))
}

fn gzip(bytes: &[u8], compression: Compression) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), compression);
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

fn zip(files: &Files) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(format!("edgelab/{name}"), SimpleFileOptions::default())?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_that_would_end_its_own_element_is_refused() {
        assert!(script("", "a = '</SCRIPT>'").unwrap_err().to_string().contains("</script"));
        assert_eq!(script("", "a < b").unwrap(), "<script>a < b</script>\n");
    }
}
