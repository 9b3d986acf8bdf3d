//! The frame. A request goes out in the first part of its tick, and each cache changes as the reply passes.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{
    Align, Body, Cell, Figure, Focus, Frame, Glyph, Length, Node, NodeId, NodeKind, Tone, Transfer,
    significant,
};

use super::layout::Layout;
use super::queue_figure;
use super::scene::Stage;
use crate::backbone::rules::edge::Edge;
use crate::backbone::rules::event::{Place, Source, Trip};
use crate::backbone::rules::routers::kept_by_adversary;
use crate::backbone::rules::state::State;
use crate::backbone::rules::world::BackboneWorld;

/// A larger cache is drawn as a gauge.
const MAX_CELLS: u32 = 36;
/// The phases at which the request reaches the copy, and the reply the phone.
const FOUND: f32 = 0.4;
const ANSWERED: f32 = 0.8;
pub const TEXT_HEIGHT: f32 = 12.0;

pub const TIER_GLYPHS: [Glyph; 3] = [Glyph::Hit, Glyph::PeerHit, Glyph::Miss];

fn router_id(router: u32) -> NodeId {
    Place::Router(router).into()
}

pub const LEGEND: &[(Glyph, &str)] = &[
    (held_glyph(false), "Cached"),
    (held_glyph(true), "Cached, but unknown to ICA"),
    (Glyph::Ring, "Origin"),
    (Glyph::Request, "Request"),
    (TIER_GLYPHS[0], "Edge hit"),
    (TIER_GLYPHS[1], "Router hit"),
    (TIER_GLYPHS[2], "From the origin"),
];

/// An unknown object takes the second look that cells and gauges have.
pub const fn held_glyph(is_unknown: bool) -> Glyph {
    if is_unknown { Glyph::Prefetched } else { Glyph::Cached }
}

pub fn text(at: Point, text: String, align: Align, tone: Tone, bold: bool) -> Figure {
    Figure::text(at, text, TEXT_HEIGHT, align, tone, bold)
}

pub fn draw(stage: &Stage, state: &State, phase: f32, focus: &Focus) -> Frame {
    let (world, trip) = (&*state.world, state.trip.as_ref());
    let (layout, route) =
        (stage.layout(), trip.iter().flat_map(|trip| trip.route(world)).map(NodeId::from).collect());
    let mut painter = Painter { state, world, layout, focus, phase, route, frame: Frame::default() };
    let asking = trip.map(|trip| u32::from(trip.request.ap));
    let selected = focus.selected.and_then(|node| match node.kind {
        NodeKind::Ap => Some(node.index),
        NodeKind::Phone => Some(node.index / world.config.phones),
        _ => None,
    });
    painter.network(|ap| layout.is_small || [asking, selected].contains(&Some(ap)));
    if let Some(trip) = trip {
        painter.trip(trip);
    }
    let ap = selected.or(asking).unwrap_or(0);
    let is_decided = painter.reply_has_passed(NodeId::ap(ap as u16));
    painter.frame.over.extend(queue_figure::draw(state, layout.queue, ap, is_decided));
    painter.frame
}

struct Painter<'a> {
    state: &'a State,
    world: &'a BackboneWorld,
    layout: &'a Layout,
    focus: &'a Focus,
    phase: f32,
    route: Vec<NodeId>,
    frame: Frame,
}

