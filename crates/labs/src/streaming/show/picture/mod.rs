//! The frame. It is a function of the state alone, so a moment looks the same however it is reached.

mod backhauls;
mod cards;
mod messages;
mod ride;
pub(crate) mod road;
mod story;
mod taxis;

use edgelab_kit::contract::Settings;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::statistics::ratio;
use edgelab_kit::view::{Align, Figure, Focus, Frame, Glyph, Length, NodeKind, Share, Tone, legend_of};

use crate::streaming::composing::recipe::any_prefetches;
use crate::streaming::rules::config::{Config, MICROSECONDS};
use crate::streaming::rules::state::State;
use crate::streaming::rules::store::Source;
use crate::streaming::rules::tally::total;

pub(crate) fn legend(settings: &Settings) -> Vec<(Glyph, &'static str)> {
    let Ok(config) = Config::new(settings) else { return Vec::new() };
    let prefetches = any_prefetches(settings);
    let is_map = !road::is_for(&config, settings.optional_number("mobiles") == Some(1.0));
    legend_of(&[
        (is_map, Glyph::Taxi, "Mobile"),
        (true, Glyph::Cached, if is_map { "Cached, a colour a file" } else { "Fetched when asked" }),
        (prefetches, Glyph::Prefetched, "Prefetched"),
        (!is_map && prefetches, Glyph::Unused, "Never used"),
        (is_map && prefetches, Glyph::Expected, "Expected there"),
        (is_map && config.is_buffered(), Glyph::Line, "Played"),
        (
            !is_map || config.is_buffered(),
            Glyph::Stall,
            if is_map { "Stalled" } else { "The video stalled here" },
        ),
    ])
}

pub(crate) fn draw(state: &State, phase: f64, focus: &Focus) -> Frame {
    if road::shows(&state.world) {
        return road::draw(state, phase, focus);
    }
    let mut painter = Painter {
        state,
        focus,
        seconds: state.seconds() + phase / state.world.mobiles() as f64,
        duties: vec![Duty::default(); state.world.aps.len()],
        frame: Frame { shares: shares(state), ..Frame::default() },
    };
    (0..state.world.mobiles()).for_each(|mobile| painter.taxi(mobile as u16));
    let of_taxis = std::mem::take(&mut painter.frame.under);
    painter.glows();
    painter.backhauls();
    painter.frame.under.extend(of_taxis);
    (0..state.world.aps.len()).for_each(|ap| painter.ap(ap as u16));
    match (focus.selected, focus.item) {
        (Some(node), _) if node.kind == NodeKind::Mobile => painter.follow_mobile(node.index as u16),
        (None, Some(chunk)) => painter.follow_file(chunk),
        _ => {}
    }
    painter.frame
}

/// It is also the key to the marks that requests leave on the map.
fn shares(state: &State) -> Vec<Share> {
    let all = total(&state.tally.intervals);
    let sources = [
        (true, Source::Cache, Tone::Hit, "from cache", all.cache_hits),
        (state.parts.prefetches(), Source::Buffer, Tone::Prefetched, "prefetched", all.buffer_hits),
        (state.phones.is_some(), Source::Phone, Tone::Peer, "from a phone", all.phone_hits),
        (true, Source::Origin, Tone::Miss, "missed", all.requests - all.hits()),
    ];
    let possible = sources.into_iter().filter(|source| source.0);
    possible
        .map(|(_, source, tone, label, count)| {
            Share::new(mark(source), tone, label, ratio(count, all.requests))
        })
        .collect()
}

/// What an AP does for the mobiles that are drawn in detail.
#[derive(Clone, Copy, Default)]
struct Duty {
    serves: bool,
    is_expecting: bool,
    /// The prefetched chunks that it holds, and that their mobiles have yet to ask for.
    waiting: usize,
}

/// Draws the map.
struct Painter<'a> {
    state: &'a State,
    focus: &'a Focus,
    /// The time shown, which may lie between two ticks.
    seconds: f64,
    /// By AP.
    duties: Vec<Duty>,
    frame: Frame,
}

impl Painter<'_> {
    fn in_detail(&self, at: Point) -> bool {
        self.focus.detail.is_some_and(|detail| detail.contains(at))
    }

    /// A length on the screen, in metres.
    fn pixels(&self, pixels: f32) -> f32 {
        pixels * self.state.world.config.ap_spacing as f32 / self.focus.room.max(1.0)
    }

    /// What is in sight, from close up.
    fn sight(&self) -> Option<Rect> {
        self.focus.detail.map(|detail| detail.grown(-self.pixels(Focus::MARGIN_PIXELS)))
    }

    fn place(&self, ap: u16) -> Point {
        self.state.world.aps[usize::from(ap)]
    }

    /// `None` while the mobile is offline.
    fn position(&self, mobile: u16, seconds: f64) -> Option<Point> {
        let movement = &self.state.world.movement;
        // The last instant of a run is not part of it, and nobody would be online.
        movement.position(mobile.into(), seconds.min(f64::from(movement.seconds) - 0.001))
    }

    fn seconds_since(&self, moment: u64) -> f64 {
        self.seconds - moment as f64 / self.state.world.mobiles() as f64
    }
}

/// Bold and centred, and `pixels` high at any zoom.
fn tag(at: Point, text: String, pixels: f32, tone: Tone) -> Figure {
    Figure::Text { at, text, height: Length::Pixels(pixels), align: Align::Centre, tone, bold: true }
}

fn seconds(microseconds: u64) -> f64 {
    microseconds as f64 / MICROSECONDS as f64
}

fn mark(source: Source) -> Glyph {
    match source {
        Source::Cache => Glyph::Hit,
        Source::Buffer => Glyph::PrefetchHit,
        Source::Phone => Glyph::PeerHit,
        Source::Origin => Glyph::Miss,
    }
}
