//! Draws a frame. It knows nodes, figures and stories, and no scheme.

use edgelab_kit::view::{Body, Frame, Glyph, Node, NodeId, Story, Transfer};

use super::figures;
use super::pen::{Font, Palette, Pen, Pixel};
use super::stores::{self, store_radius};
use super::viewport::Viewport;

/// At a higher multiple of the scene's own speed, a transfer is over before the eye can follow it.
const MAX_SPEED_WITH_TRANSFERS: f64 = 4.0;
/// In pixels between two APs. With as many, a mobile is a car.
const MIN_ROOM_FOR_NAMES: f64 = 32.0;
const DIMMING: f64 = 0.68;
const OUTCOMES: [Glyph; 5] = [Glyph::Request, Glyph::Miss, Glyph::PeerHit, Glyph::Hit, Glyph::PrefetchHit];

pub struct Painter<'a> {
    pen: &'a Pen,
    viewport: Viewport,
    palette: &'a Palette,
    zoom: f64,
    in_detail: bool,
    shows_transfers: bool,
}

fn with_body<'n>(nodes: &[&'n Node], body: Body) -> Vec<&'n Node> {
    nodes.iter().copied().filter(|node| node.body == body).collect()
}

impl<'a> Painter<'a> {
    /// `speed` is given while the run plays, as a multiple of the scene's own.
    pub fn new(pen: &'a Pen, viewport: Viewport, palette: &'a Palette, speed: Option<f64>) -> Self {
        let in_detail = viewport.detail().is_some();
        let shows_transfers = in_detail && speed.is_none_or(|speed| speed <= MAX_SPEED_WITH_TRANSFERS);
        Self { pen, viewport, palette, zoom: viewport.size.zoom, in_detail, shows_transfers }
    }