impl Painter<'_> {
    fn place(&self, NodeId { kind, index }: NodeId) -> Point {
        let phones = self.world.config.phones;
        match kind {
            NodeKind::Router => self.layout.routers[index as usize],
            NodeKind::Phone => self.layout.phone(index / phones, index % phones),
            _ => self.layout.aps[index as usize],
        }
    }

    /// The links of the route, which ends at the origin if no node had a copy.
    fn legs(&self) -> usize {
        let ends_at_origin =
            self.state.trip.as_ref().is_some_and(|trip| matches!(trip.source, Source::Origin { .. }));
        (self.route.len() + usize::from(ends_at_origin)).saturating_sub(1)
    }

    /// How many links from the phone the request or its reply is.
    fn distance(&self) -> f32 {
        let share = if self.phase < FOUND {
            self.phase / FOUND
        } else {
            (ANSWERED - self.phase) / (ANSWERED - FOUND)
        };
        share.clamp(0.0, 1.0) * self.legs() as f32
    }

    fn reply_has_passed(&self, node: NodeId) -> bool {
        let position = self.route.iter().position(|&stop| stop == node);
        position.is_none_or(|position| self.phase >= FOUND && self.distance() <= position as f32)
    }

    fn network(&mut self, shows_phones: impl Fn(u32) -> bool) {
        let (world, layout) = (self.world, self.layout);
        for link in &world.topology.links {
            self.frame.under.push(Figure::line(
                link.map(|router| self.place(router_id(router))),
                Tone::Muted,
                1.5,
            ));
        }
        for ap in 0..world.aps() {
            let (id, router) = (NodeId::ap(ap as u16), self.place(router_id(world.router_of(ap))));
            self.frame.under.push(Figure::line(
                vec![self.place(id), router],
                if layout.is_small { Tone::Muted } else { Tone::Faint },
                1.0,
            ));
            self.node(id, layout.ap_radius);
            for phone in (0..world.config.phones)
                .filter(|_| shows_phones(ap))
                .map(|phone| Place::Phone(world.phone(ap, phone)).into())
            {
                self.frame.under.push(Figure::dashed(self.place(id), self.place(phone), Tone::Faint, 1.0));
                self.node(phone, layout.phone_radius);
            }
        }
        (0..world.topology.routers()).for_each(|router| self.node(router_id(router), layout.router_radius));
    }

    /// The node's capacity and contents, or `None` if it has no cache.
    fn store(&self, id: NodeId) -> Option<(u32, Vec<ItemId>)> {
        if let Some(cache) = self.state.plain_cache(id.into()) {
            return Some((cache.capacity() as u32, cache.items().collect()));
        }
        match id.kind {
            NodeKind::Router => {
                let kept = 0..kept_by_adversary(self.world);
                Some((kept.clone().map(|object| self.world.size(object)).sum(), kept.collect()))
            }
            NodeKind::Ap => match &self.state.edges[id.index as usize] {
                edge @ Edge::ByBenefit { .. } => Some((self.world.config.ap_cache, edge.held())),
                _ => None,
            },
            _ => None,
        }
    }

    fn node(&mut self, id: NodeId, radius: f32) {
        let mut node = Node { radius: Some(radius), ..Node::new(id, self.place(id), Body::Store) };
        match self.store(id).filter(|store| store.0 > 0) {
            Some((capacity, objects)) => self.fill(&mut node, capacity, objects),
            None => {
                node.body = Body::Drawn;
                self.bare(id, radius);
            }
        }
        self.name(id, radius);
        self.frame.nodes.push(node);
    }

    fn fill(&self, node: &mut Node, capacity: u32, mut objects: Vec<ItemId>) {
        let (id, size) = (node.id, |object| self.world.size(object));
        if let Some(trip) = self.state.trip.as_ref().filter(|_| !self.reply_has_passed(id))
            && let Some(change) = trip.change_at(id.into())
        {
            objects.retain(|&object| object != trip.request.object);
            objects.extend(&change.evicted);
        }
        let is_unknown = |object| id.kind == NodeKind::Ap && self.state.is_unknown(id.index, object);
        let units = |unknown| {
            objects.iter().filter(move |&&object| is_unknown(object) == unknown).map(|&object| size(object))
        };
        node.fill = [false, true].map(|unknown| units(unknown).sum::<u32>() as f32 / capacity as f32);
        node.lit = self.focus.item.is_some_and(|item| objects.contains(&item));
        if capacity <= MAX_CELLS {
            objects.sort_unstable();
            for &object in &objects {
                let lit = self.focus.item == Some(object);
                let cell = Cell { lit, number: Some(object + 1), ..held_glyph(is_unknown(object)).into() };
                node.cells.extend(std::iter::repeat_n(cell, size(object) as usize));
            }
            node.cells.resize(capacity as usize, Glyph::Empty.into());
        }
    }

    /// A node without a cache.
    fn bare(&mut self, id: NodeId, radius: f32) {
        let at = self.place(id);
        let (half_width, half_height) = if id.kind == NodeKind::Phone { (0.45, 0.75) } else { (0.7, 0.7) };
        let rect = Rect::centred(at, half_width * radius, half_height * radius);
        self.frame.over.push(Figure::Panel { rect, edge: Tone::Muted });
        if id.kind == NodeKind::Ap {
            self.frame.over.push(Figure::Glyph { at, radius: Length::Map(radius / 2.0), glyph: Glyph::Ap });
        }
    }

    /// In a large network, a router's gauge carries its number, and names show only when zoomed in.
    fn name(&mut self, id: NodeId, radius: f32) {
        let (at, height) =
            (self.place(id), (radius * if self.layout.is_small { 0.7 } else { 0.5 }).min(TEXT_HEIGHT));
        let offset = (radius * 1.1 + height) * if at.y < -1.0 { -1.0 } else { 1.0 };
        if id.kind == NodeKind::Router && !self.layout.is_small && self.world.config.router_cache > MAX_CELLS
        {
            let number = (id.index + 1).to_string();
            self.frame.over.push(Figure::text(at, number, radius * 1.2, Align::Centre, Tone::Ink, false));
        } else if id.kind != NodeKind::Phone {
            let (at, bold) = (Point::new(at.x, at.y + offset), id.kind == NodeKind::Ap);
            let tone = if bold { Tone::Ink } else { Tone::Muted };
            self.frame.over.push(Figure::text(at, id.to_string(), height, Align::Centre, tone, bold));
        }
    }

    fn trip(&mut self, trip: &Trip) {
        let (object, tier) = (trip.request.object, trip.source.tier());
        let mut stops: Vec<Point> = self.route.iter().map(|&node| self.place(node)).collect();
        let origin = self.origin(object);
        stops.extend(matches!(trip.source, Source::Origin { .. }).then_some(origin));

        let (distance, is_found) = (self.distance(), self.phase >= FOUND);
        let leg = (distance as usize).min(self.legs().saturating_sub(1));
        let (from, to, progress) = (stops[leg], stops[self.legs().min(leg + 1)], distance - leg as f32);
        let glyph = if is_found { TIER_GLYPHS[tier] } else { Glyph::Request };
        if self.phase < ANSWERED {
            self.frame.transfers.push(Transfer { from: Some(from), to, glyph, progress });
        } else {
            let radius = self.layout.phone_radius;
            let is_card = self.state.plain_cache(self.route[0].into()).is_some();
            let at = if is_card { Point::new(stops[0].x, stops[0].y + radius) } else { stops[0] };
            self.frame.over.push(Figure::Glyph { at, radius: Length::Pixels(5.0), glyph });
        }
        if !is_found {
            stops.truncate(leg + 1);
            stops.push(from.toward(to, progress));
        }
        let tone = if is_found { [Tone::Hit, Tone::Peer, Tone::Miss][tier] } else { Tone::Accent };
        self.frame.under.push(Figure::line(stops, tone, 3.5));
        self.headline(trip);
    }

    /// Draws the object's origin, and gives its place.
    fn origin(&mut self, object: ItemId) -> Point {
        let router = self.world.origins[object as usize].router;
        let at = self.layout.origin(router);
        self.frame.under.push(Figure::dashed(self.place(router_id(router)), at, Tone::Muted, 1.0));
        let radius = (0.6 * self.layout.router_radius).min(9.0);
        self.frame.over.push(Figure::Glyph { at, radius: Length::Map(radius), glyph: Glyph::Ring });
        if self.layout.is_small {
            let beside = Point::new(
                at.x,
                at.y - (radius + TEXT_HEIGHT * 0.8) * self.place(router_id(router)).y.signum(),
            );
            self.frame.over.push(text(beside, "Origin".to_owned(), Align::Centre, Tone::Muted, false));
        }
        at
    }

    fn headline(&mut self, trip: &Trip) {
        let (object, phone) = (trip.request.object, trip.phone(self.world));
        let source = match trip.source {
            Source::OwnPhone => "its own cache".to_owned(),
            Source::OtherPhone(other) => other.to_string(),
            Source::Ap => trip.ap().to_string(),
            Source::Router { router, .. } => router_id(router).to_string(),
            Source::Origin { .. } => "the origin".to_owned(),
        };
        let delay = significant(trip.source.delay_ms(self.world, object), 3);
        let words = match self.phase < FOUND {
            true => format!("{phone} asks for object {}", object + 1),
            false => format!("{phone} gets object {} from {source} in {delay} ms", object + 1),
        };
        self.frame.over.push(text(self.layout.headline, words, Align::Centre, Tone::Ink, true));
    }
}
