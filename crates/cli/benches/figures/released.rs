//! Times this command line beside the first release's, which `EDGELAB_RELEASED_BIN` names.

use std::ffi::{OsStr, OsString};
use std::process::Command;

use super::{report, skipped, timed};

pub const NO_SLOWER: f64 = 1.05;

/// Without it, the work is reported as skipped.
pub fn program(work: &str) -> Option<OsString> {
    let program = std::env::var_os("EDGELAB_RELEASED_BIN");
    if program.is_none() {
        skipped(work, "needs the first release's command line");
    }
    program
}

pub fn output(program: &OsStr, args: &[&str]) -> String {
    let done = Command::new(program).args(args).output().expect("the command line starts");
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8_lossy(&done.stdout).trim().to_owned()
}

/// The two take turns, and each keeps its best time. `most` is a multiple of the release's.
pub fn compare(work: &str, args: &[&str], repeats: usize, most: f64) {
    let Some(released) = program(work) else { return };
    let mut best = [f64::INFINITY; 2];
    for _ in 0..repeats {
        for (best, program) in best.iter_mut().zip([env!("CARGO_BIN_EXE_edgelab").as_ref(), &*released]) {
            *best = best.min(timed(|| output(program, args)).0);
        }
    }
    report_beside(work, best, most);
}

pub fn report_beside(work: &str, [now, then]: [f64; 2], most: f64) {
    let measured = format!("{:.2} of its time: {now:.2} s against {then:.2}", now / then);
    report(work, &measured, &format!("{most:.2} at most"), now <= most * then);
}
