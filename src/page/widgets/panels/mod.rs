//! The controls and readouts around the map.

mod bars;
mod chart;
mod field;
mod following;
mod inspector;
mod metrics;
mod outcome;
mod player;
mod plot;
mod roving;
mod settings;
mod transport;
mod why;

pub use field::field_error;
pub use following::Following;
pub use inspector::Inspector;
pub use metrics::{Metrics, figure_of, figure_text};
pub use outcome::Outcome;
pub use player::player;
pub use settings::Settings;
pub use transport::{BusyBar, Transport};
pub use why::{LatestEvents, PauseOn, Why};
