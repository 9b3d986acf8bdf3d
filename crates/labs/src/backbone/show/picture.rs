//! The frame: the network with how busy each link is, what each cache holds, and who has served how much.

use edgelab_kit::contract::Settings;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Focus, Frame, Glyph, Length, Tone, legend_of, percent};

use super::journey::Journey;
use super::layout::{Layout, TEXT_HEIGHT};
use super::scene::{Stage, routers_cache};
use crate::backbone::rules::edge::Edge;
use crate::backbone::rules::event::Place;
use crate::backbone::rules::state::State;
use crate::backbone::rules::world::BackboneWorld;
use crate::backbone::schemes::{SCHEMES, Storage};

/// Both in the order of `Source::tier`.
pub const TIER_GLYPHS: [Glyph; 3] = [Glyph::Hit, Glyph::PeerHit, Glyph::Miss];
pub const TIER_TONES: [Tone; 3] = [Tone::Hit, Tone::Peer, Tone::Miss];
const SHARE_WIDTH: f32 = 112.0;

pub fn legend(settings: &Settings) -> Vec<(Glyph, &'static str)> {
    let compared = || SCHEMES.iter().filter(|scheme| settings.compares(scheme.info.key));
    let bare = compared().filter(|scheme| matches!(scheme.storage, Storage::Nowhere)).count();
    let has_edge = bare < settings.schemes().len();
    let has_unknown = settings.number("knowledge") < 1.0 && compared().any(|scheme| scheme.partly_knows());
    legend_of(&[
        (true, Glyph::Cached, "Object"),
        (has_unknown, Glyph::Star, "Unknown: the AP cannot see the routers' copies"),
        (true, Glyph::Line, "Wider: busier"),
        (has_edge, Glyph::Evicted, "Evicted"),
        (has_edge, TIER_GLYPHS[0], "From the edge"),
        (routers_cache(settings), TIER_GLYPHS[1], "From a router"),
        (true, TIER_GLYPHS[2], "From the origin"),
    ])
}

pub fn text(at: Point, text: impl Into<String>, align: Align, tone: Tone, bold: bool) -> Figure {
    Figure::text(at, text, TEXT_HEIGHT, align, tone, bold)
}

pub fn draw(stage: &Stage, state: &State, phase: f32, focus: &Focus) -> Frame {
    let (world, layout) = (&*state.world, stage.layout());
    let journey = state.trip.as_ref().map(|trip| Journey::new(world, layout, trip, phase));
    let mut painter =
        Painter { state, world, layout, focus, journey: journey.as_ref(), frame: Frame::default() };
    let asking = state.trip.as_ref().map(|trip| u32::from(trip.request.ap));
    let selected = focus.selected.and_then(|node| match node.into() {
        Place::Ap(ap) => Some(ap),
        Place::Phone(phone) => Some(phone / world.config.phones),
        Place::Router(_) => None,
    });
    let with_phones =
        (0..world.aps()).filter(|&ap| layout.is_tiered() || [asking, selected].contains(&Some(ap)));
    let phones: Vec<u32> = with_phones.flat_map(|ap| world.phone(ap, 0)..world.phone(ap + 1, 0)).collect();

    painter.links(&phones);
    journey.iter().for_each(|journey| painter.frame.under.push(journey.trail()));
    (0..world.aps()).for_each(|ap| painter.node(Place::Ap(ap)));
    (0..world.topology.routers()).for_each(|router| painter.node(Place::Router(router)));
    phones.iter().for_each(|&phone| painter.node(Place::Phone(phone)));
    painter.origin();
    painter.shares();
    if let Some(area) = layout.queue {
        painter.queue_below(area, selected.or(asking).unwrap_or(0));
    }
    journey.iter().for_each(|journey| painter.frame.over.extend(journey.figures()));
    Frame { story: painter.story(), ..painter.frame }
}

/// `cards`, `queue` and `story` give it the rest of its methods.
pub struct Painter<'a> {
    pub state: &'a State,
    pub world: &'a BackboneWorld,
    pub layout: &'a Layout,
    pub focus: &'a Focus,
    pub journey: Option<&'a Journey<'a>>,
    pub frame: Frame,
}

