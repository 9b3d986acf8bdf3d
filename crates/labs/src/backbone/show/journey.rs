//! A request in motion. It goes out in the first part of its tick, and each cache changes as the reply passes.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Holding, Length, Tile, Tone};

use super::layout::{HEADLINE, Layout};
use super::narration::{answer, asking};
use super::picture::{TIER_GLYPHS, TIER_TONES, text};
use crate::backbone::rules::event::{Place, Source, Trip};
use crate::backbone::rules::world::BackboneWorld;

/// The phases at which the request reaches the copy, and the reply the phone.
const FOUND: f32 = 0.4;
const ANSWERED: f32 = 0.8;

pub struct Journey<'a> {
    world: &'a BackboneWorld,
    layout: &'a Layout,
    pub trip: &'a Trip,
    pub route: Vec<Place>,
    /// The links of the route, which ends at the origin if no node had a copy.
    legs: Vec<Vec<Point>>,
    phase: f32,
}

impl<'a> Journey<'a> {
    pub fn new(world: &'a BackboneWorld, layout: &'a Layout, trip: &'a Trip, phase: f32) -> Self {
        let route = trip.route(world);
        let mut legs: Vec<_> = route.windows(2).map(|ends| layout.link(ends[0], ends[1])).collect();
        if let Source::Origin { .. } = trip.source {
            let router = world.origins[trip.request.object as usize].router as usize;
            legs.push(vec![layout.routers[router].centre(), layout.origins[router]]);
        }
        Self { world, layout, trip, route, legs, phase }
    }

    pub fn is_found(&self) -> bool {
        self.phase >= FOUND
    }

    /// How many links from the phone the request or its reply is.
    pub fn distance(&self) -> f32 {
        let share =
            if self.is_found() { (ANSWERED - self.phase) / (ANSWERED - FOUND) } else { self.phase / FOUND };
        share.clamp(0.0, 1.0) * self.legs.len() as f32
    }

    pub fn reply_has_passed(&self, place: Place) -> bool {
        let position = self.route.iter().position(|&stop| stop == place);
        position.is_none_or(|position| self.is_found() && self.distance() <= position as f32)
    }

    /// From the phone, for so many links.
    fn way(&self, distance: f32) -> Vec<Point> {
        let mut way = vec![self.layout.rect(self.route[0]).centre()];
        for (leg, points) in self.legs.iter().enumerate() {
            let reached = (distance - leg as f32) * (points.len() - 1) as f32;
            let parts = points.windows(2).zip(0u8..).take_while(|&(_, part)| f32::from(part) < reached);
            way.extend(
                parts.map(|(ends, part)| ends[0].toward(ends[1], (reached - f32::from(part)).min(1.0))),
            );
        }
        way
    }

    pub fn at(&self) -> Point {
        *self.way(self.distance()).last().expect("a way starts at the phone")
    }

    pub fn trail(&self) -> Figure {
        match self.is_found() {
            true => Figure::line(self.way(self.legs.len() as f32), Tone::Ink, 2.5),
            false => Figure::line(self.way(self.distance()), Tone::Accent, 2.5),
        }
    }

    /// The object, pale while it is only asked for.
    pub fn token(&self) -> Vec<Figure> {
        let holding =
            if self.is_found() { Holding::Held } else { Holding::Arriving { share: 0.0, ahead: false } };
        let (object, half_height) =
            (self.trip.request.object, if self.layout.is_tiered() { 17.0 } else { 11.0 });
        let half_width = half_height * (0.42 * ((object + 1).ilog10() + 1) as f32).max(1.0);
        let rect = Rect::centred(self.at(), half_width, half_height);
        let tile = Figure::Tile { rect, tile: Tile { lit: true, ..Tile::of(object, holding) } };
        let glyph = TIER_GLYPHS[self.trip.source.tier()];
        let mark = Figure::Glyph { at: rect.max, radius: Length::Map(half_height / 2.0), glyph };
        [tile].into_iter().chain(self.is_found().then_some(mark)).collect()
    }

    pub fn figures(&self) -> Vec<Figure> {
        let (words, tone) = match self.is_found() {
            true => (answer(self.world, self.trip), TIER_TONES[self.trip.source.tier()]),
            false => (asking(self.world, self.trip), Tone::Ink),
        };
        [self.token(), vec![text(HEADLINE, words, Align::Centre, tone, false)]].concat()
    }
}
