use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

pub const SAN_FRANCISCO: &str = "region=37.70,-122.52,37.82,-122.35";
pub const REAL_DAY: &[&str] = &["sf-cabs-2008-05-20.tar.gz"];
pub const WHOLE_TRACE: &[&str] =
    &["sf-cabs-part1.tar.gz", "sf-cabs-part2.tar.gz", "sf-cabs-part3.tar.gz", "sf-cabs-part4.tar.gz"];

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn edgelab(args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_edgelab")).args(args).output().unwrap()
}

#[track_caller]
pub fn printed(args: &[&str]) -> String {
    let output = edgelab(args);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn json(args: &[&str]) -> Value {
    serde_json::from_str(&printed(&[args, &["--format", "json"]].concat())).unwrap()
}

/// A real data file, or else a note that the test is skipped: the data does not ship with the project.
pub fn real_data(file: &str) -> Option<PathBuf> {
    let path = repository().join("../shared/data").join(file);
    if !path.exists() {
        eprintln!("SKIPPED: {} is absent", path.display());
        return None;
    }
    Some(path)
}

pub fn run_on_real(preset: &str, files: &[&str], options: &[&str]) -> Option<Value> {
    let paths: Vec<PathBuf> = files.iter().map(|file| real_data(file)).collect::<Option<_>>()?;
    let traces: Vec<&str> = paths.iter().flat_map(|path| ["--trace", path.to_str().unwrap()]).collect();
    Some(json(&[&["run", preset, "--set", SAN_FRANCISCO], options, &traces].concat()))
}

pub fn mean(results: &Value, scheme: &str, metric: &str) -> f64 {
    let entry = results["results"].as_array().unwrap().iter().find(|entry| entry["scheme"] == scheme);
    entry.unwrap()["metrics"][metric]["mean"].as_f64().unwrap()
}
