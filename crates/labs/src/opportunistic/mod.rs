//! Proactive caching (Mashhadi and Hui): a passenger's video comes from the phone's own cache, a passing
//! phone, an AP, or at the deadline over 3G, and APs push what is popular. The rules are in
//! docs/opportunistic.md.

mod lab;
mod metrics;
mod model;
mod params;
mod rules;
mod schemes;
mod show;
#[cfg(test)]
mod tests;

pub use lab::LAB;
pub use model::build;
