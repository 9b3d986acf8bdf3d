use serde::{Deserialize, Serialize};

use super::frame::Glyph;
use super::tile::Tile;
use crate::math::geometry::{Point, Rect};

/// A colour by its meaning. The theme decides the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    Ink,
    Muted,
    /// Barely there: the edges of a graph, the ground of a cell.
    Faint,
    Surface,
    /// What is selected or being decided.
    Accent,
    Hit,
    /// Fetched ahead of need: prefetched or pushed.
    Ahead,
    /// The same, as the lighter colour that fills a shape.
    Prefetched,
    /// Served by a neighbour.
    Peer,
    Miss,
    /// The colour that this file has everywhere.
    Content(u32),
    /// Lettering on such a colour.
    OnContent,
}

/// A length on the map, which zooms with it, or on the screen, which does not.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Length {
    Map(f32),
    Pixels(f32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// What a lab draws besides its nodes, links and transfers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    /// `width` is in pixels.
    Line {
        points: Vec<Point>,
        tone: Tone,
        width: f32,
        dashed: bool,
    },
    Area {
        points: Vec<Point>,
        tone: Tone,
        opacity: f32,
    },
    Disc {
        at: Point,
        radius: Length,
        tone: Tone,
        opacity: f32,
    },
    /// Clockwise from the top, for `share` of a whole circle. `width` is in pixels.
    Arc {
        at: Point,
        radius: Length,
        share: f32,
        tone: Tone,
        width: f32,
    },
    /// A box with round corners.
    Panel {
        rect: Rect,
        edge: Tone,
    },
    /// Fills along its longer side, up or to the right. `level` and `marker` run from 0 to 1.
    Gauge {
        rect: Rect,
        level: f32,
        tone: Tone,
        marker: Option<(f32, Tone)>,
    },
    Glyph {
        at: Point,
        radius: Length,
        glyph: Glyph,
    },
    Tile {
        rect: Rect,
        tile: Tile,
    },
    /// Seen from above. `heading` is in radians from east toward north.
    Taxi {
        at: Point,
        heading: f32,
        length: Length,
    },
    /// Left out while it would be too small to read.
    Text {
        at: Point,
        text: String,
        height: Length,
        align: Align,
        tone: Tone,
        bold: bool,
    },
}

impl Figure {
    pub fn line(points: impl IntoIterator<Item = Point>, tone: Tone, width: f32) -> Self {
        Self::Line { points: points.into_iter().collect(), tone, width, dashed: false }
    }

    pub fn dashed(from: Point, to: Point, tone: Tone, width: f32) -> Self {
        Self::Line { points: vec![from, to], tone, width, dashed: true }
    }

    /// `height` is on the map.
    pub fn text(
        at: Point,
        text: impl Into<String>,
        height: f32,
        align: Align,
        tone: Tone,
        bold: bool,
    ) -> Self {
        Self::Text { at, text: text.into(), height: Length::Map(height), align, tone, bold }
    }
}
