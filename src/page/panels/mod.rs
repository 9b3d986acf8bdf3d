//! The controls and readouts around the map.

mod chart;
mod field;
mod inspector;
mod metrics;
mod plot;
mod roving;
mod settings;
mod transport;
mod why;

pub use chart::LiveChart;
pub use field::field_error;
pub use inspector::Inspector;
pub use metrics::{Metrics, figure_of, figure_text};
pub use settings::Settings;
pub use transport::{BusyBar, Transport};
pub use why::{LatestEvents, PauseOn, Why};
