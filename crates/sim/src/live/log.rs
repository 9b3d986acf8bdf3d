//! The latest events of all the compared schemes.

use std::collections::VecDeque;

use edgelab_kit::view::{Event, NodeId};
use serde::{Deserialize, Serialize};

const CAPACITY: usize = 4000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LogEntry {
    /// The first moment at which it has happened.
    pub moment: u64,
    /// Bit i is set if it happened under the i-th scheme.
    pub schemes: u32,
    pub event: Event,
}

/// Which events the log shows, and so which ones Step and Back stop at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Filter {
    /// Bit i is set if the lab's i-th kind of event is left out.
    pub hidden_kinds: u32,
    pub node: Option<NodeId>,
}

impl Filter {
    pub fn only(kind: u8, node: Option<NodeId>) -> Self {
        Self { hidden_kinds: !(1 << kind), node }
    }

    pub(super) fn shows(&self, event: &Event) -> bool {
        self.hidden_kinds & (1 << event.kind) == 0 && self.node.is_none_or(|node| event.nodes.contains(&node))
    }
}

#[derive(Default)]
pub(super) struct Log {
    entries: VecDeque<LogEntry>,
}

impl Log {
    /// What happens alike under several schemes becomes one entry.
    pub fn add(&mut self, moment: u64, scheme: usize, event: Event) {
        let mut of_this_tick = self.entries.iter_mut().rev().take_while(|entry| entry.moment == moment);
        if let Some(twin) = of_this_tick.find(|entry| entry.event == event) {
            twin.schemes |= 1 << scheme;
            return;
        }
        if self.entries.len() == CAPACITY {
            self.entries.pop_front();
        }
        self.entries.push_back(LogEntry { moment, schemes: 1 << scheme, event });
    }

    pub fn forget_after(&mut self, moment: u64) {
        self.entries.truncate(self.entries.partition_point(|entry| entry.moment <= moment));
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// Newest first.
    pub fn shown(&self, filter: Filter) -> impl Iterator<Item = &LogEntry> {
        self.entries.iter().rev().filter(move |entry| filter.shows(&entry.event))
    }
}
