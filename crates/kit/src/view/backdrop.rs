//! What is drawn under the nodes. It has no effect on a run.

use serde::{Deserialize, Serialize};

use crate::math::geometry::Point;

/// Shapes are painted in order, on land.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Backdrop {
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    pub kind: ShapeKind,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ShapeKind {
    // Polygons.
    Water,
    Park,
    District,
    // Lines.
    Street,
    Arterial,
    Highway,
    Runway,
    /// A line or border of an imported backdrop.
    Outline,
    /// The border of an AP's cell, which shows only from close up.
    Cell,
    /// Single points: a sample of a trace's fixes, which outlines its roads.
    Dots,
    /// Single points that are few enough to tell apart, such as APs in a preview.
    Sites,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    pub at: Point,
}
