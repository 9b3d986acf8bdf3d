//! What decides. `world` draws who comes and goes, `neighbourhood` keeps the books, and `state` takes a
//! handoff through its stages.

pub mod config;
pub mod effort;
pub mod event;
pub mod neighbourhood;
pub mod partial;
pub mod row;
pub mod state;
pub mod tally;
pub mod topology;
pub mod traffic;
pub mod world;

/// The APs of a neighbourhood, each with a leaf cache. There are as many classes of mobile.
pub const LEAVES: usize = 8;
/// The mid cache's place, after the leaves.
pub const MID: usize = LEAVES;
pub const CACHES: usize = LEAVES + 1;
/// D_L, the unit of delay.
pub const LEAF_DELAY: f64 = 1.0;
