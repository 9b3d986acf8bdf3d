//! The diagram's frame. It is a function of the state alone, so a moment looks the same however it is reached.

mod layout;
mod nodes;
mod phones;
pub mod traffic;
mod wires;

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::Settings;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{
    Align, Body, Figure, Focus, Frame, Glyph, Holding, Node, NodeId, Share, Tile, Tone, legend_of,
};
pub use layout::Layout;
use traffic::Traffic;

use super::narration::phone;
use super::story;
use crate::ran::rules::config::Config;
use crate::ran::rules::state::State;

const TEXT_HEIGHT: f32 = 19.0;
/// A request is the pale tile of what it asks for.
const ASKED: Holding = Holding::Arriving { share: 0.0, ahead: false };

pub fn legend(settings: &Settings) -> Vec<(Glyph, &'static str)> {
    let pools = settings.schemes().iter().any(|scheme| scheme != "non-coordinated");
    let has_volunteers = settings.number("volunteer_share") > 0.0;
    legend_of(&[
        (true, Glyph::Empty, "Pale: a request"),
        (pools, Glyph::Shared, "Framed: shared"),
        (true, Glyph::Request, "Sent, unanswered"),
        (pools, Glyph::Stall, "Refused by a busy uplink: to the origin"),
        (has_volunteers, Glyph::Star, "Phone that caches"),
    ])
}

pub fn draw(state: &State, phase: f64, focus: &Focus) -> Frame {
    let now = state.moment as f64 - 1.0 + phase;
    let (layout, traffic) = (Layout::new(&state.world.config), &Traffic::at(state, now));
    let mut painter = Painter { state, focus, layout, traffic, now, frame: Frame::default() };
    painter.wires();
    painter.nodes();
    // The page offers to follow the first.
    let asker = state.journeys.iter().last().map(|journey| phone(journey.phone));
    painter.frame.nodes.order_by_key(|node| Some(node.id) != asker);
    painter.messages();
    Frame { story: story::follow(&painter), shares: shares(state), ..painter.frame }
}

fn shares(state: &State) -> Vec<Share> {
    let counts = state.tally.counts;
    let neighbours = counts.peer + counts.phone;
    let sources = [
        (Glyph::Hit, Tone::Hit, "station", counts.local),
        (Glyph::PeerHit, Tone::Peer, "neighbour", neighbours),
        (Glyph::Ring, Tone::Accent, "merged", counts.merged),
        (Glyph::Miss, Tone::Miss, "origin", counts.origin),
    ];
    sources
        .map(|(glyph, tone, label, count)| Share::new(glyph, tone, label, counts.per_request(count)))
        .into()
}

pub struct Painter<'a> {
    pub state: &'a State,
    pub focus: &'a Focus,
    pub layout: Layout,
    pub traffic: &'a Traffic,
    /// In ticks.
    now: f64,
    pub frame: Frame,
}

impl Painter<'_> {
    fn text(&mut self, at: Point, text: impl Into<String>, align: Align, tone: Tone) {
        self.frame.over.push(Figure::text(at, text, TEXT_HEIGHT, align, tone, tone != Tone::Muted));
    }

    fn panel(&mut self, rect: Rect, edge: Tone) {
        self.frame.under.push(Figure::Panel { rect, edge });
    }

    fn node(&mut self, id: NodeId, at: Point, radius: f32) {
        self.frame.nodes.push(Node { radius: Some(radius), ..Node::new(id, at, Body::Drawn) });
    }

    fn tile(&mut self, rect: Rect, content: ItemId, holding: Holding) {
        self.frame.over.extend(lettered(&self.state.world.config, rect, Tile::of(content, holding)));
    }
}

/// The worked example's contents have letters in place of numbers.
pub fn lettered(config: &Config, rect: Rect, tile: Tile) -> impl Iterator<Item = Figure> + use<> {
    let letter = tile.content.filter(|_| config.is_example).map(|content| {
        let tone = if tile.holding == Holding::Held { Tone::OnContent } else { Tone::Ink };
        Figure::text(rect.centre(), config.label(content), rect.height() * 0.7, Align::Centre, tone, true)
    });
    let number = tile.number.filter(|_| letter.is_none());
    [Figure::Tile { rect, tile: Tile { number, ..tile } }].into_iter().chain(letter)
}
