//! Where the recent requests and replies are at one instant, worked out from their journeys.

use std::collections::BTreeMap;

use edgelab_kit::cache::ItemId;
use edgelab_kit::view::Glyph;

use crate::ran::rules::journey::{Journey, Source};
use crate::ran::rules::state::State;
use crate::ran::rules::timing::Time;

/// In window mode, the share of a tick that one link takes. Three lie between a phone and the origin.
const LINK_TICKS: f64 = 0.33;
const INSTANT: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wire {
    /// From a phone up to a station.
    Air { phone: u32, station: u32 },
    /// From a station up to the gateway.
    Backhaul(u32),
    /// From the gateway down to a station that is asked for a shared content.
    Uplink(u32),
    /// From the gateway up to the origin.
    Core,
    /// From the station that asks to the one that holds.
    Direct(u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub wire: Wire,
    pub content: ItemId,
    pub glyph: Glyph,
    /// From the wire's first end. `None` once across, while it still leaves a trail.
    pub place: Option<f32>,
}

/// Where a request waits for its reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Station(u32),
    Gateway,
    Origin,
}

pub type Counted = BTreeMap<ItemId, u32>;

pub struct Progress {
    pub journey: Journey,
    /// Where the answer came from, once it is at the phone.
    pub reply: Option<Glyph>,
}

#[derive(Default)]
pub struct Traffic {
    pub crossings: Vec<Crossing>,
    /// The requests that have crossed each wire and have no reply yet.
    pub open: BTreeMap<Wire, u32>,
    /// How many wait for each content.
    pub waiting: BTreeMap<Place, Counted>,
    /// Each busy phone's latest request, and how it stands.
    pub phones: BTreeMap<u32, Progress>,
}

/// When a message sets out on a wire, and when it is across, in ticks.
type Span = (f64, f64);

impl Traffic {
    /// `now` is in ticks.
    pub fn at(state: &State, now: f64) -> Self {
        let timing = state.world.config.timing;
        let tick = timing.tick() as f64;
        let (link, trail_since) = match timing.is_timed() {
            true => (timing.link() as f64 / tick, now - timing.link() as f64 / tick / 2.0),
            false => (LINK_TICKS, state.moment as f64 - 1.0),
        };
        let is_timed = timing.is_timed();
        let mut survey = Survey { traffic: Self::default(), now, trail_since, tick, link, is_timed };
        state.journeys.iter().for_each(|journey| survey.follow(journey));
        survey.traffic
    }
}

struct Survey {
    traffic: Traffic,
    now: f64,
    /// What has arrived since then still leaves a trail.
    trail_since: f64,
    tick: f64,
    link: f64,
    is_timed: bool,
}

impl Survey {
    /// The time of a happening. A window's ticks have no time within them, so there it comes `links` in.
    fn when(&self, time: Option<Time>, links: f64) -> f64 {
        let within = if self.is_timed { 0.0 } else { links * self.link };
        time.map_or(f64::INFINITY, |time| time as f64 / self.tick + within)
    }

    fn follow(&mut self, journey: &Journey) {
        let Journey { content, phone, station, .. } = *journey;
        let (link, air, glyph) = (self.link, Wire::Air { phone, station }, reply_glyph(journey.source));
        let (at_station, turned) = (self.when(Some(journey.asked), 1.0), self.when(journey.turned, 1.0));
        let (at_gateway, answered) = (at_station + link, self.when(journey.answered, 2.0));
        if self.now <= self.when(Some(journey.asked), 0.0) {
            return;
        }
        self.round_trip(air, (content, glyph), (at_station - link, at_station), (answered, answered + link));
        match journey.source {
            Some(Source::Phone(holder)) if holder != phone => {
                self.cross(
                    Wire::Air { phone: holder, station },
                    (content, glyph),
                    (answered - link, answered),
                    false,
                );
            }
            Some(Source::Linked(holder)) => {
                let (out, back) = ((at_station, at_gateway), (answered - link, answered));
                self.round_trip(Wire::Direct(station, holder), (content, glyph), out, back);
            }
            _ => {}
        }
        if journey.visits_gateway() {
            self.round_trip(
                Wire::Backhaul(station),
                (content, glyph),
                (at_station, at_gateway),
                (turned, turned + link),
            );
            self.wait(Place::Gateway, content, (at_gateway, turned));
        }
        let leg = if self.is_timed { (turned - at_gateway) / 2.0 } else { link };
        let (out, back) = ((at_gateway, at_gateway + leg), (turned - leg, turned));
        match journey.source.filter(|_| journey.merged.is_none()) {
            Some(Source::Origin) => {
                self.round_trip(Wire::Core, (content, glyph), out, back);
                // A window's last request rests at the very instant at which the replies set out.
                self.wait(Place::Origin, content, (out.1, back.0 + INSTANT));
            }
            Some(Source::Peer(holder)) => self.round_trip(Wire::Uplink(holder), (content, glyph), out, back),
            _ => {}
        }
        if !journey.stays_in_cell() {
            self.wait(Place::Station(station), content, (at_station, answered));
        }
        if self.now < answered + link {
            self.traffic.phones.insert(phone, Progress { journey: *journey, reply: None });
        } else if answered + link > self.trail_since {
            self.traffic.phones.insert(phone, Progress { journey: *journey, reply: Some(glyph) });
        }
    }

    fn cross(&mut self, wire: Wire, (content, glyph): (ItemId, Glyph), (start, end): Span, backward: bool) {
        if start < self.now && end > self.trail_since {
            let done = ((self.now - start) / (end - start)) as f32;
            let place = (self.now < end).then_some(if backward { 1.0 - done } else { done });
            self.traffic.crossings.push(Crossing { wire, content, glyph, place });
        }
    }

    fn round_trip(&mut self, wire: Wire, (content, glyph): (ItemId, Glyph), out: Span, back: Span) {
        self.cross(wire, (content, Glyph::Request), out, false);
        self.cross(wire, (content, glyph), back, true);
        if (out.0..back.1).contains(&self.now) {
            *self.traffic.open.entry(wire).or_default() += 1;
        }
    }

    fn wait(&mut self, at: Place, content: ItemId, (from, until): Span) {
        if (from..until).contains(&self.now) {
            *self.traffic.waiting.entry(at).or_default().entry(content).or_default() += 1;
        }
    }
}

fn reply_glyph(source: Option<Source>) -> Glyph {
    match source {
        Some(Source::Station) => Glyph::Hit,
        Some(Source::Phone(_) | Source::Linked(_) | Source::Peer(_)) => Glyph::PeerHit,
        Some(Source::Origin) | None => Glyph::Miss,
    }
}
