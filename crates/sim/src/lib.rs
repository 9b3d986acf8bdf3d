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
//! | Scheme | One caching rule: built in, or your own through [`hooks`] |
//! | Model | One scheme at work in a world |
//! | Tick, moment | A model's smallest step; the number of ticks done |
//! | Stay | An unbroken time that a mobile spends at one AP |

pub mod hooks;
mod replay;
mod results;

// EdgeLab's own page and command line need these beyond the public API. They change with them.
#[doc(hidden)]
pub mod csv;
#[doc(hidden)]
pub mod experiment;
#[doc(hidden)]
pub mod labs;
#[doc(hidden)]
pub mod live;
#[doc(hidden)]
pub mod runner;
#[doc(hidden)]
pub mod scenario;

pub use edgelab_kit::data::{Data, DataKind, DataSet, Fix, Trace, TraceSummary};
pub use edgelab_kit::error::Error;
pub use edgelab_kit::math::statistics::Estimate;
pub use replay::{Replay, Replayed};
pub use results::Results;
pub use runner::run;
pub use scenario::Scenario;