impl Painter<'_> {
    /// A link is at its usual full width if it carries all the requests that one router's APs get.
    fn width(&self, carried: u32) -> f32 {
        let full = self.state.tally.measured().requests() as f32 / self.world.topology.routers() as f32;
        let load = (carried as f32 / full.max(1.0)).min(1.5);
        if self.layout.is_tiered() {
            1.5 + if self.layout.queue.is_some() { 20.0 } else { 48.0 } * load.min(1.0)
        } else {
            0.7 + 7.0 * load
        }
    }

    fn links(&mut self, phones: &[u32]) {
        let (world, layout, traffic) = (self.world, self.layout, &self.state.tally.traffic);
        let to_ap = |&phone: &u32| {
            let [from, to] = [Place::Phone(phone), Place::Ap(phone / world.config.phones)];
            Figure::dashed(layout.rect(from).centre(), layout.rect(to).centre(), Tone::Muted, 1.0)
        };
        let uplinks = (0..).zip(&traffic.uplinks).map(|(ap, &carried)| {
            (layout.link(Place::Ap(ap), Place::Router(world.router_of(ap))), Tone::Faint, carried)
        });
        let between = world.topology.links.iter().map(|&[a, b]| {
            (layout.link(Place::Router(a), Place::Router(b)), Tone::Faint, traffic.between([a, b]))
        });
        let to_origins = (layout.routers.iter().zip(&layout.origins).zip(&traffic.to_origins))
            .map(|((router, &origin), &carried)| (vec![router.centre(), origin], Tone::Miss, carried));
        let wired = uplinks.chain(between).chain(to_origins);
        let wired = wired.map(|(points, tone, carried)| self.wire(points, tone, carried));
        self.frame.under = phones.iter().map(to_ap).chain(wired).collect();
    }

    /// In tiers its width is on the map, so that it fits the cards in a pane of any size.
    fn wire(&self, points: Vec<Point>, tone: Tone, carried: u32) -> Figure {
        let width = self.width(carried);
        if !self.layout.is_tiered() {
            return Figure::line(points, tone, width);
        }
        let side = |sign: f32| {
            let points = &points;
            (0..points.len()).map(move |index| {
                let (before, after) =
                    (points[index.saturating_sub(1)], points[(index + 1).min(points.len() - 1)]);
                let across = sign * width / 2.0 / before.distance(after) as f32;
                points[index].shifted((after.y - before.y) * across, (before.x - after.x) * across)
            })
        };
        let (tone, opacity) = if tone == Tone::Miss { (tone, 0.85) } else { (Tone::Muted, 0.3) };
        Figure::Area { points: side(1.0).chain(side(-1.0).rev()).collect(), tone, opacity }
    }

    /// In a ring, only that of the object that is asked for is named.
    fn origin(&mut self) {
        let (rect, layer) = match (self.layout.origin_bar, &self.state.trip) {
            (Some(bar), _) => (bar, &mut self.frame.under),
            (None, Some(trip)) if trip.source.tier() == 2 => {
                let router = self.world.origins[trip.request.object as usize].router as usize;
                let (from, to) = (self.layout.routers[router].centre(), self.layout.origins[router]);
                (
                    Rect::centred(to.shifted(28.0 * (to.x - from.x).signum(), 0.0), 35.0, 13.0),
                    &mut self.frame.over,
                )
            }
            _ => return,
        };
        layer.push(Figure::Panel { rect, edge: Tone::Miss });
        layer.push(text(rect.centre(), "Origin", Align::Centre, Tone::Miss, true));
    }

    fn shares(&mut self) {
        let (config, measured) = (&self.world.config, self.state.tally.measured());
        let edge = match self.state.edges[0] {
            Edge::Bare => None,
            Edge::Phones { .. } => Some("from phones"),
            _ => Some(if self.world.aps() == 1 { "from the AP" } else { "from APs" }),
        };
        let routers = (config.is_adversarial || config.router_cache > 0).then_some("from routers");
        for (tier, label) in [edge, routers, Some("from origin")].into_iter().enumerate() {
            let Some(label) = label else { continue };
            let share = measured.per_request(measured.by_tier[tier].into());
            let (at, tone) = (Point::new(4.0, self.layout.shares[tier]), TIER_TONES[tier]);
            let rect = Rect::centred(at.shifted(SHARE_WIDTH / 2.0, -42.0), SHARE_WIDTH / 2.0, 4.0);
            self.frame.under.extend([
                Figure::Glyph {
                    at: at.shifted(9.0, 1.0),
                    radius: Length::Map(9.0),
                    glyph: TIER_GLYPHS[tier],
                },
                Figure::text(
                    at.shifted(24.0, 0.0),
                    share.map_or("–".into(), percent),
                    27.0,
                    Align::Left,
                    tone,
                    true,
                ),
                text(at.shifted(0.0, -24.0), label, Align::Left, Tone::Ink, false),
                Figure::Gauge { rect, level: share.unwrap_or(0.0) as f32, tone, marker: None },
            ]);
        }
    }
}
