//! The map's frame. It is a function of the state alone, so a moment looks the same however it is reached.

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Align, Body, Figure, Focus, Frame, Glyph, Length, Node, NodeId, Tone, Transfer};

use crate::opportunistic::rules::phone::{Outcome, Party, Reception};
use crate::opportunistic::rules::state::State;

/// How long a transfer's mark takes from one end of its link to the other.
const TRAVEL_SECONDS: f64 = 10.0;
const RING_PIXELS: f32 = 10.0;

pub const LEGEND: &[(Glyph, &str)] = &[
    (Glyph::Ap, "AP"),
    (Glyph::Mobile, "Phone"),
    (Glyph::Star, "Tourist"),
    (Glyph::Ring, "Patience"),
    (Glyph::Cached, "Downloaded"),
    (Glyph::Prefetched, "Pushed"),
    (Glyph::Hit, "Own hit"),
    (Glyph::PeerHit, "From peer"),
    (Glyph::PrefetchHit, "From AP"),
    (Glyph::Miss, "3G or failed"),
];

pub fn draw(state: &State, phase: f64, focus: &Focus) -> Frame {
    let (config, now) = (&state.world.config, state.moment as f64 + phase);
    // A link is drawn for a step after its turn, which itself comes after the step's contacts were checked.
    // Drawing everyone a step back keeps the two ends about in range.
    let second = (state.seconds_of(now) - f64::from(config.step_seconds)).max(0.0);
    let mut painter =
        Painter { state, focus, now, second, range: config.range as f32, frame: Frame::default() };
    (0..state.aps.len()).for_each(|ap| painter.ap(ap as u16));
    (0..state.phones.len()).for_each(|phone| painter.phone(phone as u16));
    painter.frame
}

struct Painter<'a> {
    state: &'a State,
    focus: &'a Focus,
    now: f64,
    second: f64,
    range: f32,
    frame: Frame,
}

impl Painter<'_> {
    fn place(&self, party: Party) -> Option<Point> {
        match party {
            Party::Phone(phone) => self.state.world.movement.position(phone.into(), self.second),
            Party::Ap(ap) => Some(self.state.world.aps[usize::from(ap)]),
        }
    }

    /// `right` and `up` are in ranges.
    fn beside(&self, at: Point, right: f32, up: f32) -> Point {
        Point::new(at.x + right * self.range, at.y + up * self.range)
    }

    fn range_circle(&mut self, at: Point, tone: Tone, opacity: f32) {
        self.frame.under.push(Figure::Disc { at, radius: Length::Map(self.range), tone, opacity });
    }

    fn ap(&mut self, ap: u16) {
        let at = self.state.world.aps[usize::from(ap)];
        let mut node = Node::new(NodeId::ap(ap), at, Body::Drawn);
        node.radius = Some(self.range * 0.3);
        let list = &self.state.aps[usize::from(ap)].list;
        node.lit = self.focus.item.is_some_and(|item| list.iter().any(|offer| offer.item == item));
        self.frame.nodes.push(node);

        let in_detail = self.focus.detail.is_some();
        self.range_circle(at, Tone::Ahead, if in_detail { 0.16 } else { 0.3 });
        let radius = Length::Pixels(if in_detail { 7.0 } else { 3.5 });
        self.frame.under.push(Figure::Glyph { at, radius, glyph: Glyph::Ap });
        if in_detail {
            let (below, number) = (self.beside(at, 0.0, -0.56), (ap + 1).to_string());
            self.frame.under.push(Figure::text(
                below,
                number,
                self.range * 0.36,
                Align::Centre,
                Tone::Muted,
                true,
            ));
        }
    }

    fn phone(&mut self, index: u16) {
        let Some(at) = self.place(Party::Phone(index)) else { return };
        let (world, phone) = (&self.state.world, self.state.phone(index));
        let mut node = Node::new(Party::Phone(index).id(), at, Body::Mobile);
        node.heading = world.movement.tracks[usize::from(index)].heading(self.second);
        node.lit = self.focus.item.is_some_and(|item| phone.store.holds(item));
        let (used, pushed) = (phone.store.cache().used(), phone.store.pushed_bytes());
        let whole =
            if self.state.scheme.unlimited { world.config.catalogue.bytes() } else { world.config.capacity };
        node.fill = [used - pushed, pushed].map(|bytes| (bytes as f64 / whole as f64) as f32);
        node.mark = phone.last_outcome.filter(|_| phone.waiting.is_empty()).map(Outcome::glyph);

        let is_selected = self.focus.selected == Some(node.id);
        let in_detail = self.focus.detail.is_some_and(|detail| detail.contains(at));
        if is_selected || in_detail && !phone.waiting.is_empty() {
            self.range_circle(at, Tone::Accent, if is_selected { 0.14 } else { 0.07 });
        }
        if let Some(wait) = phone.waiting.first() {
            let left = f64::from(wait.request.deadline()) - self.second;
            let share = (left / f64::from(wait.request.patience)).clamp(0.0, 1.0) as f32;
            let (radius, width) = if in_detail { (RING_PIXELS, 2.2) } else { (RING_PIXELS / 2.0, 1.2) };
            let radius = Length::Pixels(radius);
            let ring = |share, width| Figure::Arc { at, radius, share, tone: Tone::Accent, width };
            self.frame.over.extend([ring(1.0, width / 4.0), ring(share, width)]);
        }
        if world.owner(index).is_tourist {
            let (at, radius) =
                (self.beside(at, -0.3, 0.3), Length::Pixels(if in_detail { 5.0 } else { 2.5 }));
            self.frame.over.push(Figure::Glyph { at, radius, glyph: Glyph::Star });
        }
        if in_detail {
            self.cache_bar(at, node.fill);
        }
        if in_detail || is_selected {
            self.link(phone.last_download, at, false);
            self.link(phone.last_push, at, true);
        }
        self.frame.nodes.push(node);
    }

    fn cache_bar(&mut self, at: Point, [downloaded, pushed]: [f32; 2]) {
        let corner = |share: f32, up| self.beside(at, 0.56 * (share - 0.5), up);
        let part = |from, to, tone| {
            let points = vec![corner(from, -0.53), corner(to, -0.53), corner(to, -0.4), corner(from, -0.4)];
            Figure::Area { points, tone, opacity: if tone == Tone::Muted { 0.3 } else { 1.0 } }
        };
        let used = downloaded + pushed;
        let parts = [
            part(0.0, downloaded, Tone::Hit),
            part(downloaded, used, Tone::Ahead),
            part(used, 1.0, Tone::Muted),
        ];
        self.frame.under.extend(parts);
    }

    fn link(&mut self, reception: Option<Reception>, to: Point, is_push: bool) {
        let is_recent =
            |last: &Reception| self.now < (last.moment + self.state.world.ticks_per_step()) as f64;
        let Some(Reception { from: sender, .. }) = reception.filter(is_recent) else { return };
        let Some(from) = self.place(sender) else { return };
        let (tone, glyph) = match sender {
            Party::Phone(_) => (Tone::Peer, Glyph::PeerHit),
            Party::Ap(_) if is_push => (Tone::Ahead, Glyph::Prefetched),
            Party::Ap(_) => (Tone::Ahead, Glyph::PrefetchHit),
        };
        let width = if is_push { 1.5 } else { 2.5 };
        self.frame.under.push(Figure::Line { points: vec![from, to], tone, width, dashed: is_push });
        let progress = (self.second / TRAVEL_SECONDS).fract() as f32;
        self.frame.transfers.push(Transfer { from: Some(from), to, glyph, progress });
    }
}
