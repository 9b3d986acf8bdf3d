//! Proactive caching (Mashhadi and Hui): a passenger's video comes from the phone's own cache, a passing
//! phone, an AP, or at the deadline over 3G, and APs push what is popular. The rules are in
//! docs/opportunistic.md.
//!
//! `asking` and `pushing` hold the rules, and `run` applies them in time order.

mod access_point;
mod asking;
mod catalogue;
mod charts;
mod config;
mod demand;
mod inspector;
mod lab;
mod metrics;
mod narration;
mod params;
mod phone;
mod picture;
mod pushing;
mod run;
mod schemes;
mod store;
mod tally;
#[cfg(test)]
mod tests;
mod world;

pub use lab::LAB;
pub use world::build;
