//! Efficient proactive caching (Siris et al., 2014): each mobile wants one object after its next handoff,
//! and the caches where it may go set prices on their room. The rules are in docs/handoff.md.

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
