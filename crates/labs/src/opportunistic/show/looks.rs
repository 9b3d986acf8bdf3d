//! The symbols that the map, the board, the log and the charts share.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Glyph, Holding, NodeId, NodeKind, Tile, Tone};

use super::board::TEXT_HEIGHT;
use crate::opportunistic::rules::catalogue::bytes_of;
use crate::opportunistic::rules::phone::{Outcome, Party, Phone};

/// By [`Outcome`].
pub const SOURCES: [(Outcome, &str, Tone); 5] = [
    (Outcome::Own, "Own cache", Tone::Hit),
    (Outcome::Peer, "Other phone", Tone::Peer),
    (Outcome::Ap, "AP", Tone::Muted),
    (Outcome::Cellular, "Origin, by 3G", Tone::Miss),
    (Outcome::Failed, "Failed", Tone::Ink),
];

impl Party {
    pub fn id(self) -> NodeId {
        match self {
            Self::Phone(phone) => NodeId { kind: NodeKind::Phone, index: phone.into() },
            Self::Ap(ap) => NodeId::ap(ap),
        }
    }
}

impl Outcome {
    pub fn glyph(self) -> Glyph {
        match self {
            Self::Own => Glyph::Hit,
            Self::Peer => Glyph::PeerHit,
            Self::Ap => Glyph::Ap,
            Self::Cellular | Self::Failed => Glyph::Miss,
        }
    }
}

/// What a phone has of a video.
pub fn tile(phone: &Phone, video: ItemId) -> Tile {
    let arriving =
        |received: u64, ahead| Holding::Arriving { share: received as f32 / bytes_of(video) as f32, ahead };
    let wait = phone.waiting.iter().find(|wait| wait.request.item == video);
    let holding = match (wait, phone.push.filter(|push| push.offer.item == video)) {
        _ if phone.store.was_pushed(video) => Holding::Ahead,
        _ if phone.store.holds(video) => Holding::Held,
        (Some(wait), _) => arriving(wait.received, false),
        (None, Some(push)) => arriving(push.received, true),
        (None, None) => Holding::Absent,
    };
    Tile::of(video, holding)
}

/// A phone with its number, 33 units tall.
pub fn handset(at: Point, unit: f32, phone: u16) -> [Figure; 3] {
    let number = (phone + 1).to_string();
    let height = if number.len() > 1 { 16.0 } else { TEXT_HEIGHT + 1.0 } * unit;
    [
        Figure::Panel { rect: Rect::centred(at, 11.0 * unit, 16.5 * unit), edge: Tone::Ink },
        Figure::line([-3.0, 3.0].map(|x| at.shifted(x * unit, -13.0 * unit)), Tone::Muted, 1.2),
        Figure::text(at.shifted(0.0, unit), number, height, Align::Centre, Tone::Ink, false),
    ]
}
