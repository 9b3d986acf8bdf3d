//! Charts as data and as SVG, for sweeps and for the papers' figures.
//!
//! This crate serves EdgeLab's own page and command line, and changes with them.
#![doc(hidden)]

mod chart;
mod papers;
mod reading;
mod scale;
mod source;
mod standings;
mod svg;
mod sweep;
mod table;

pub use chart::{Axis, Chart, Mark, Series, Shape, Stated};
pub use papers::{
    Basis, Figure, Finding, Measured, Order, PAPERS, Paper, RECORDS, Record, Reproduction, Score, Setup,
    Verdict,
};
pub use reading::sweep_reading;
pub use scale::{Scale, round_down};
pub use standings::{RANKED_METRICS, Standings};
pub use svg::Canvas;
pub use sweep::{sweep_caption, sweep_chart};
pub use table::{Cell, Table};
