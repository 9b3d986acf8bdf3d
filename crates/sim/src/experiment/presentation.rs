//! How an experiment's results are shown.

use edgelab_kit::error::{Error, Result};
use serde::{Deserialize, Serialize};

/// It has no say in what is run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Presentation {
    /// `None` picks the kind that suits the axes.
    pub kind: Option<ChartKind>,
    /// `None` is the lab's headline.
    pub metric: Option<String>,
    /// The scheme from which differences are taken. `None` is the first.
    pub baseline: Option<String>,
    /// Whether the chart shows those differences.
    pub difference: bool,
    pub log_x: bool,
    pub log_y: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ChartKind {
    Lines,
    Bars,
    Histogram,
    HeatMap,
}

impl ChartKind {
    /// Each with its key and label.
    pub const ALL: [(Self, &str, &str); 4] = [
        (Self::Lines, "lines", "Lines"),
        (Self::Bars, "bars", "Bars"),
        (Self::Histogram, "histogram", "Histogram of the runs"),
        (Self::HeatMap, "heat-map", "Heat map"),
    ];

    pub fn parse(key: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|kind| kind.1 == key).map(|kind| kind.0);
        found.ok_or_else(|| Error::unknown("kind of chart", key, Self::ALL.map(|kind| kind.1)))
    }
}
