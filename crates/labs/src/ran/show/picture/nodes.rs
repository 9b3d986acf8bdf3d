//! Draws the origin, the gateway and the stations, with what each holds and what waits there.

use std::cmp::Reverse;
use std::iter::repeat_n;

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{Align, Figure, Holding, Tone, percent};

use super::layout::Layout;
use super::traffic::{Counted, Place};
use super::{ASKED, Painter};
use crate::ran::show::narration::{GATEWAY, ORIGIN, station};

/// Of more tiles than this in one place, the rest are left out.
const MAX_TILES: usize = 120;
/// From one entry of a pending table to the next.
const ENTRY: Point = Point::new(34.0, 32.0);

impl Painter<'_> {
    pub(super) fn nodes(&mut self) {
        self.origin();
        self.gateway();
        for index in 0..self.state.world.config.stations {
            let at = self.layout.station(index);
            self.node(station(index), at, Layout::STATION_RADIUS);
            self.panel(self.layout.housing(index), Tone::Muted);
            let is_in_sight = self.focus.detail.is_none_or(|seen| seen.grown(Layout::PITCH).contains(at));
            if is_in_sight {
                self.station(index, at);
            }
            self.phones(index, is_in_sight);
        }
    }

    fn origin(&mut self) {
        let at = Layout::ORIGIN.centre();
        self.node(ORIGIN, at, 14.0);
        self.panel(Layout::ORIGIN, Tone::Ink);
        self.text(at, "Origin", Align::Centre, Tone::Ink);
        if let Some(load) = self.state.tally.counts.origin_load() {
            self.text(
                at.shifted(-54.0, 0.0),
                format!("{} of requests go here", percent(load)),
                Align::Right,
                Tone::Miss,
            );
        }
        self.queue(Place::Origin, Layout::TRAY, 14);
    }

    fn gateway(&mut self) {
        for row in 0..self.layout.rows() {
            let bar = self.layout.gateway(row);
            self.panel(bar, Tone::Ink);
            self.text(Point::new(bar.min.x + 52.0, bar.centre().y), "Gateway", Align::Centre, Tone::Ink);
        }
        let bar = self.layout.gateway(0);
        let start = Point::new(bar.min.x + 52.0, bar.centre().y);
        self.node(GATEWAY, start, 17.0);
        if self.state.scheme.filters {
            self.text(start.shifted(54.0, 0.0), "asks once for", Align::Left, Tone::Muted);
            self.table(
                Place::Gateway,
                start.shifted(196.0, 0.0),
                [((bar.width() - 232.0) / ENTRY.x) as usize / 2 * 2, 1],
            );
        } else {
            self.text(start.shifted(54.0, 0.0), "passes every request on", Align::Left, Tone::Muted);
        }
    }

    fn station(&mut self, index: u32, at: Point) {
        self.text(at.shifted(0.0, 61.0), station(index).to_string(), Align::Centre, Tone::Ink);
        self.cache(index, Rect::centred(at.shifted(0.0, 30.0), 70.0, 18.0));
        self.frame.under.push(Figure::line(
            [at.shifted(-75.0, 10.0), at.shifted(75.0, 10.0)],
            Tone::Faint,
            1.0,
        ));
        if !self.traffic.waiting.contains_key(&Place::Station(index)) {
            return;
        }
        let filters = self.state.scheme.filters;
        self.text(
            at.shifted(0.0, -2.0),
            if filters { "asks once for" } else { "asks for" },
            Align::Centre,
            Tone::Muted,
        );
        match filters {
            true => self.table(Place::Station(index), at.shifted(-1.5 * ENTRY.x, -26.5), [4, 2]),
            false => self.queue(Place::Station(index), Rect::centred(at.shifted(0.0, -42.5), 68.0, 32.0), 8),
        }
    }

    /// A cache too large to draw shows the most popular of each part, in proportion.
    fn cache(&mut self, index: u32, rect: Rect) {
        let (local, shared) = (self.state.placement.local_part(), self.state.placement.shared_part(index));
        let count = local.len() + shared.len();
        if count == 0 {
            return self.text(rect.centre(), "holds nothing", Align::Centre, Tone::Muted);
        }
        if count <= 2 {
            self.text(Point::new(rect.min.x + 1.0, rect.centre().y), "has", Align::Left, Tone::Muted);
        }
        let shown = count.min(MAX_TILES);
        let locals = (local.len() as u64 * shown as u64 / count as u64) as usize;
        for (slot, (rect, content)) in rect.squares(shown).zip(local.take(locals).chain(shared)).enumerate() {
            let frame = rect.width() * 0.055;
            // The gap keeps the frame clear of a green content.
            for (margin, tone) in
                [(0.8, Tone::Peer), (-0.5, Tone::Surface)].into_iter().filter(|_| slot >= locals)
            {
                let points = rect.grown(frame * margin).corners();
                self.frame.under.push(Figure::Area { points, tone, opacity: 1.0 });
            }
            self.tile(rect.grown(-frame), content, Holding::Held);
        }
    }

    fn waiting(&self, place: Place) -> Counted {
        self.traffic.waiting.get(&place).cloned().unwrap_or_default()
    }

    /// A tile for every request, so that the same one asked twice is seen twice.
    fn queue(&mut self, place: Place, rect: Rect, usual: usize) {
        let requests =
            self.waiting(place).into_iter().flat_map(|(content, count)| repeat_n(content, count as usize));
        let requests: Vec<ItemId> = requests.take(MAX_TILES).collect();
        for (rect, &content) in rect.squares(requests.len().max(usual)).zip(&requests) {
            self.tile(rect, content, ASKED);
        }
    }

    /// A tile for every content, with a count if several wait for it. Those come first, and take two places.
    fn table(&mut self, place: Place, first: Point, [columns, rows]: [usize; 2]) {
        let mut entries: Vec<(ItemId, u32)> = self.waiting(place).into_iter().collect();
        entries.order_by_key(|&(content, count)| (Reverse(count > 1), content));
        let at = |slot: usize| {
            first.shifted((slot % columns) as f32 * ENTRY.x, -((slot / columns) as f32) * ENTRY.y)
        };
        let mut slot = 0;
        for (done, &(content, count)) in entries.iter().enumerate() {
            let (next, left) = (slot + if count > 1 { 2 } else { 1 }, entries.len() - done);
            if next + usize::from(left > 1) > columns * rows {
                return self.text(at(slot), format!("+{left}"), Align::Centre, Tone::Muted);
            }
            self.tile(Rect::centred(at(slot), 14.6, 14.6), content, ASKED);
            if count > 1 {
                self.text(at(slot).shifted(17.0, 0.0), format!("×{count}"), Align::Left, Tone::Accent);
            }
            slot = next;
        }
    }
}
