//! Coordinated caching with request filtration (Li et al., 2013): base stations under one gateway share
//! part of their caches, and merge concurrent requests. The rules are in docs/ran.md.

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
