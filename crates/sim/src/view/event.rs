use serde::{Deserialize, Serialize};

use super::frame::NodeId;

/// What happened and why, with the numbers that decided it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    /// An index into the lab's event kinds.
    pub kind: u8,
    /// The first is the one that the event is about.
    pub nodes: Vec<NodeId>,
    pub text: String,
}

/// Where a model tells its events. A model words one only after asking whether it is wanted.
#[derive(Debug, Default)]
pub struct Events {
    listening: bool,
    watched: Option<NodeId>,
    told: Vec<Event>,
}

impl Events {
    pub fn ignored() -> Self {
        Self::default()
    }

    pub fn listening(watched: Option<NodeId>) -> Self {
        Self { listening: true, watched, told: Vec::new() }
    }

    pub(crate) fn wanted(&self) -> bool {
        self.listening
    }

    /// Routine events are too many to show, except for the node that is selected.
    pub(crate) fn routine_wanted(&self, nodes: &[NodeId]) -> bool {
        self.watched.is_some_and(|watched| nodes.contains(&watched))
    }

    pub(crate) fn tell(&mut self, event: Event) {
        self.told.push(event);
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Event> {
        self.told.drain(..)
    }
}
