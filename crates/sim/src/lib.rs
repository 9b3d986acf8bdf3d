#![allow(dead_code)]
mod error;
mod geometry;
mod mobility;
mod progress;
mod random;
mod trace;

pub use error::Error;
pub use mobility::calibration::CalibrationRow;
pub use trace::{Fix, Trace, TraceSummary};
