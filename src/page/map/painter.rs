//! Draws a frame. It knows nodes, links, cells and transfers, and no scheme.

use edgelab_sim::internal::{Frame, Glyph, LinkKind, Node, NodeId, NodeKind, Transfer};

use super::pen::{Palette, Pen, Pixel};
use super::viewport::Viewport;

/// At a higher speed, a transfer is over before the eye can follow it.
const MAX_SPEED_WITH_TRANSFERS: f64 = 40.0;
const OUTCOMES: [Glyph; 3] = [Glyph::Miss, Glyph::Hit, Glyph::PrefetchHit];

pub struct Painter<'a> {
    pen: &'a Pen,
    viewport: Viewport,
    palette: &'a Palette,
    zoom: f64,
    in_detail: bool,
}

/// Half the side of an AP's card or gauge, in pixels.
pub fn store_radius(viewport: &Viewport) -> f64 {
    let share = if viewport.detail().is_some() { 0.3 } else { 0.27 };
    (viewport.room * share).clamp(1.0, 52.0 * viewport.size.zoom)
}

impl<'a> Painter<'a> {
    pub fn new(pen: &'a Pen, viewport: Viewport, palette: &'a Palette) -> Self {
        Self { pen, viewport, palette, zoom: viewport.size.zoom, in_detail: viewport.detail().is_some() }
    }

    /// `speed` is given while the run plays.
    pub fn paint(&self, frame: &Frame, selected: Option<NodeId>, related: &[NodeId], speed: Option<f64>) {
        let reach = self.viewport.reach();
        let in_sight = frame.nodes.iter().filter(|node| reach.contains(node.at));
        let (mobiles, stores): (Vec<&Node>, Vec<&Node>) =
            in_sight.partition(|node| node.id.kind == NodeKind::Mobile);
        let shows_transfers = self.in_detail && speed.is_none_or(|speed| speed <= MAX_SPEED_WITH_TRANSFERS);

        self.links(frame, shows_transfers);
        let (cards, gauges): (Vec<&Node>, Vec<&Node>) =
            stores.iter().partition(|node| self.in_detail && !node.cells.is_empty());
        self.gauges(&gauges);
        cards.iter().for_each(|node| self.card(node));
        stores.iter().filter(|node| node.lit).for_each(|node| self.outline(node, "--ink", 2.0));
        self.predictions(frame);
        self.mobiles(&mobiles);
        if shows_transfers {
            frame.transfers.iter().for_each(|transfer| self.transfer(transfer));
        }
        for node in mobiles.iter().chain(&stores) {
            if Some(node.id) == selected {
                self.outline(node, "--accent", 2.5);
            } else if related.contains(&node.id) {
                self.pen.dashed(3.0 * self.zoom, || self.outline(node, "--accent", 2.0));
            }
        }
    }

    fn colour(&self, variable: &str) -> &str {
        self.palette.get(variable)
    }

    fn mobile_radius(&self) -> f64 {
        (self.viewport.room * 0.09).clamp(2.6 * self.zoom, 9.0 * self.zoom).max(if self.in_detail {
            5.5
        } else {
            0.0
        })
    }

    fn links(&self, frame: &Frame, with_messages: bool) {
        let of_kind = |kind| {
            let links = frame.links.iter().filter(move |link| link.kind == kind);
            links.map(|link| [self.viewport.pixel(link.from), self.viewport.pixel(link.to)])
        };
        self.pen
            .translucent(0.55, || self.pen.lines(self.colour("--muted"), self.zoom, of_kind(LinkKind::Air)));
        if with_messages {
            let draw =
                || self.pen.lines(self.colour("--prefetched"), 1.5 * self.zoom, of_kind(LinkKind::Message));
            self.pen.dashed(3.0 * self.zoom, draw);
        }
    }

