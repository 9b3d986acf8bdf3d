use serde::{Deserialize, Serialize};

/// A file, a chunk or an object, as a small square.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tile {
    pub holding: Holding,
    /// The file whose colour it has. Without one it has the colour of its holding.
    pub content: Option<u32>,
    /// Written on it when there is room.
    pub number: Option<u32>,
    /// What a click on it picks, as [`Focus::item`](super::Focus::item).
    pub item: Option<u32>,
    /// Ringed, as the one that the picture is about.
    pub lit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Holding {
    /// A free slot, or an item that is not here.
    Absent,
    Held,
    /// Fetched ahead of need: prefetched or pushed.
    Ahead,
    /// This share of it has come.
    Arriving {
        share: f32,
        ahead: bool,
    },
    /// Fetched ahead, and never used.
    Unused,
}

impl Tile {
    pub const FREE: Self =
        Self { holding: Holding::Absent, content: None, number: None, item: None, lit: false };

    /// A whole file, which is known by its place from 0 and shown by its number from 1.
    pub fn of(file: u32, holding: Holding) -> Self {
        Self { holding, content: Some(file), number: Some(file + 1), item: Some(file), lit: false }
    }
}
