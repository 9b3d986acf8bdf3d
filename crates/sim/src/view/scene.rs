use serde::{Deserialize, Serialize};

use super::frame::NodeKind;
use crate::geometry::Rect;
use crate::mobility::backdrop::Backdrop;

/// What does not change during a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// Says where the mobility comes from.
    pub caption: String,
    /// What "fit" shows.
    pub bounds: Rect,
    pub backdrop: Backdrop,
    /// The least distance between two nodes that hold caches, which decides how large they are drawn.
    pub spacing: f32,
    /// How many nodes there are of each kind.
    pub census: Vec<(NodeKind, u32)>,
    pub clock: Clock,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    /// The last moment.
    pub end: u64,
    pub ticks_per_second: u64,
}

impl Clock {
    pub fn seconds(&self, moment: f64) -> f64 {
        moment / self.ticks_per_second as f64
    }
}

/// One scheme's line in a chart over the run so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    /// Whether the values are fractions, to be shown as percentages.
    pub share: bool,
    /// Seconds and value.
    pub points: Vec<(f32, f32)>,
}
