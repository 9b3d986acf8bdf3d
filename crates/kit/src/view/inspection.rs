use serde::{Deserialize, Serialize};

use super::frame::{Glyph, NodeId};
use super::words::cut_note;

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
    /// The file whose colour its glyph has.
    pub content: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub cells: Vec<String>,
    /// What a click on the row selects.
    pub node: Option<NodeId>,
}

impl Section {
    pub fn table(title: &str, note: &str, head: &[&str], rows: impl IntoIterator<Item = Row>) -> Self {
        let head = head.iter().map(|&name| name.to_owned()).collect();
        Self::Table { title: title.to_owned(), note: note.to_owned(), head, rows: rows.into_iter().collect() }
    }

    /// The first `most` of `count` items. The note says so if there are more, or none.
    pub fn items(
        title: impl Into<String>,
        note: &str,
        most: usize,
        count: usize,
        items: impl Iterator<Item = Item>,
    ) -> Self {
        let note = if count == 0 { "Empty.".to_owned() } else { format!("{note}{}", cut_note(count, most)) };
        Self::Items { title: title.into(), note, items: items.take(most).collect() }
    }
}

impl From<Vec<String>> for Row {
    fn from(cells: Vec<String>) -> Self {
        Self { cells, node: None }
    }
}