    /// Each fills from the bottom: first what is cached, then what is prefetched.
    fn gauges(&self, nodes: &[&Node]) {
        let side = self.pen.snap(2.0 * store_radius(&self.viewport));
        let corner = |node: &Node| {
            let (x, y) = self.viewport.pixel(node.at);
            (self.pen.snap(x - side / 2.0), self.pen.snap(y - side / 2.0))
        };
        let band = |from: fn(&Node) -> f32, height: fn(&Node) -> f32| {
            nodes.iter().filter(move |node| height(node) > 0.0).map(move |node| {
                let (x, y) = corner(node);
                [
                    x,
                    y + side * f64::from(1.0 - from(node) - height(node)),
                    side,
                    side * f64::from(height(node)),
                ]
            })
        };
        if side >= 7.0 {
            let frames = band(|_| 0.0, |_| 1.0).map(|[x, y, ..]| [x - 1.0, y - 1.0, side + 2.0, side + 2.0]);
            self.pen.rects(self.colour("--muted"), frames);
        }
        self.pen
            .rects(self.colour(if side >= 7.0 { "--surface" } else { "--gauge" }), band(|_| 0.0, |_| 1.0));
        self.pen.rects(self.colour("--cached"), band(|_| 0.0, |node| node.fill[0]));
        self.pen.rects(self.colour("--prefetched"), band(|node| node.fill[0], |node| node.fill[1]));
    }

    fn card(&self, node: &Node) {
        let ((x, y), radius) = (self.viewport.pixel(node.at), store_radius(&self.viewport));
        let columns = (node.cells.len() as f64).sqrt().ceil();
        let rows = (node.cells.len() as f64 / columns).ceil();
        let pitch = self.pen.snap(2.0 * radius / columns);
        let gap = self.pen.snap((pitch * 0.14).max(0.51)).min(pitch / 3.0);
        let (left, top) = (self.pen.snap(x - pitch * columns / 2.0), self.pen.snap(y - pitch * rows / 2.0));
        let pad = (radius * 0.08).max(1.5);
        let body = [left - pad, top - pad, pitch * columns - gap + 2.0 * pad, pitch * rows - gap + 2.0 * pad];
        self.pen.card(Some(self.colour("--surface")), (self.colour("--muted"), 1.0), body, pad * 1.5);

        let side = pitch - gap;
        let corners = |wanted: fn(&edgelab_sim::internal::Cell, Glyph) -> bool, glyph| {
            let cells = node.cells.iter().enumerate().filter(move |(_, cell)| wanted(cell, glyph));
            cells.map(move |(index, _)| {
                (left + (index as f64 % columns) * pitch, top + (index as f64 / columns).floor() * pitch)
            })
        };
        for glyph in [Glyph::Empty, Glyph::Cached, Glyph::Reserved, Glyph::Prefetched] {
            let (colour, cells) =
                (self.colour(crate::glyph::look(glyph).1), corners(|cell, glyph| cell.glyph == glyph, glyph));
            if matches!(glyph, Glyph::Empty | Glyph::Cached) {
                self.pen.rects(colour, cells.map(|(x, y)| [x, y, side, side]));
            } else {
                let (middle, reach) = (side / 2.0, pitch / 2.0);
                let diamond =
                    |(x, y): Pixel| [(x, y - reach), (x + reach, y), (x, y + reach), (x - reach, y)];
                self.pen.polygons(colour, cells.map(|(x, y)| diamond((x + middle, y + middle))));
            }
        }
        let centres = corners(|cell, _| cell.evicted, Glyph::Evicted)
            .map(|(x, y)| ((x + side / 2.0, y + side / 2.0), 0.0));
        self.pen.glyphs(self.palette, Glyph::Evicted, pitch / 2.0, false, centres);
        for (x, y) in corners(|cell, _| cell.lit, Glyph::Cached) {
            self.pen.ring(self.colour("--surface"), 4.0, (x + side / 2.0, y + side / 2.0), pitch * 0.9);
            self.pen.ring(self.colour("--ink"), 2.0, (x + side / 2.0, y + side / 2.0), pitch * 0.9);
        }
        self.name_tag(node, (x, body[1] - 6.5 * self.zoom));
    }

