//! Watching a run: stepping, seeking and finishing its schemes in lockstep, for any lab.

mod history;
mod log;
mod playback;
mod records;
mod replication;

pub use log::{Filter, LogEntry};
pub use playback::{Playback, Status};
pub use records::{Record, Recording};
pub use replication::Replication;
