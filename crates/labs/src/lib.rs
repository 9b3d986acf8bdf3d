//! EdgeLab's labs. Each is made from the kit, and none uses another.
//!
//! It changes with EdgeLab's own crates. Programs use `edgelab-sim`.

pub mod backbone;
pub mod cells;
pub mod handoff;
pub mod opportunistic;
pub mod ran;
pub mod streaming;
#[cfg(test)]
mod testing;
