//! Efficient proactive caching (Siris et al., 2014): each mobile wants one object after its next handoff,
//! and the caches where it may go set prices on their room. The rules are in docs/handoff.md.
//!
//! `world` draws who comes and goes, `schemes` decide, `neighbourhood` keeps the books, and `run` takes
//! a handoff through its stages.

mod config;
mod effort;
mod inspector;
mod lab;
mod metrics;
mod narration;
mod neighbourhood;
mod numbers;
mod params;
mod partial;
mod picture;
mod row;
mod run;
mod schemes;
mod tally;
#[cfg(test)]
mod tests;
mod topology;
mod world;

pub use lab::LAB;
pub use world::build;

/// The APs of a neighbourhood, each with a leaf cache. There are as many classes of mobile.
const LEAVES: usize = 8;
/// The mid cache's place, after the leaves.
const MID: usize = LEAVES;
const CACHES: usize = LEAVES + 1;
/// D_L, the unit of delay.
const LEAF_DELAY: f64 = 1.0;
