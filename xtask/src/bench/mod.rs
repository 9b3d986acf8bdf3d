//! Runs the benchmarks, and prints their figures beside their targets (docs/performance.md).

mod peer;
mod released;
mod table;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::browser::Browser;
use crate::node::Node;
use crate::process::{Run, cargo};
use crate::python::Python;
use crate::site::SiteBuilder;
use crate::{paths, tasks};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Runner {
    /// A file in crates/cli/benches, and its arguments.
    Native(&'static str, &'static [&'static str]),
    /// A file in tests/bench, and its environment.
    Page(&'static str, &'static [(&'static str, &'static str)]),
    /// The one in python/benchmarks.
    Package,
}

use Runner::{Native, Package, Page};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bench(&'static str, Runner);

const USUAL: &[Bench] = &[
    Bench("replay", Native("replay", &[])),
    Bench("released", Native("released", &[])),
    Bench("python", Package),
    Bench("labs", Page("labs", &[])),
    Bench("browser-day", Page("real-day", &[])),
    Bench("real-day", Native("real_trace", &["day"])),
    Bench("whole-trace", Native("real_trace", &["whole"])),
    Bench("bidding", Native("real_trace", &["bidding"])),
    Bench("browser-trace", Page("whole-trace", &[])),
    Bench("live-map", Page("live-map", &[])),
    Bench("seek", Page("seek", &[])),
    Bench("slider", Page("slider", &[])),
    Bench("memory", Page("memory", &[])),
    Bench("first-load", Page("first-load", &[])),
    Bench("scaling", Native("scaling", &[])),
    Bench("handoff", Native("handoff", &[])),
    Bench("cells", Native("cells", &[])),
    Bench("opportunistic", Native("opportunistic", &[])),
    Bench("script", Native("script", &[])),
    Bench("challenges", Page("challenges", &[])),
    Bench("import", Native("import", &[])),
    Bench("browser-import", Page("import", &[])),
    Bench("sweeps", Page("sweeps", &[])),
];
const ONLY_BY_NAME: &[Bench] =
    &[Bench("memory-30", Page("memory", &[("EDGELAB_MEMORY_MINUTES", "30")])), FIRST_SERVE];
/// It builds a page of its own.
const FIRST_SERVE: Bench = Bench("first-serve", Page("first-serve", &[]));

/// Without names, the usual ones.
pub fn select(names: &[String]) -> Result<Vec<Bench>> {
    let all = || USUAL.iter().chain(ONLY_BY_NAME).copied();
    let find = |name: &String| {
        all().find(|bench| bench.0 == name).with_context(|| {
            let known: Vec<&str> = all().map(|bench| bench.0).collect();
            format!("there is no benchmark `{name}`. Name any of: {}", known.join(", "))
        })
    };
    if names.is_empty() { Ok(USUAL.to_vec()) } else { names.iter().map(find).collect() }
}

/// A missed target is a figure like any other. Only a benchmark that breaks is an error, after the table.
pub fn run(benches: &[Bench]) -> Result<()> {
    let needs_page = benches.iter().any(|bench| matches!(bench.1, Page(..)));
    let node = needs_page.then(Node::set_up).transpose()?;
    let browser = node.as_ref().map(Browser::set_up).transpose()?;
    if needs_page {
        tasks::build_cli()?;
    }
    if benches.iter().any(|&bench| matches!(bench.1, Page(..)) && bench != FIRST_SERVE) {
        SiteBuilder::set_up()?.build(node.as_ref())?;
    }

    fs::create_dir_all(paths::target())?;
    let (figures, mut rows, mut broken) = (paths::target().join("bench-figures.tsv"), Vec::new(), Vec::new());
    for &Bench(name, runner) in benches {
        fs::write(&figures, "")?;
        let outcome = measure(runner, browser.as_ref(), &figures);
        rows.extend(fs::read_to_string(&figures)?.lines().map(|line| table::row(name, line)));
        if let Err(error) = outcome {
            eprintln!("error: {error:#}");
            rows.push(table::row(name, "\tsee its messages above\t\tFAILED"));
            broken.push(name);
        }
    }
    println!("\n{}", table::render(&rows));
    ensure!(broken.is_empty(), "these benchmarks failed: {}", broken.join(", "));
    Ok(())
}

/// Has the benchmark add its rows to the file `figures`.
fn measure(runner: Runner, browser: Option<&Browser>, figures: &Path) -> Result<()> {
    match runner {
        Native(file, args) => {
            let mut cargo = cargo();
            cargo.args(["bench", "-p", "edgelab", "--bench", file, "--"]).args(args);
            if file == "replay" {
                cargo.envs(peer::variable());
            }
            if matches!(file, "released" | "replay" | "real_trace") {
                cargo.env(released::VARIABLE, released::command_line()?);
            }
            cargo.env("EDGELAB_FIGURES", figures).run()
        }
        Package => {
            let (python, installed) = (Python::for_development()?, paths::target().join("python/release"));
            let wheel = python.build_release()?;
            python.pip_install().args(["--upgrade", "--target"]).args([&installed, &wheel]).run()?;
            let mut bench = python.command();
            bench
                .env("PYTHONPATH", installed)
                .env("EDGELAB_BIN", paths::cli("release"))
                .envs(peer::variable());
            bench.env("EDGELAB_FIGURES", figures).arg("python/benchmarks/speed.py").run()
        }
        Page(file, environment) => {
            let figures = figures.to_string_lossy();
            let environment = [environment, &[("EDGELAB_FIGURES", &*figures)]].concat();
            browser.context("no browser is set up")?.run_with(
                "bench",
                &[format!("{file}.bench.js")],
                &environment,
            )
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_benchmark_file_is_run_and_every_one_that_is_run_exists() {
        let in_folder = |folder: &str, ending: &str| -> BTreeSet<String> {
            let names =
                fs::read_dir(paths::root().join(folder)).unwrap().map(|entry| entry.unwrap().file_name());
            names.filter_map(|name| Some(name.to_str()?.strip_suffix(ending)?.to_owned())).collect()
        };
        let (mut native, mut page) = (BTreeSet::new(), BTreeSet::new());
        for bench in USUAL.iter().chain(ONLY_BY_NAME) {
            match bench.1 {
                Native(file, _) => native.insert(file.to_owned()),
                Page(file, _) => page.insert(file.to_owned()),
                Package => continue,
            };
        }
        assert_eq!(native, in_folder("crates/cli/benches", ".rs"));
        assert_eq!(page, in_folder("tests/bench", ".bench.js"));
    }

    #[test]
    fn the_half_hour_runs_only_by_name_and_a_wrong_name_lists_the_right_ones() {
        assert!(select(&[]).unwrap().iter().all(|bench| bench.0 != "memory-30"));
        assert_eq!(select(&["memory-30".into()]).unwrap(), ONLY_BY_NAME[..1]);
        let message = select(&["seek".into(), "sek".into()]).unwrap_err().to_string();
        assert!(message.contains("`sek`") && message.contains("first-load"), "{message}");
    }
}
