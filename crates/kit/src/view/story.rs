use serde::{Deserialize, Serialize};

use super::{Figure, NodeId, Tile};
use crate::math::geometry::{Point, Rect};

/// What is happening to the mobile, request or file that the user follows. The rest of the frame is dimmed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Story {
    /// Where the subject is. The camera keeps it in sight, and the caption stands beside it.
    pub at: Point,
    /// The width of map to close in on. `None` leaves the zoom alone.
    pub span: Option<f32>,
    /// One short sentence on the present moment.
    pub caption: String,
    /// Whether the caption hides less above the subject than below it.
    pub caption_above: bool,
    /// The cards and mobiles that are not dimmed.
    pub cast: Vec<NodeId>,
    /// The parts of the picture that are not dimmed.
    pub clear: Vec<Rect>,
    /// Drawn over the dimming and under the cast.
    pub under: Vec<Figure>,
    /// Drawn over the cast.
    pub over: Vec<Figure>,
    /// Heads the strips, which stand beside the picture.
    pub title: String,
    pub strips: Vec<Strip>,
    /// A line through all strips, so many tiles from their start, with its label.
    pub playhead: Option<(f32, String)>,
}

/// What one holder has of what is followed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Strip {
    pub label: String,
    /// A few words, such as "62% next".
    pub note: String,
    /// At most 14.
    pub tiles: Vec<Tile>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Player {
    pub is_waiting: bool,
    /// The seconds of video that it has shown.
    pub shown: f32,
    /// Its pauses in the last minute, each from and to a share of that minute.
    pub pauses: Vec<(f32, f32)>,
}
