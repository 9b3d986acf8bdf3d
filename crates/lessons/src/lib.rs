//! Lessons: sequences of scenes with notes and questions. A lesson holds no result, and so no answer.
//! Both come from running its scenes.
//!
//! This crate changes with the page. Only the file format is promised to stay.

mod file;
mod question;
mod text;

use edgelab_sim::Scenario;
use edgelab_sim::scenario::link::LinkView;
pub use file::LESSON_LINK_PREFIX;
pub use question::{Choice, Guess, Question, SAME_WITHIN};
use serde::{Deserialize, Serialize};
pub use text::{Piece, pieces, unknown_names};

pub const MAX_SCENES: usize = 200;

/// Each lesson that ships with the page: its key in links, and its file.
pub const BUILT_IN: [(&str, &str); 8] = [
    ("basics", include_str!("../lessons/basics.json")),
    ("streaming", include_str!("../lessons/streaming.json")),
    ("handoff", include_str!("../lessons/handoff.json")),
    ("opportunistic", include_str!("../lessons/opportunistic.json")),
    ("backbone", include_str!("../lessons/backbone.json")),
    ("ran", include_str!("../lessons/ran.json")),
    ("cells", include_str!("../lessons/cells.json")),
    ("arena", include_str!("../lessons/arena.json")),
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    pub scenes: Vec<Scene>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub title: String,
    pub note: String,
    pub scenario: Scenario,
    pub view: LinkView,
    /// Whether it opens in the Arena tab.
    pub arena: bool,
    pub point: Option<Pointer>,
    /// The title of the live chart to show. Empty shows the headline metric's.
    pub chart: String,
    /// The keys of the kinds of event that the log shows and Step goes to. Empty is all.
    pub events: Vec<String>,
    /// Whether it starts to play when it opens.
    pub plays: bool,
    /// The events that the forward button steps through before it goes on.
    pub steps: u8,
    pub question: Option<Question>,
}

/// The part of the page that a scene points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Pointer {
    Map,
    Legend,
    Chart,
    Metrics,
    Inspector,
    Why,
}

impl Pointer {
    /// Each with its key and its name in a sentence.
    pub const ALL: [(Self, &str, &str); 6] = [
        (Self::Map, "map", "the map"),
        (Self::Legend, "legend", "the legend"),
        (Self::Chart, "chart", "the chart"),
        (Self::Metrics, "metrics", "the metrics"),
        (Self::Inspector, "inspector", "the inspector"),
        (Self::Why, "why", "the Why log"),
    ];
}

impl Scene {
    /// The bits of the kinds of event that `events` leaves out.
    pub fn hidden_kinds(&self) -> u32 {
        let kinds = self.scenario.lab().event_kinds.iter().enumerate();
        let is_hidden = |key: &str| !self.events.is_empty() && !self.events.iter().any(|shown| shown == key);
        kinds.filter(|(_, kind)| is_hidden(kind.key)).map(|(index, _)| 1 << index).sum()
    }
}
