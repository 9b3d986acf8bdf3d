//! Hands figures to `cargo xtask bench`, which prints them as one table.
#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod released;

use std::fs::File;
use std::io::Write;
use std::time::Instant;

fn add(cells: [&str; 4]) {
    println!("{}", cells.join(" | "));
    if let Some(path) = std::env::var_os("EDGELAB_FIGURES") {
        let mut file = File::options().append(true).create(true).open(path).expect("the figures' file opens");
        writeln!(file, "{}", cells.join("\t")).expect("the figures' file takes a line");
    }
}

pub fn report(work: &str, measured: &str, target: &str, met: bool) {
    add([work, measured, target, if met { "met" } else { "MISSED" }]);
}

/// A figure without a target.
pub fn note(work: &str, measured: &str) {
    add([work, measured, "", ""]);
}

pub fn skipped(work: &str, reason: &str) {
    add([work, reason, "", "SKIPPED"]);
}

/// The seconds that it takes, and what it gives.
pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64(), result)
}
