//! EdgeBuffer (Zhang et al., 2015): mobiles stream files while they pass APs, which cache what is
//! popular and prefetch what a mobile is predicted to need next. The rules are in docs/streaming.md.
//!
//! `store` and `planner` hold the rules. `stepped` applies them in time order and `batch` AP by AP.

mod batch;
mod config;
mod inspector;
mod itinerary;
mod lab;
mod narration;
mod params;
mod picture;
mod planner;
mod prediction;
mod schemes;
mod state;
mod stepped;
mod store;
mod studies;
mod tally;
#[cfg(test)]
mod tests;
mod world;

pub(crate) use lab::LAB;
pub(crate) use world::build;
