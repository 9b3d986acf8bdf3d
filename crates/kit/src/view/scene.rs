use serde::{Deserialize, Serialize};

use super::frame::NodeKind;
use crate::math::geometry::Rect;
use crate::view::backdrop::Backdrop;

/// What does not change during a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// Says what the picture is, and where its mobility or topology comes from.
    pub caption: String,
    /// What "fit" shows.
    pub bounds: Rect,
    /// A map in metres has one. A diagram has none, and no scale, and is always drawn in detail.
    pub backdrop: Option<Backdrop>,
    /// The least distance between two nodes that hold caches, which decides how large they are drawn.
    pub spacing: f32,
    /// How many nodes there are of each kind.
    pub census: Vec<(NodeKind, u32)>,
    pub clock: Clock,
    pub actions: Vec<Action>,
}

/// A button that changes the scenario, as to an optimum that the lab has worked out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Action {
    pub label: String,
    pub key: String,
    pub value: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimeUnit {
    Seconds,
    Milliseconds,
    Handoffs,
    Requests,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    /// The last moment.
    pub end: u64,
    pub unit: TimeUnit,
    pub ticks_per_unit: f64,
    /// The units that play covers in a real second at 1×.
    pub pace: f64,
    /// The multiple of that at which play starts: a power of two.
    pub speed: u32,
    /// Whether a tick is an event that takes time to show. A frame's phase then runs through the tick just
    /// done, and rests at 1. Otherwise it runs on toward the next tick, and rests at 0.
    pub shows_ticks: bool,
}

impl Clock {
    pub fn time(&self, moment: f64) -> f64 {
        moment / self.ticks_per_unit
    }
}
