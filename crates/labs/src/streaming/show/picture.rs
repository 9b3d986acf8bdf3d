//! The map's frame. It is a function of the state alone, so a moment looks the same however it is reached.

use edgelab_kit::contract::model::World;
use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Body, Cell, Focus, Frame, Glyph, Link, LinkKind, Node, NodeId, Transfer};

use crate::streaming::rules::activity::EVICTION_SECONDS;
use crate::streaming::rules::state::{BUFFER, CACHE, State};
use crate::streaming::rules::store::Source;

/// What a chunk on each shelf is drawn as.
pub(super) const SHELF_GLYPHS: [Glyph; 2] = [Glyph::Cached, Glyph::Prefetched];
/// In a store with more slots than this, a cell stands for several.
const MAX_CELLS: u32 = 64;
const MAX_TRANSFER_SECONDS: f64 = 5.0;
const MESSAGE_SECONDS: f64 = 5.0;
const PREDICTIONS_SHOWN: usize = 5;

pub(crate) const LEGEND: &[(Glyph, &str)] = &[
    (Glyph::Ap, "AP"),
    (Glyph::Cached, "Cached"),
    (Glyph::Prefetched, "Prefetched"),
    (Glyph::Evicted, "Just evicted"),
    (Glyph::Mobile, "Mobile"),
    (Glyph::Hit, "Cache hit"),
    (Glyph::PrefetchHit, "Buffer hit"),
    (Glyph::Miss, "Miss"),
];

pub(crate) fn draw(state: &State, phase: f64, focus: &Focus) -> Frame {
    let mut painter = Painter { state, focus, now: state.moment as f64 + phase, frame: Frame::default() };
    (0..state.world.aps.len()).for_each(|ap| painter.ap(ap as u16));
    (0..state.world.mobiles()).for_each(|mobile| painter.mobile(mobile as u16));
    painter.frame
}

struct Painter<'a> {
    state: &'a State,
    focus: &'a Focus,
    now: f64,
    frame: Frame,
}

