//! The command line's time and memory on the real cab trace, beside their targets.
//! The argument `day`, `whole` or `bidding` picks one case.

mod figures;
#[path = "../tests/cli/support.rs"]
mod support;

use figures::{released, report, skipped, timed};
use support::{REAL_DAY, SAN_FRANCISCO, WHOLE_TRACE, mean, real_data, run_on_real};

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

/// The targets are in seconds, in megabytes, and as a multiple of the first release's time.
fn four_schemes(name: &str, files: &[&str], repeats: usize, targets: [f64; 3]) -> Option<()> {
    let [most_seconds, most_megabytes, most_of_release] = targets;
    let time = |_| {
        let (seconds, results) = timed(|| run_on_real("streaming", files, &["--jobs", "2"]));
        Some((seconds, mean(&results?, "lru", "requests")))
    };
    let mut runs = (0..repeats).map(time).collect::<Option<Vec<_>>>()?;
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let ((seconds, requests), peak) = (runs[repeats / 2], peak_megabytes());
    let memory = peak.map_or("memory unknown".to_owned(), |peak| format!("{peak:.0} MB"));
    report(
        &format!("{name}, four schemes, 2 threads"),
        &format!("{seconds:.1} s, {memory}, {:.0} million requests each", requests / 1e6),
        &format!("{most_seconds} s, {most_megabytes} MB"),
        seconds <= most_seconds && peak.is_none_or(|peak| peak <= most_megabytes),
    );

    let (work, paths) = ("That, beside the first release", files.iter().filter_map(|file| real_data(file)));
    let traces: Vec<String> = paths.map(|path| format!("--trace={}", path.display())).collect();
    let mut args = vec!["run", "streaming", "--set", SAN_FRANCISCO, "--jobs", "2"];
    args.extend(traces.iter().map(String::as_str));
    if let Some(program) = released::program(work) {
        let mut times: Vec<f64> =
            (0..repeats).map(|_| timed(|| released::output(&program, &args)).0).collect();
        times.sort_by(f64::total_cmp);
        released::report_beside(work, [seconds, times[repeats / 2]], most_of_release);
    }
    Some(())
}

/// `adaptive` always runs in time order. `net-predict` does so only where there is a network, as in the arena.
fn bidding() -> Option<()> {
    const MOST: f64 = 3.0;
    let arena = ["player=buffered", "backhaul_mbps=6", "backhaul_ms=10", "origin_ms=50"];
    for (setting, settings) in [("the paper's network", &[][..]), ("buffered players at 6 Mbps", &arena)] {
        let seconds = |scheme: &str| {
            let schemes = format!("schemes={scheme}");
            let settings = settings.iter().copied().chain([&*schemes]).flat_map(|setting| ["--set", setting]);
            let options: Vec<&str> = settings.chain(["--jobs", "1"]).collect();
            let (seconds, results) = timed(|| run_on_real("streaming", REAL_DAY, &options));
            results.map(|_| seconds)
        };
        let baseline = seconds("net-predict")?;
        for scheme in ["priced", "adaptive"] {
            let own = seconds(scheme)?;
            report(
                &format!("{scheme} on the real day, {setting}, 1 thread"),
                &format!("{:.1}×: {own:.1} s against net-predict's {baseline:.1}", own / baseline),
                &format!("{MOST}× at most"),
                own <= MOST * baseline,
            );
        }
    }
    Some(())
}

/// Gives `None` without the trace.
type Case = fn() -> Option<()>;

fn main() {
    let cases: [(&str, Case); 3] = [
        ("day", || four_schemes("The real day", REAL_DAY, 5, [4.0, 600.0, released::NO_SLOWER])),
        ("whole", || four_schemes("The whole trace", WHOLE_TRACE, 1, [90.0, 2000.0, 0.6])),
        ("bidding", bidding),
    ];
    let picked = std::env::args().find(|argument| cases.iter().any(|case| case.0 == argument));
    for (key, measure) in
        cases.into_iter().filter(|case| picked.as_ref().is_none_or(|picked| picked == case.0))
    {
        if measure().is_none() {
            skipped(key, "needs the cab trace");
        }
    }
}
