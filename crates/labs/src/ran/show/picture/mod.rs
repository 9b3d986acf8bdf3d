//! The diagram's frame. It is a function of the state alone, so a moment looks the same however it is reached.

mod layout;
mod nodes;
mod traffic;
mod wires;

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Focus, Frame, Glyph, Length, Tone};
pub use layout::Layout;
use traffic::Traffic;

use crate::ran::rules::state::State;

pub const LEGEND: &[(Glyph, &str)] = &[
    (Glyph::Cached, "Local part"),
    (Glyph::Shared, "Shared part"),
    (Glyph::Request, "Request"),
    (Glyph::Hit, "From the station"),
    (Glyph::PeerHit, "From a peer"),
    (Glyph::Miss, "From the origin"),
    (Glyph::PrefetchHit, "From a phone"),
    (Glyph::Star, "Volunteer"),
];

pub fn draw(state: &State, phase: f64, focus: &Focus) -> Frame {
    let now = state.moment as f64 - 1.0 + phase;
    let (layout, traffic) = (Layout::new(&state.world.config), &Traffic::at(state, now));
    let mut painter = Painter { state, focus, layout, traffic, now, frame: Frame::default() };
    painter.wires();
    painter.nodes();
    painter.frame
}

struct Painter<'a> {
    state: &'a State,
    focus: &'a Focus,
    layout: Layout,
    traffic: &'a Traffic,
    /// In ticks.
    now: f64,
    frame: Frame,
}

impl Painter<'_> {
    fn text(&mut self, at: Point, text: impl Into<String>, height: f32, align: Align, tone: Tone) {
        self.frame.over.push(Figure::text(at, text, height, align, tone, tone != Tone::Muted));
    }

    fn glyph(&mut self, at: Point, radius: f32, glyph: Glyph) {
        self.frame.over.push(Figure::Glyph { at, radius: Length::Map(radius), glyph });
    }

    fn line(&mut self, points: Vec<Point>, tone: Tone, width: f32) {
        self.frame.under.push(Figure::line(points, tone, width));
    }

    fn panel(&mut self, rect: Rect, edge: Tone) {
        self.frame.under.push(Figure::Panel { rect, edge });
    }

    /// A phone that has just moved is still gliding to its seat.
    fn phone_place(&self, phone: u32) -> Point {
        let (world, seat) = (&self.state.world, self.state.phones.seat(phone));
        let timing = world.config.timing;
        let ticks = |time| time as f64 / timing.tick() as f64;
        let duration = if timing.is_timed() { 2.0 * ticks(timing.link()) } else { 1.0 };
        let recent = world.moves[..self.state.moves_done].iter().rev().take(8);
        let mut glide = recent.filter(|done| done.seats.contains(&seat)).map(|done| {
            let age = self.now - ticks(world.requests[done.before_request as usize].time);
            (done.seats[0] + done.seats[1] - seat, (age / duration).clamp(0.0, 1.0) as f32)
        });
        let (from, share) = glide.next().unwrap_or((seat, 1.0));
        self.layout.seat(from).toward(self.layout.seat(seat), share)
    }
}
