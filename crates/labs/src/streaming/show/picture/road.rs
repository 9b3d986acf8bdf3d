//! One taxi on a ring road, unrolled into a straight one that passes beneath it.

use std::f32::consts::TAU;

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{
    Align, Body, Events, Figure, Focus, Frame, Glyph, Holding, Length, Node, NodeId, Tile, Tone,
};

use super::ride::{Request, Ride};
use super::seconds;
use crate::streaming::rules::config::Config;
use crate::streaming::rules::state::{State, Stores, Whereabouts};
use crate::streaming::rules::world::StreamingWorld;

/// What must be in sight. A wider pane shows more road.
pub(crate) const BOUNDS: Rect = Rect { min: Point { x: -300.0, y: 0.0 }, max: Point { x: 340.0, y: 236.0 } };
/// The road that one AP serves.
pub(crate) const STRETCH: f32 = 384.0;
const TAXI: Point = Point { x: -110.0, y: 26.0 };
const ORIGIN: Point = Point { x: -246.0, y: 214.0 };
const NAME_Y: f32 = 72.0;
const STRIP_Y: f32 = 120.0;
/// With fewer, the road ahead would be the road behind.
const MIN_APS: usize = 6;
const TILES: u64 = 9;
const PITCH: f32 = 39.0;
const TEXT: f32 = 21.0;
/// A strip is looked for this many chunks before and after the player's.
const REACH: u64 = 24;

pub(super) fn is_for(config: &Config, is_alone: bool) -> bool {
    is_alone && config.is_on_ring && config.ap_count >= MIN_APS && config.edits.is_empty()
}

pub(crate) fn shows(world: &StreamingWorld) -> bool {
    is_for(&world.config, world.mobiles() == 1) && world.aps.len() >= MIN_APS
}

pub(super) fn draw(state: &State, phase: f64, focus: &Focus) -> Frame {
    // A tick is a whole second here, in which a chunk visibly moves on.
    let partway = (phase > 0.0 && matches!(state.stores, Stores::Live(_)))
        .then(|| state.partway(phase, &mut Events::ignored()));
    let time = state.seconds() + phase;
    let state = partway.as_ref().unwrap_or(state);
    let Some(ride) = Ride::of(state, 0) else { return Frame::default() };
    let mut road = Road { state, ride, time, sight: focus.detail.unwrap_or(BOUNDS), frame: Frame::default() };
    road.ground();
    (0..state.world.aps.len() as u16).for_each(|ap| road.ap(ap));
    road.origin_and_taxi();
    road.frame
}

struct Road<'a> {
    state: &'a State,
    ride: Ride<'a>,
    time: f64,
    sight: Rect,
    frame: Frame,
}