    fn name_tag(&self, node: &Node, (x, y): Pixel) {
        let number = (node.id.index + 1).to_string();
        let half_width = (number.len() as f64 * 3.0 + 1.0) * self.zoom;
        let icon = 5.0 * self.zoom;
        self.pen.glyphs(self.palette, Glyph::Ap, icon, false, [((x - half_width - 1.0, y - 0.5), 0.0)]);
        let font = format!("600 {}px", 10.0 * self.zoom);
        self.pen.text(&number, (x + icon + 1.0, y), &font, self.colour("--ink"), self.colour("--land"));
    }

    /// Close up, a mobile is an arrow that chunks travel to. From afar, it is the mark of its last request.
    fn mobiles(&self, nodes: &[&Node]) {
        let radius = self.mobile_radius();
        let mark = |node: &Node| node.mark.filter(|_| !self.in_detail).unwrap_or(Glyph::Mobile);
        for glyph in [Glyph::Mobile].into_iter().chain(OUTCOMES) {
            let angle = |node: &Node| if glyph == Glyph::Mobile { node.heading.into() } else { 0.0 };
            let places = nodes
                .iter()
                .filter(|node| mark(node) == glyph)
                .map(|node| (self.viewport.pixel(node.at), angle(node)));
            self.pen.glyphs(self.palette, glyph, radius, self.viewport.room > 10.0, places);
        }
    }

    fn transfer(&self, transfer: &Transfer) {
        let (to, radius) = (self.viewport.pixel(transfer.to), store_radius(&self.viewport));
        // From the origin, a chunk drops onto the AP's corner, clear of its name.
        let corner = (to.0 + radius * 0.9, to.1 - radius);
        let (from, to) = match transfer.from {
            Some(from) => (self.viewport.pixel(from), to),
            None => ((corner.0 + 8.0 * self.zoom, corner.1 - 18.0 * self.zoom), corner),
        };
        let along = |from: f64, to: f64| from + (to - from) * f64::from(transfer.progress);
        let at = (along(from.0, to.0), along(from.1, to.1));
        self.pen.glyphs(self.palette, transfer.glyph, self.mobile_radius() * 0.68, true, [(at, 0.0)]);
    }

    fn predictions(&self, frame: &Frame) {
        for link in &frame.links {
            let LinkKind::Prediction { probability } = link.kind else { continue };
            let (from, to) = (self.viewport.pixel(link.from), self.viewport.pixel(link.to));
            let width = (1.0 + 4.0 * f64::from(probability)) * self.zoom;
            self.pen.translucent(0.7, || self.pen.lines(self.colour("--accent"), width, [[from, to]]));
            if self.in_detail {
                let (at, font) = ((to.0, to.1), format!("700 {}px", 11.0 * self.zoom));
                let (width, height) = (34.0 * self.zoom, 17.0 * self.zoom);
                let body = [at.0 - width / 2.0, at.1 - height / 2.0, width, height];
                self.pen.card(
                    Some(self.colour("--accent")),
                    (self.colour("--surface"), 1.0),
                    body,
                    height / 2.0,
                );
                self.pen.text(
                    &format!("{probability:.2}"),
                    at,
                    &font,
                    self.colour("--surface"),
                    "transparent",
                );
            }
        }
    }

    fn outline(&self, node: &Node, colour: &str, width: f64) {
        let (at, edge) = (self.viewport.pixel(node.at), (self.colour(colour), width * self.zoom));
        if node.id.kind == NodeKind::Mobile {
            self.pen.ring(edge.0, edge.1, at, self.mobile_radius() + 4.0 * self.zoom);
        } else {
            let reach = store_radius(&self.viewport) * 1.08 + 2.5;
            self.pen.card(None, edge, [at.0 - reach, at.1 - reach, 2.0 * reach, 2.0 * reach], 4.0);
        }
    }
}
