//! Stations whose coverage overlaps: should neighbours hold different files? The rules are in docs/cells.md.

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
