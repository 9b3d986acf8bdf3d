use serde::{Deserialize, Serialize};

use super::frame::NodeId;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    /// An index into the lab's event kinds.
    pub kind: u8,
    /// The first is the one that the event is about.
    pub nodes: Vec<NodeId>,
    /// What happened, in one short sentence.
    pub text: String,
    /// Why, with the numbers that decided it. The page shows it on request. May be empty.
    pub reason: String,
}

impl Event {
    pub fn in_full(&self) -> String {
        format!("{} {}", self.text, self.reason).trim_end().to_owned()
    }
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

    pub fn wanted(&self) -> bool {
        self.listening
    }

    /// Routine events are too many to show, except for the node that is selected.
    pub fn routine_wanted(&self, nodes: &[NodeId]) -> bool {
        self.watched.is_some_and(|watched| nodes.contains(&watched))
    }

    pub fn tell(&mut self, event: Event) {
        self.told.push(event);
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Event> {
        self.told.drain(..)
    }
}
