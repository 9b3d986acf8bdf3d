//! ICA (Ming, Xu and Wang, 2013): routers cache on their own, and an AP that knows what they hold keeps
//! what is costly to fetch. The rules are in docs/backbone.md.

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
