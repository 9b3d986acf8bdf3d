//! EdgeLab's simulation core. It has no browser, files, clock or threads in it, and gives the same
//! results natively and in WebAssembly.
//!
//! ```
//! use edgelab_sim::{Data, Scenario, run};
//!
//! let scenario = Scenario::preset("streaming-small")?.with([("schemes", "lru,net-predict")])?;
//! let results = run(&scenario, &Data::default())?;
//! let hit_ratio = |scheme| results.metric(scheme, "hit_ratio").map(|estimate| estimate.mean);
//! assert!(hit_ratio("net-predict") > hit_ratio("lru"));
//! # Ok::<(), edgelab_sim::Error>(())
//! ```
//!
//! Data flows one way: scenario → world → model → frames and metrics.
//!
//! | Word | Meaning |
//! |---|---|
//! | Lab | One paper's simulation, with its parameters, schemes, metrics and presets |
//! | Scenario | All that decides a run |
//! | World | Mobility, APs and requests. Made from the scenario and never from a scheme |
//! | Scheme | One caching rule |
//! | Model | One scheme at work in a world |
//! | Tick, moment | A model's smallest step; the number of ticks done |
//! | Stay | An unbroken time that a mobile spends at one AP |

mod backbone;
mod cache;
mod csv;
mod data;
mod error;
mod experiment;
mod geometry;
mod handoff;
mod knapsack;
mod lab;
mod live;
mod mobility;
mod model;
mod opportunistic;
mod price;
mod progress;
mod ran;
mod random;
mod registry;
mod results;
mod runner;
mod scenario;
mod statistics;
mod streaming;
#[cfg(test)]
mod testing;
mod trace;
mod view;

pub use data::{Data, DataKind, DataSet};
pub use error::Error;
pub use results::Results;
pub use runner::run;
pub use scenario::Scenario;
pub use statistics::Estimate;
pub use trace::{Fix, Trace, TraceSummary};

/// What EdgeLab's own page and command line need beyond the public API. It changes with them.
#[doc(hidden)]
pub mod internal {
    pub use crate::cache::{Cache, NEVER, POLICIES, Policy, next_uses};
    pub use crate::csv::csv_line;
    pub use crate::data::{ApList, Content, Network, NetworkNode, Outlines, Place, RequestTrace, Space};
    pub use crate::experiment::*;
    pub use crate::geometry::{Point, Rect};
    pub use crate::lab::*;
    pub use crate::live::*;
    pub use crate::mobility::backdrop::*;
    pub use crate::mobility::calibration::{CalibrationRow, calibrate};
    pub use crate::mobility::preview::*;
    pub use crate::model::*;
    pub use crate::progress::Progress;
    pub use crate::results::collect_results;
    pub use crate::runner::{build_world, measure};
    pub use crate::scenario::composed::{Offered, check_scheme_name, write_composed};
    pub use crate::scenario::link::*;
    pub use crate::scenario::packing::{pack_short, shorten_link, unpack};
    pub use crate::scenario::param::*;
    pub use crate::scenario::schema::json_schema;
    pub use crate::scenario::{DataRef, RUNS, SEED};
    pub use crate::streaming::{ApEdit, Choice, choices, part};
    pub use crate::view::*;
}
