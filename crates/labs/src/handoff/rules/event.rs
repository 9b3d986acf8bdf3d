//! What the rules report: each stage of a handoff, once it is done.

use super::config::Config;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// A mobile hands off, gets its object and frees its slots.
    Leave,
    /// A newcomer appears, and the prices take a step.
    Arrive,
    /// The mid cache hears what the leaves would do without it, and then with it.
    WithoutMid,
    WithMid,
    StoreAtMid,
    StoreAtLeaves,
}

impl Stage {
    pub fn all(config: &Config) -> &'static [Self] {
        use Stage::*;
        match config.has_mid() {
            true => &[Leave, Arrive, WithoutMid, WithMid, StoreAtMid, StoreAtLeaves],
            false => &[Leave, Arrive, StoreAtLeaves],
        }
    }
}
