//! The command line's time and memory on the real cab trace, beside their targets.

#[path = "../tests/cli/support.rs"]
mod support;

use std::time::Instant;

use support::{REAL_DAY, WHOLE_TRACE, mean, run_on_real};

/// The most that any finished child process has held, so the cases must come in rising size.
#[cfg(unix)]
fn peak_megabytes() -> Option<f64> {
    use nix::sys::resource::{UsageWho, getrusage};
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Some(getrusage(UsageWho::RUSAGE_CHILDREN).ok()?.max_rss() as f64 * unit / 1e6)
}

#[cfg(not(unix))]
fn peak_megabytes() -> Option<f64> {
    None
}

fn main() {
    let cases =
        [("The real day", REAL_DAY, 5, "6 s, 600 MB"), ("The whole trace", WHOLE_TRACE, 1, "90 s, 2000 MB")];
    for (name, files, repeats, target) in cases {
        let time = |_| {
            let start = Instant::now();
            let results = run_on_real("streaming", files, &["--jobs", "2"])?;
            Some((start.elapsed().as_secs_f64(), mean(&results, "lru", "requests")))
        };
        let Some(mut runs) = (0..repeats).map(time).collect::<Option<Vec<_>>>() else { continue };
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (seconds, requests) = runs[repeats / 2];
        let memory = peak_megabytes().map_or("memory unknown".to_owned(), |peak| format!("{peak:.0} MB"));
        println!(
            "{name}, four schemes of {:.1} million requests, 2 threads: {seconds:.1} s, {memory} (target: {target})",
            requests / 1e6
        );
    }
}
