//! EdgeBuffer (Zhang et al., 2015): mobiles stream files while they pass APs, which cache what is
//! popular and prefetch what a mobile is predicted to need next. The rules are in docs/streaming.md.
//!
//! `store`, `planner` and `prefetch` hold the rules, and `arena` the parts that other labs lend. `stepped`
//! applies them in time order, and `batch` AP by AP while the APs are independent.

mod agenda;
mod arena;
mod batch;
mod config;
mod inspector;
mod itinerary;
mod lab;
mod mail;
mod metrics;
mod narration;
mod params;
mod picture;
mod planner;
mod prediction;
mod prefetch;
mod schemes;
mod state;
mod stepped;
mod store;
mod studies;
mod tally;
#[cfg(test)]
mod tests;
mod visits;
mod world;

pub use arena::composed::write_composed;
pub use arena::edits::ApEdit;
pub use arena::recipe::{Choice, choices, part};
pub use lab::LAB;
pub use world::build;
