//! The command line's time and memory on the real cab trace, beside their targets.
//! The argument `day` or `whole` picks one case.

mod figures;
#[path = "../tests/cli/support.rs"]
mod support;

use figures::{report, skipped, timed};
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
    let cases = [
        ("day", "The real day", REAL_DAY, 5, 4.0, 600.0),
        ("whole", "The whole trace", WHOLE_TRACE, 1, 90.0, 2000.0),
    ];
    let picked = std::env::args().find(|argument| cases.iter().any(|case| case.0 == argument));
    for (key, name, files, repeats, most_seconds, most_megabytes) in cases {
        if picked.as_ref().is_some_and(|picked| picked != key) {
            continue;
        }
        let work = format!("{name}, four schemes, 2 threads");
        let time = |_| {
            let (seconds, results) = timed(|| run_on_real("streaming", files, &["--jobs", "2"]));
            Some((seconds, mean(&results?, "lru", "requests")))
        };
        let Some(mut runs) = (0..repeats).map(time).collect::<Option<Vec<_>>>() else {
            skipped(&work, "needs the cab trace");
            continue;
        };
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let ((seconds, requests), peak) = (runs[repeats / 2], peak_megabytes());
        let memory = peak.map_or("memory unknown".to_owned(), |peak| format!("{peak:.0} MB"));
        report(
            &work,
            &format!("{seconds:.1} s, {memory}, {:.0} million requests each", requests / 1e6),
            &format!("{most_seconds} s, {most_megabytes} MB"),
            seconds <= most_seconds && peak.is_none_or(|peak| peak <= most_megabytes),
        );
    }
}
