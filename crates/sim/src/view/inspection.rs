use serde::{Deserialize, Serialize};

use super::frame::{Glyph, NodeId};

/// All that a scheme knows about one node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    pub title: String,
    pub summary: String,
    pub sections: Vec<Section>,
}

/// Each has a title, and a note that says how to read it or why it is empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Section {
    /// A cache's contents, by name.
    Items {
        title: String,
        note: String,
        items: Vec<Item>,
    },
    /// Items as small cells in a row, with one marked.
    Strip {
        title: String,
        note: String,
        items: Vec<Item>,
        marked: Option<u32>,
    },
    Table {
        title: String,
        note: String,
        head: Vec<String>,
        rows: Vec<Row>,
    },
    /// Each bar has a label and a count.
    Histogram {
        title: String,
        note: String,
        bars: Vec<(String, u32)>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub id: u32,
    pub label: String,
    pub detail: String,
    pub glyph: Glyph,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub cells: Vec<String>,
    /// What a click on the row selects.
    pub node: Option<NodeId>,
}
