//! The diagram of a neighbourhood, or the graph of the Internet while none is open.

mod caches;
mod graph;
pub mod layout;
mod mobiles;
mod network;
mod remarks;

use edgelab_kit::contract::Settings;
use edgelab_kit::math::geometry::Point;
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{Align, Figure, Focus, Frame, Glyph, NodeId, NodeKind, Tone};

use super::narration::{EVENT_KINDS, Kind};
use super::story;
use crate::handoff::rules::config::Config;
use crate::handoff::rules::neighbourhood::Neighbourhood;
use crate::handoff::rules::state::State;

const TEXT_HEIGHT: f32 = 19.0;
/// The phase by which all motion is over, so that there is time to read.
const LANDED: f32 = 0.6;

pub fn legend(settings: &Settings) -> Vec<(Glyph, &'static str)> {
    let mut legend = vec![
        (Glyph::Mobile, "Mobile, under its likeliest AP"),
        (Glyph::Cached, "Its object"),
        (Glyph::Hit, "Found at the AP"),
    ];
    legend.extend(settings.compares("epc").then_some((Glyph::Request, "The newest mobile's bid")));
    let has_mid = Config::new(settings).is_ok_and(|config| config.has_mid());
    legend.extend(has_mid.then_some((Glyph::PeerHit, "From the mid cache")));
    legend.push((Glyph::Miss, "Missed: from the origin"));
    legend
}

pub fn draw(state: &State, phase: f32, focus: &Focus) -> Frame {
    let world = &state.world;
    let owner = focus.item.map(|index| NodeId { kind: NodeKind::Mobile, index });
    let picked = owner.filter(|owner| owner.is_in(&world.census())).or(focus.selected);
    let open = match (&world.topology, picked) {
        (Some(topology), None) => return graph::draw(state, topology, phase),
        _ => picked.map_or(0, |node| world.locate(node).0),
    };
    let followed = picked.filter(|node| node.kind == NodeKind::Mobile);
    let is_close = focus.room > 1.5 * layout::PITCH;
    let painter = Painter { state, neighbourhood: &state.neighbourhoods[open], phase, followed, is_close };
    let mut frame = Frame::default();
    painter.network(&mut frame);
    painter.caches(&mut frame);
    painter.mobiles(&mut frame);
    // The page offers to follow the first.
    let newest = painter.neighbourhood.newest().map(|mobile| state.id_of(painter.neighbourhood, mobile));
    frame.nodes.order_by_key(|node| Some(node.id) != newest);
    painter.deliveries(&mut frame);
    frame.under.push(text(layout::CAPTION, Align::Centre, Tone::Ink, painter.caption()));
    frame.story = followed.map(|mobile| story::follow(&painter, mobile, &frame));
    frame
}

/// Draws one neighbourhood, at the stage of a handoff that has just been done.
pub struct Painter<'a> {
    pub state: &'a State,
    pub neighbourhood: &'a Neighbourhood,
    phase: f32,
    followed: Option<NodeId>,
    /// Whether the user has zoomed in.
    is_close: bool,
}

pub fn text(at: Point, align: Align, tone: Tone, text: impl Into<String>) -> Figure {
    Figure::text(at, text, TEXT_HEIGHT, align, tone, false)
}

pub fn heading(at: Point, align: Align, tone: Tone, text: impl Into<String>) -> Figure {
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

/// The point that share of the way along a path, whose legs take equal times.
fn along(path: &[Point], share: f32) -> Point {
    let legs = share * (path.len() - 1) as f32;
    let leg = (legs as usize).min(path.len() - 2);
    path[leg].toward(path[leg + 1], legs - leg as f32)
}