impl Road<'_> {
    fn place_at(&self, time: f64) -> Point {
        let movement = &self.state.world.movement;
        movement.position(0, time.clamp(0.0, f64::from(movement.seconds) - 0.001)).unwrap_or_default()
    }

    /// Where a place on the ring lies in the picture, by the shorter way round from the taxi.
    fn x_of(&self, place: Point) -> f32 {
        let laps = |at: Point| libm::atan2f(at.x, at.y) / TAU;
        let ahead = (laps(place) - laps(self.place_at(self.time)) + 0.5).rem_euclid(1.0) - 0.5;
        TAXI.x + ahead * STRETCH * self.state.world.aps.len() as f32
    }

    fn band(&mut self, [from, to]: [f32; 2], [bottom, top]: [f32; 2], tone: Tone, opacity: f32) {
        let points = Rect { min: Point::new(from, bottom), max: Point::new(to, top) }.corners();
        self.frame.under.push(Figure::Area { points, tone, opacity });
    }

    /// The road, red where the video stood still.
    fn ground(&mut self) {
        let (left, right, lane) = (self.sight.min.x, self.sight.max.x, [TAXI.y - 21.0, TAXI.y + 21.0]);
        self.band([left, right], lane, Tone::Faint, 0.8);
        let dash = STRETCH / 8.0;
        let first = left - dash + (self.x_of(self.state.world.aps[0]) - left).rem_euclid(dash);
        for x in (0..).map(|step| first + dash * step as f32).take_while(|&x| x < right).take(200) {
            self.band([x, x + dash / 2.0], [TAXI.y - 1.2, TAXI.y + 1.2], Tone::Surface, 1.0);
        }
        let clock = self.ride.clock;
        let x_at = |time: u64| self.x_of(self.place_at(self.time - seconds(clock.saturating_sub(time))));
        // One from over half a lap ago would show up on the road again.
        let since = self.ride.stay.saturating_sub(self.state.world.aps.len() / 2 - 2);
        let oldest = self.time - f64::from(self.state.world.itinerary(0).stay(since).start);
        let recent = self.ride.player.pauses(clock).filter(|pause| seconds(clock - pause.from) <= oldest);
        let pauses: Vec<_> = recent.map(|pause| [pause.from, pause.to].map(x_at)).collect();
        for [from, to] in pauses {
            self.band([from, to], lane, Tone::Miss, 0.7);
        }
    }

    fn ap(&mut self, ap: u16) {
        let (x, is_here) = (self.x_of(self.state.world.aps[usize::from(ap)]), ap == self.ride.ap);
        let panel =
            Rect::centred(Point::new(x, STRIP_Y), TILES as f32 * PITCH / 2.0 + 5.0, PITCH / 2.0 + 5.0);
        let radius = Some(panel.width() / 2.0);
        self.frame.nodes.push(Node { radius, ..Node::new(NodeId::ap(ap), panel.centre(), Body::Drawn) });
        if x + STRETCH / 2.0 < self.sight.min.x || x - STRETCH / 2.0 > self.sight.max.x {
            return;
        }
        let coverage = (0..32).map(|step| step as f32 / 32.0 * TAU);
        let points = coverage
            .map(|angle| {
                Point::new(x + STRETCH / 2.0 * libm::cosf(angle), TAXI.y + 4.0 + 30.0 * libm::sinf(angle))
            })
            .collect();
        self.frame.under.push(Figure::Area {
            points,
            tone: Tone::Hit,
            opacity: if is_here { 0.2 } else { 0.06 },
        });
        self.backhaul(ap, Point::new(x, panel.max.y));
        self.frame
            .under
            .push(Figure::Panel { rect: panel, edge: if is_here { Tone::Ink } else { Tone::Muted } });
        let tiles = self.strip(ap, x < TAXI.x && !is_here);
        for (tile, place) in tiles.into_iter().zip(0..) {
            let centre = Point::new(panel.min.x + 5.0 + PITCH * (place as f32 + 0.5), STRIP_Y);
            self.frame.under.push(Figure::Tile {
                rect: Rect::centred(centre, PITCH / 2.0 - 2.0, PITCH / 2.0 - 2.0),
                tile,
            });
        }
        let (at, tone) = (Point::new(x, NAME_Y + 4.0), if is_here { Tone::Ink } else { Tone::Muted });
        self.frame.under.push(Figure::Glyph { at, radius: Length::Map(15.0), glyph: Glyph::Ap });
        self.frame.under.push(Figure::text(
            at.shifted(21.0, 0.0),
            NodeId::ap(ap).to_string(),
            TEXT,
            Align::Left,
            tone,
            true,
        ));
    }

    /// From the first chunk of the stream that the AP has to do with. With none, its slots are blank.
    fn strip(&self, ap: u16, is_passed: bool) -> Vec<Tile> {
        let (ride, next) = (&self.ride, self.ride.player.next);
        let reach = ride.within(next.saturating_sub(REACH)..next + REACH);
        let known = |&request: &Request| ride.whereabouts(ap, request) != Whereabouts::Absent;
        let Some(first) = reach.clone().find(known) else { return vec![Tile::FREE; TILES as usize] };
        // The one that it asked for last must be among them.
        let first = if ap == ride.ap { first.max(next.saturating_sub(TILES)) } else { first };
        // One video is all there is, so a chunk's colour is free to say how it came.
        ride.within(first..first + TILES)
            .map(|request| Tile { content: None, ..ride.tile(ap, request, is_passed) })
            .collect()
    }

    fn backhaul(&mut self, ap: u16, end: Point) {
        let start = ORIGIN.shifted(0.0, -17.0);
        let along = |share: f32| {
            let (rest, middle) = (1.0 - share, start.y.midpoint(end.y));
            let weights = [
                rest * rest * rest,
                3.0 * rest * rest * share,
                3.0 * rest * share * share,
                share * share * share,
            ];
            let mix =
                |values: [f32; 4]| values.iter().zip(weights).map(|(value, weight)| value * weight).sum();
            Point::new(
                mix([start.x, start.x, end.x, end.x]),
                mix([start.y, middle - 12.0, middle + 22.0, end.y]),
            )
        };
        let network = self.state.network.as_ref();
        let crossing = network.and_then(|network| network.link(ap).crossings(self.state.now).next());
        let (tone, width) = match crossing {
            None => (Tone::Faint, 1.5),
            Some(crossing) if crossing.is_prefetch => (Tone::Prefetched, 4.0),
            Some(_) => (Tone::Miss, 4.0),
        };
        let line = Figure::line((0..=24).map(|step| along(step as f32 / 24.0)), tone, width);
        let Some(crossing) = crossing else { return self.frame.under.push(line) };
        let holding = if crossing.is_prefetch { Holding::Ahead } else { Holding::Held };
        let number = Some(self.state.world.config.locate(crossing.chunk).1 + 1);
        let rect = Rect::centred(along(0.12 + 0.8 * crossing.progress as f32), 15.0, 15.0);
        // Busy lines lie over the idle ones, and under every chunk.
        self.frame.over.insert(0, line);
        self.frame.over.push(Figure::Tile { rect, tile: Tile { holding, number, ..Tile::FREE } });
    }

    fn origin_and_taxi(&mut self) {
        let ride = &self.ride;
        let (text, tone) = match (ride.awaited(), ride.prefetch()) {
            (Some(chunk), _) => (format!("Chunk {chunk} is still on its way."), Tone::Miss),
            (None, Some((ap, chunks, false))) => {
                (format!("{} fetches {chunks} ahead.", NodeId::ap(ap)), Tone::Ahead)
            }
            (None, Some((ap, chunks, true))) => {
                (format!("{} has {chunks} waiting.", NodeId::ap(ap)), Tone::Ahead)
            }
            (None, None) => ride.last_request().unwrap_or((String::new(), Tone::Ink)),
        };
        self.frame.over.extend([
            Figure::Panel { rect: Rect::centred(ORIGIN, 48.0, 17.0), edge: Tone::Ink },
            Figure::text(ORIGIN, "Origin", TEXT, Align::Centre, Tone::Ink, true),
            Figure::text(ORIGIN.shifted(66.0, 3.0), text, TEXT, Align::Left, tone, true),
            Figure::Taxi { at: TAXI, heading: 0.0, length: Length::Map(64.0) },
        ]);
        self.frame.nodes.push(Node { radius: Some(32.0), ..Node::new(NodeId::mobile(0), TAXI, Body::Drawn) });
        self.frame.player = Some(ride.screen());
    }
}
