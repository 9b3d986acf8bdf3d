//! The map's frame. It is a function of the state alone, so a moment looks the same however it is reached.

use edgelab_kit::contract::Settings;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{
    Align, Body, Figure, Focus, Frame, Glyph, Holding, Length, Node, NodeId, Share, Tile, Tone, legend_of,
};

use super::board::{Board, TEXT_HEIGHT};
use super::looks::SOURCES;
use super::scene::{Stage, has_aps, pushes};
use crate::opportunistic::rules::phone::{Outcome, Party};
use crate::opportunistic::rules::state::State;

/// With more phones, each is drawn smaller.
const FULL_SIZE_PHONES: f32 = 10.0;
/// Up to so many APs are named, and show the start of their push lists.
const FEW_APS: usize = 3;
const OFFERS_SHOWN: usize = 5;

pub fn legend(settings: &Settings) -> Vec<(Glyph, &'static str)> {
    let has_tourists = settings.number("tourist_share") > 0.0;
    legend_of(&[
        (has_aps(settings), Glyph::Ap, "Access point (AP)"),
        (true, Glyph::Ring, "A wanted video, and the patience left"),
        (pushes(settings), Glyph::Prefetched, "Framed: pushed unasked"),
        (has_tourists, Glyph::Star, "Tourist, without 3G"),
    ])
}

pub fn draw(stage: &Stage, state: &State, phase: f64, focus: &Focus) -> Frame {
    let (config, now) = (&state.world.config, state.moment as f64 + phase);
    // A link is drawn for a step after its turn, which itself comes after the step's contacts were checked.
    // Drawing everyone a step back keeps the two ends about in range.
    let second = (state.seconds_of(now) - f64::from(config.step_seconds)).max(0.0);
    let (range, board) = (config.range as f32, stage.board());
    let crowding = (FULL_SIZE_PHONES / state.phones.len() as f32).sqrt().min(1.0);
    let unit = board.map_or(range / 60.0, |board| board.unit * crowding);
    let mut painter = Painter { state, focus, board, now, second, range, unit, frame: Frame::default() };
    (0..state.aps.len()).for_each(|ap| painter.ap(ap as u16));
    let names = std::mem::take(&mut painter.frame.over);
    (0..state.phones.len()).for_each(|phone| painter.phone(phone as u16));
    painter.frame.over.extend(names);
    board.iter().for_each(|board| painter.board(board));
    (0..state.phones.len()).for_each(|phone| painter.videos(phone as u16));
    Frame { story: painter.story(), shares: shares(state), ..painter.frame }
}

/// It is also the key to the marks that ended requests leave beside their phones.
fn shares(state: &State) -> Vec<Share> {
    let has_tourists = state.world.owners.iter().any(|owner| owner.is_tourist);
    let outcomes = [
        (true, Outcome::Own, "had it"),
        (true, Outcome::Peer, "by phone"),
        (!state.aps.is_empty(), Outcome::Ap, "by AP"),
        (true, Outcome::Cellular, "by 3G"),
        (has_tourists, Outcome::Failed, "failed"),
    ];
    let share = |(_, outcome, label): (_, Outcome, _)| {
        Share::new(outcome.glyph(), SOURCES[outcome as usize].2, label, state.tally.counts.share(outcome))
    };
    outcomes.into_iter().filter(|outcome| outcome.0).map(share).collect()
}

/// `board`, `phones` and `story` give it the rest of its methods.
pub struct Painter<'a> {
    pub state: &'a State,
    pub focus: &'a Focus,
    pub board: Option<Board>,
    /// In ticks.
    pub now: f64,
    /// The time at which the phones are drawn.
    pub second: f64,
    pub range: f32,
    /// The metres in a unit of the marks on the map.
    pub unit: f32,
    pub frame: Frame,
}

impl Painter<'_> {
    pub fn place(&self, party: Party) -> Option<Point> {
        match party {
            Party::Phone(phone) => self.state.world.movement.position(phone.into(), self.second),
            Party::Ap(ap) => Some(self.state.world.aps[usize::from(ap)]),
        }
    }

    /// `right` and `up` are in units.
    pub fn beside(&self, at: Point, right: f32, up: f32) -> Point {
        at.shifted(right * self.unit, up * self.unit)
    }

    pub fn square(&self, at: Point, half: f32) -> Rect {
        Rect::centred(at, half * self.unit, half * self.unit)
    }

    pub fn is_in_detail(&self, at: Point) -> bool {
        self.board.is_some() || self.focus.detail.is_some_and(|detail| detail.contains(at))
    }

    pub fn range_circle(&self, at: Point, tone: Tone, opacity: f32) -> Figure {
        Figure::Disc { at, radius: Length::Map(self.range), tone, opacity }
    }

    /// In its range, which is amber if it pushes.
    pub fn ap_mark(&self, ap: u16) -> [Figure; 2] {
        let at = self.state.world.aps[usize::from(ap)];
        let tone = if self.state.scheme.push.is_some() { Tone::Prefetched } else { Tone::Muted };
        let (radius, opacity) = if self.is_in_detail(at) {
            (Length::Map(14.0 * self.unit), 0.2)
        } else {
            (Length::Pixels(3.5), 0.3)
        };
        [self.range_circle(at, tone, opacity), Figure::Glyph { at, radius, glyph: Glyph::Ap }]
    }

    fn ap(&mut self, index: u16) {
        let (at, list) = (self.state.world.aps[usize::from(index)], &self.state.aps[usize::from(index)].list);
        let mut node = Node::new(NodeId::ap(index), at, Body::Drawn);
        node.radius = Some(16.0 * self.unit);
        node.lit = self.focus.item.is_some_and(|item| list.iter().any(|offer| offer.item == item));
        self.frame.nodes.push(node);

        self.frame.under.extend(self.ap_mark(index));
        if !self.is_in_detail(at) {
            return;
        }
        let is_named = self.board.is_some() && self.state.aps.len() <= FEW_APS;
        let name = match (is_named, self.state.scheme.push) {
            (true, Some(_)) => format!("{} pushes", NodeId::ap(index)),
            (true, None) => NodeId::ap(index).to_string(),
            (false, _) => (index + 1).to_string(),
        };
        let tone = if is_named && self.state.scheme.push.is_some() { Tone::Ahead } else { Tone::Ink };
        let at = self.board.filter(|_| is_named).map_or(at, |board| board.label_place(at));
        let below = self.beside(at, 0.0, -26.0);
        self.frame.over.push(Figure::text(below, name, TEXT_HEIGHT * self.unit, Align::Centre, tone, true));

        let mut offers: Vec<_> =
            list.iter().take(if is_named { OFFERS_SHOWN } else { 0 }).map(|offer| offer.item).collect();
        offers.sort_unstable();
        for (&video, place) in offers.iter().zip(0u8..) {
            let right = 24.0 * (f32::from(place) - (offers.len() - 1) as f32 / 2.0);
            let rect = self.square(self.beside(at, right, -51.0), 11.0);
            self.frame.over.push(Figure::Tile { rect, tile: Tile::of(video, Holding::Ahead) });
        }
    }
}
