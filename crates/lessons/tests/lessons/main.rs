mod backbone_and_opportunistic;
mod built_in;
mod cells;
mod files;
mod handoff_and_ran;
mod questions;
mod streaming;

use edgelab_lessons::{BUILT_IN, Lesson};
use proptest::test_runner::{Config, RngSeed};

fn built_in() -> impl Iterator<Item = (&'static str, Lesson)> {
    BUILT_IN
        .into_iter()
        .map(|(key, file)| (key, Lesson::from_json(file).unwrap_or_else(|e| panic!("{key}: {e}"))))
}

fn seeded() -> Config {
    Config { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
