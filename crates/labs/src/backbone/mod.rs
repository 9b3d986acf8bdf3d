//! ICA (Ming, Xu and Wang, 2013): routers cache on their own, and an AP that knows what they hold keeps
//! what is costly to fetch. The rules are in docs/backbone.md.
//!
//! `topology` and `workload` make the world, and know nothing of each other. `benefit` is the paper's
//! rule, `routers` the network's caches, and `state` serves a request with them.

mod config;
mod edge;
mod inspector;
mod lab;
mod layout;
mod metrics;
mod narration;
mod optimum;
mod outlook;
mod params;
mod picture;
mod queue_figure;
mod routers;
mod schemes;
mod state;
mod tally;
#[cfg(test)]
mod tests;
mod topology;
mod trip;
mod workload;
mod world;

pub use lab::LAB;
pub use world::build;
