use serde::{Deserialize, Serialize};

use super::figure::Tone;

/// One scheme's chart. Every scheme of a lab gives the same titles in the same order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    /// Whether the values are fractions, to be shown as percentages.
    pub share: bool,
    /// What runs along the bottom, if it is not the clock's time.
    pub across: Option<String>,
    pub content: Plot,
    /// A level to draw across the chart, such as a bound.
    pub level: Option<(String, f32)>,
    /// A place along the bottom to mark, such as an optimum.
    pub place: Option<(String, f32)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Plot {
    /// Drawn beside the other schemes' lines, in the scheme's colour.
    Compared(Vec<(f32, f32)>),
    /// Drawn for one scheme at a time.
    Lines(Vec<Series>),
    /// Likewise, each on top of those before it. All have the same places along the bottom.
    Stacked(Vec<Series>),
    /// The present moment, not the run. Up to four stand beside each scheme's name; more are a distribution,
    /// drawn for one scheme at a time.
    Bars(Vec<Bar>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bar {
    pub label: String,
    pub value: f32,
    pub tone: Tone,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// May be empty.
    pub label: String,
    pub tone: Tone,
    pub points: Vec<(f32, f32)>,
}

impl Plot {
    /// Each line's label and points.
    pub fn lines(&self) -> Vec<(&str, &[(f32, f32)])> {
        match self {
            Self::Compared(points) => vec![("", points)],
            Self::Bars(_) => Vec::new(),
            Self::Lines(all) | Self::Stacked(all) => {
                all.iter().map(|series| (&*series.label, &*series.points)).collect()
            }
        }
    }
}

impl Chart {
    pub fn new(title: &str, share: bool, content: Plot) -> Self {
        Self { title: title.to_owned(), share, across: None, content, level: None, place: None }
    }
}

impl Series {
    pub fn new(label: &str, tone: Tone, points: Vec<(f32, f32)>) -> Self {
        Self { label: label.to_owned(), tone, points }
    }
}
