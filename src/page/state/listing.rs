//! Which nodes the table lists, while it stands in for the map.

use edgelab_kit::view::{NodeId, NodeKind};
use leptos::prelude::*;

use super::App;

pub const PAGE_ROWS: u32 = 25;

impl App {
    pub fn census(self) -> Vec<(NodeKind, u32)> {
        self.stage.get().map(|stage| stage.scene.census.clone()).unwrap_or_default()
    }

    /// The table's first node, and the count of its kind. It is kept within a scene that has changed since.
    pub fn table_start(self) -> Option<(NodeId, u32)> {
        let (wanted, census) = (self.listing.get()?, self.census());
        let &(kind, count) = census.iter().find(|entry| entry.0 == wanted.kind).or(census.first())?;
        Some((NodeId { kind, index: if wanted.is_in(&census) { wanted.index } else { 0 } }, count))
    }

    pub fn listed_nodes(self) -> Vec<NodeId> {
        let page = |(first, count): (NodeId, u32)| {
            (first.index..count.min(first.index + PAGE_ROWS)).map(move |index| NodeId { index, ..first })
        };
        self.table_start().into_iter().flat_map(page).collect()
    }

    pub fn switch_table(self) {
        let kind = untrack(|| self.census()).first().map_or(NodeKind::Ap, |entry| entry.0);
        let first = self.selected.get_untracked().unwrap_or(NodeId { kind, index: 0 });
        let first = NodeId { index: first.index / PAGE_ROWS * PAGE_ROWS, ..first };
        self.listing.update(|listing| *listing = listing.is_none().then_some(first));
    }
}
