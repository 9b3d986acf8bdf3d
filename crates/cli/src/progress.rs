//! Progress bars. They show only on a terminal, and leave nothing behind.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub const STEPS: u64 = 1000;

fn bar(message: &'static str, length: u64, figures: &str) -> ProgressBar {
    let template = format!("{{msg:24}} [{{wide_bar}}] {figures}");
    let style = ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(length).with_style(style.progress_chars("=> "));
    bar.with_message(message).with_finish(ProgressFinish::AndClear)
}

pub fn bytes(message: &'static str, length: u64) -> ProgressBar {
    bar(message, length, "{bytes}/{total_bytes}")
}

/// For `tasks` pieces of work of [`STEPS`] each.
pub fn tasks(tasks: u64) -> ProgressBar {
    bar("", tasks * STEPS, "{percent:>3}% {elapsed}")
}

pub fn steps(share: f64) -> u64 {
    (share * STEPS as f64) as u64
}
