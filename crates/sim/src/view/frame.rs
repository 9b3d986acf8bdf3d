use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NodeKind {
    Ap,
    Mobile,
}

impl NodeKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Ap => "AP",
            Self::Mobile => "Mobile",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NodeId {
    pub kind: NodeKind,
    /// From 0; people are shown numbers from 1.
    pub index: u32,
}

impl NodeId {
    /// Whether a scene with this census has the node.
    pub fn is_in(self, census: &[(NodeKind, u32)]) -> bool {
        census.iter().any(|&(kind, count)| kind == self.kind && self.index < count)
    }

    pub(crate) fn ap(index: u16) -> Self {
        Self { kind: NodeKind::Ap, index: index.into() }
    }

    pub(crate) fn mobile(index: u16) -> Self {
        Self { kind: NodeKind::Mobile, index: index.into() }
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind.label(), self.index + 1)
    }
}

/// The marks that the map, its legend, the inspector and the log share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Glyph {
    Ap,
    Mobile,
    /// Room in a cache.
    Empty,
    /// Room that is kept for prefetching.
    Reserved,
    Cached,
    Prefetched,
    Evicted,
    Hit,
    PrefetchHit,
    Miss,
}

/// What the user is looking at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    /// The part of the map in view, if it is close enough to show the nodes' cells.
    pub detail: Option<Rect>,
    pub selected: Option<NodeId>,
    /// Every copy of this item is lit.
    pub item: Option<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    pub transfers: Vec<Transfer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub id: NodeId,
    pub at: Point,
    /// Radians from east toward north.
    pub heading: f32,
    /// How its last request ended.
    pub mark: Option<Glyph>,
    /// The shares of its storage that hold cached and prefetched items.
    pub fill: [f32; 2],
    /// Empty unless the node is within the focus's `detail`.
    pub cells: Vec<Cell>,
    pub lit: bool,
}

impl Node {
    pub(crate) fn new(id: NodeId, at: Point) -> Self {
        Self { id, at, heading: 0.0, mark: None, fill: [0.0; 2], cells: Vec::new(), lit: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub glyph: Glyph,
    /// What was here has just been evicted.
    pub evicted: bool,
    pub lit: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub from: Point,
    pub to: Point,
    pub kind: LinkKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LinkKind {
    /// A mobile's connection to its AP.
    Air,
    /// One node asks another to prefetch.
    Message,
    /// Where a mobile may go next.
    Prediction { probability: f32 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Transfer {
    /// `None` is an origin server that is not on the map.
    pub from: Option<Point>,
    pub to: Point,
    pub glyph: Glyph,
    /// How far it has come, from 0 to 1.
    pub progress: f32,
}