impl Painter<'_> {
    fn in_detail(&self, at: Point) -> bool {
        self.focus.detail.is_some_and(|detail| detail.contains(at))
    }

    fn seconds_since(&self, moment: u64) -> f64 {
        self.state.world.clock().time(self.now - moment as f64)
    }

    fn place(&self, ap: u16) -> Point {
        self.state.world.aps[usize::from(ap)]
    }

    fn ap(&mut self, ap: u16) {
        let (shelves, capacity) = (self.state.shelves(ap), self.state.world.capacity(ap));
        let mut node = Node::new(NodeId::ap(ap), self.place(ap), Body::Store);
        node.fill = shelves.map(|shelf| shelf.slots().len() as f32 / capacity as f32);
        node.lit = self.focus.item.is_some_and(|item| shelves.iter().any(|shelf| shelf.contains(item)));
        if self.in_detail(node.at) {
            node.cells =
                [CACHE, BUFFER].into_iter().flat_map(|shelf| self.cells(ap, shelf, node.lit)).collect();
        }
        self.frame.nodes.push(node);
    }

    fn cells(&self, ap: u16, shelf: usize, lit: bool) -> Vec<Cell> {
        let capacity = self.state.world.capacity(ap);
        let capacities = self.state.parts.capacities(&self.state.world, ap).map(u64::from);
        let all_cells = capacity.min(MAX_CELLS);
        let mut buffer_cells = (capacities[BUFFER] * u64::from(all_cells)).div_ceil(capacity.into());
        buffer_cells = buffer_cells.min(u64::from(all_cells) - u64::from(capacities[CACHE] > 0));
        let count = [u64::from(all_cells) - buffer_cells, buffer_cells][shelf];
        let cell_of = |slot: usize| (slot as u64 * count / capacities[shelf]) as usize;

        let slots = self.state.shelves(ap)[shelf].slots();
        let filled = slots.len().checked_sub(1).map_or(0, |last| cell_of(last) + 1);
        let glyph =
            |cell| if cell < filled { SHELF_GLYPHS[shelf] } else { [Glyph::Empty, Glyph::Reserved][shelf] };
        let mut cells: Vec<Cell> = (0..count as usize).map(|cell| glyph(cell).into()).collect();
        let since = (self.state.seconds() as u32).saturating_sub(EVICTION_SECONDS);
        for eviction in
            self.state.activity.evictions.iter().rev().take_while(|eviction| eviction.second >= since)
        {
            if (eviction.ap, eviction.shelf) == (ap, shelf) {
                cells[cell_of(eviction.slot as usize)].evicted = true;
            }
        }
        if let Some(slot) =
            lit.then(|| slots.iter().position(|&held| Some(held) == self.focus.item)).flatten()
        {
            cells[cell_of(slot)].lit = true;
        }
        cells
    }

    fn mobile(&mut self, mobile: u16) {
        let world = &self.state.world;
        // The last instant of a run is not part of it, and nobody would be online.
        let second = world.clock().time(self.now).min(f64::from(world.movement.seconds) - 0.001);
        let Some(at) = world.movement.position(mobile.into(), second) else { return };
        let mut node = Node::new(NodeId::mobile(mobile), at, Body::Mobile);
        node.heading = world.movement.tracks[usize::from(mobile)].heading(second);
        let last_request = self.state.activity.requests[usize::from(mobile)];
        node.mark = last_request.map(|(_, _, source)| match source {
            Source::Cache => Glyph::Hit,
            Source::Buffer => Glyph::PrefetchHit,
            Source::Phone => Glyph::PeerHit,
            Source::Origin => Glyph::Miss,
        });
        let is_selected = self.focus.selected == Some(node.id);
        if is_selected || self.in_detail(at) {
            if let Some(stay) = self.state.stay_of(mobile) {
                let ap = world.itinerary(mobile).stay(stay).ap;
                self.frame.links.push(Link { from: self.place(ap), to: at, kind: LinkKind::Air });
                if is_selected {
                    self.predictions(mobile, stay, at);
                }
            }
            if let Some(((moment, ap, _), glyph)) =
                last_request.zip(node.mark.filter(|&mark| mark != Glyph::PeerHit))
            {
                node.waiting = self.request(self.seconds_since(moment), self.place(ap), at, glyph);
            }
            self.prefetch(mobile);
        }
        self.frame.nodes.push(node);
    }

    /// A hit travels from the AP. A miss first comes down to the AP from the origin.
    /// Returns whether it is still on its way.
    fn request(&mut self, age: f64, ap: Point, mobile: Point, glyph: Glyph) -> bool {
        let seconds = 0.6 * self.state.world.config.pace.chunk_seconds().max(1.0);
        let progress = (age / seconds.min(MAX_TRANSFER_SECONDS)) as f32;
        let (from, to, progress) = match glyph {
            Glyph::Miss if progress < 0.4 => (None, ap, progress / 0.4),
            Glyph::Miss => (Some(ap), mobile, (progress - 0.4) / 0.6),
            _ => (Some(ap), mobile, progress),
        };
        if progress < 1.0 {
            self.frame.transfers.push(Transfer { from, to, glyph, progress });
        }
        progress < 1.0
    }

    fn prefetch(&mut self, mobile: u16) {
        let Some((moment, plan)) = &self.state.activity.plans[usize::from(mobile)] else { return };
        let progress = (self.seconds_since(*moment) / MESSAGE_SECONDS) as f32;
        for order in plan.orders.iter().filter(|order| progress < 1.0 && !order.chunks.is_empty()) {
            let target = self.place(order.target);
            if order.target != plan.ap {
                self.frame.links.push(Link {
                    from: self.place(plan.ap),
                    to: target,
                    kind: LinkKind::Message,
                });
            }
            self.frame.transfers.push(Transfer {
                from: None,
                to: target,
                glyph: Glyph::Prefetched,
                progress,
            });
        }
    }

    fn predictions(&mut self, mobile: u16, stay: usize, from: Point) {
        for (ap, probability) in self.state.next_aps(mobile, stay).into_iter().take(PREDICTIONS_SHOWN) {
            let kind = LinkKind::Prediction { probability: probability as f32 };
            self.frame.links.push(Link { from, to: self.place(ap), kind });
        }
    }
}