    fn in_sight<'n>(&self, frame: &'n Frame, is_wanted: impl Fn(&Node) -> bool) -> Vec<&'n Node> {
        let (reach, mut nodes) = (self.viewport.reach(), Vec::new());
        // The page is built for size, which leaves each step of an iterator a call. This runs for thousands.
        for node in &frame.nodes {
            if is_wanted(node) && reach.contains(node.at) {
                nodes.push(node);
            }
        }
        nodes
    }

    /// The caches, and what lies under them.
    pub fn paint_lower(&self, frame: &Frame) {
        figures::paint(self.pen, self.viewport, self.palette, &frame.under);
        self.stores(&self.in_sight(frame, |node| node.body == Body::Store));
    }

    pub fn paint_upper(&self, frame: &Frame, selected: Option<NodeId>, related: &[NodeId]) {
        let has_marks = selected.is_some() || !related.is_empty() || frame.story.is_some();
        let in_sight = self.in_sight(frame, |node| has_marks || node.lit || node.body.moves());
        let mobiles = [with_body(&in_sight, Body::Mobile), with_body(&in_sight, Body::Taxi)].concat();
        in_sight.iter().filter(|node| node.lit).for_each(|node| self.outline(node, "--ink", 2.0));
        self.mobiles(&mobiles);
        figures::paint(self.pen, self.viewport, self.palette, &frame.over);
        frame.story.iter().for_each(|story| self.story(story, &with_body(&in_sight, Body::Store), &mobiles));
        if self.shows_transfers {
            frame.transfers.iter().for_each(|transfer| self.transfer(transfer));
        }
        for node in in_sight {
            if Some(node.id) == selected && !(node.body == Body::Taxi && frame.story.is_some()) {
                self.outline(node, "--accent", 2.5);
            } else if related.contains(&node.id) {
                self.pen.dashed(3.0 * self.zoom, || self.outline(node, "--accent", 2.0));
            }
        }
    }

    fn story(&self, story: &Story, stores: &[&Node], mobiles: &[&Node]) {
        let holes = story.clear.iter().map(|&rect| self.viewport.on_screen(rect));
        self.pen.veil(self.colour("--surface"), DIMMING, self.viewport.size, holes);
        figures::paint(self.pen, self.viewport, self.palette, &story.under);
        let [stores, mobiles] = [stores, mobiles].map(|nodes| {
            nodes.iter().copied().filter(|node| story.cast.contains(&node.id)).collect::<Vec<_>>()
        });
        self.stores(&stores);
        self.mobiles(&mobiles);
        figures::paint(self.pen, self.viewport, self.palette, &story.over);
    }

    fn stores(&self, stores: &[&Node]) {
        stores::paint(self.pen, self.viewport, self.palette, stores);
        if self.in_detail && self.viewport.is_map && self.viewport.room >= MIN_ROOM_FOR_NAMES {
            stores.iter().filter(|node| !node.is_idle).for_each(|node| self.name_tag(node));
        }
    }

    fn colour(&self, variable: &str) -> &str {
        self.palette.get(variable)
    }

    fn mobile_radius(&self) -> f64 {
        (self.viewport.room * 0.09).clamp(2.6 * self.zoom, 9.0 * self.zoom).max(if self.in_detail {
            (self.viewport.room * 0.15).min(6.5)
        } else {
            0.0
        })
    }

    fn name_tag(&self, node: &Node) {
        let ((x, y), radius) = (self.viewport.pixel(node.at), store_radius(&self.viewport, node));
        let y = y - radius * 1.08 - 7.0 * self.zoom;
        let number = (node.id.index + 1).to_string();
        let half_width = (number.len() as f64 * 3.0 + 1.0) * self.zoom;
        let icon = 5.0 * self.zoom;
        self.pen.glyphs(self.palette, Glyph::Ap, icon, false, [((x - half_width - 1.0, y - 0.5), 0.0)]);
        let font = Font::centred("600", 10.0 * self.zoom);
        self.pen.text(&number, (x + icon + 1.0, y), font, self.colour("--ink"), self.colour("--land"));
    }

    /// From afar, a mobile is the mark of its last request. Close up it is an arrow, with that mark beside it.
    fn mobiles(&self, nodes: &[&Node]) {
        let (radius, halo) = (self.mobile_radius(), self.viewport.room > 10.0);
        let has_room =
            self.viewport.room >= MIN_ROOM_FOR_NAMES || (self.viewport.is_sparse && self.in_detail);
        let is_car = |node: &Node| node.body == Body::Taxi && has_room;
        for node in nodes.iter().filter(|node| is_car(node)) {
            let draw = || figures::taxi(self.pen, self.palette, 2.3 * radius);
            self.pen.turned(self.viewport.pixel(node.at), node.heading.into(), draw);
        }
        let arrows = nodes.iter().filter(|node| !is_car(node) && (self.in_detail || node.mark.is_none()));
        let places = arrows.map(|node| (self.viewport.pixel(node.at), node.heading.into()));
        self.pen.glyphs(self.palette, Glyph::Mobile, radius, halo, places);
        for glyph in OUTCOMES {
            let marked = nodes.iter().filter(|node| node.mark == Some(glyph));
            let places = marked.map(|node| (self.mark_place(self.viewport.pixel(node.at)), 0.0));
            self.pen.glyphs(self.palette, glyph, self.mark_radius(), halo, places);
        }
    }

    fn mark_radius(&self) -> f64 {
        self.mobile_radius() * if self.in_detail { 0.72 } else { 1.0 }
    }

    fn mark_place(&self, (x, y): Pixel) -> Pixel {
        let offset = if self.in_detail { self.mobile_radius() * 1.05 } else { 0.0 };
        (x + offset, y - offset)
    }

    fn transfer(&self, transfer: &Transfer) {
        let (from, to) = (self.viewport.pixel(transfer.from), self.viewport.pixel(transfer.to));
        let along = |from: f64, to: f64| from + (to - from) * f64::from(transfer.progress);
        let at = (along(from.0, to.0), along(from.1, to.1));
        self.pen.glyphs(self.palette, transfer.glyph, self.mark_radius(), true, [(at, 0.0)]);
    }

    fn outline(&self, node: &Node, colour: &str, width: f64) {
        let (at, edge) = (self.viewport.pixel(node.at), (self.colour(colour), width * self.zoom));
        if node.body.moves() {
            self.pen.ring(edge.0, edge.1, at, self.mobile_radius() + 4.0 * self.zoom);
        } else {
            let (half_width, half_height) = stores::half_sides(&self.viewport, node);
            let margin = half_width.min(half_height) * 0.08 + 2.5;
            let (x, y) = (half_width + margin, half_height + margin);
            self.pen.card(None, edge, [at.0 - x, at.1 - y, 2.0 * x, 2.0 * y], 4.0);
        }
    }
}
