//! The diagram of a neighbourhood, or the graph of the Internet while none is open.

mod graph;
mod layout;
mod scene;
mod tile;

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Align, Figure, Focus, Frame, Glyph, Tone};
pub use layout::{bounds, spacing};

use super::narration::{EVENT_KINDS, Kind};
use crate::handoff::rules::state::State;

pub const LEGEND: &[(Glyph, &str)] = &[
    (Glyph::Mobile, "Mobile, facing its likeliest AP"),
    (Glyph::Cached, "Stored"),
    (Glyph::Prefetched, "Just stored"),
    (Glyph::Evicted, "Just freed"),
    (Glyph::Hit, "Leaf hit"),
    (Glyph::PeerHit, "Mid hit"),
    (Glyph::Miss, "Miss"),
];

const TEXT_HEIGHT: f32 = 11.5;

pub fn draw(state: &State, phase: f32, focus: &Focus) -> Frame {
    let open = focus.selected.map(|node| state.world.locate(node).0);
    match (&state.world.topology, open) {
        (Some(topology), None) => graph::draw(state, topology, phase),
        _ => scene::draw(state, &state.neighbourhoods[open.unwrap_or(0)], phase, focus),
    }
}

fn text(at: Point, align: Align, tone: Tone, text: impl Into<String>) -> Figure {
    Figure::text(at, text, TEXT_HEIGHT, align, tone, false)
}

fn heading(at: Point, align: Align, tone: Tone, text: impl Into<String>) -> Figure {
    Figure::text(at, text, TEXT_HEIGHT, align, tone, true)
}

fn outcome_look(outcome: Kind) -> (Glyph, Tone) {
    let tone = match outcome {
        Kind::LeafHit => Tone::Hit,
        Kind::MidHit => Tone::Peer,
        _ => Tone::Miss,
    };
    (EVENT_KINDS[outcome as usize].glyph, tone)
}

/// How far a motion has come that takes the part of a tick from `start` to `end`.
fn progress(phase: f32, start: f32, end: f32) -> f32 {
    let along = ((phase - start) / (end - start)).clamp(0.0, 1.0);
    along * along * (3.0 - 2.0 * along)
}
