//! Coordinated caching with request filtration (Li et al., 2013): base stations under one gateway share
//! part of their caches, and merge concurrent requests. The rules are in docs/ran.md.
//!
//! `split`, `pending`, `uplink` and `phones` each hold one rule. `network` takes a request through them,
//! on the clock that `timing` sets. `latency` is the paper's closed form.

mod config;
mod inspector;
mod journey;
mod lab;
mod latency;
mod metrics;
mod narration;
mod network;
mod params;
mod phones;
mod picture;
mod schemes;
mod tally;
#[cfg(test)]
mod tests;
mod timing;
mod uplink;
mod world;

pub use lab::LAB;
pub use world::build;
