//! EdgeBuffer (Zhang et al., 2015): mobiles stream files while they pass APs, which cache what is
//! popular and prefetch what a mobile is predicted to need next. The rules are in docs/streaming.md, and
//! those of the parts that other labs lend in docs/arena.md.

mod composing;
mod lab;
mod metrics;
mod model;
mod params;
mod rules;
mod schemes;
mod show;
#[cfg(test)]
mod tests;

pub use composing::entries::write_composed;
pub use composing::recipe::{Choice, choices, part, words_of};
pub use lab::LAB;
pub use model::build;
pub use rules::edits::ApEdit;
