//! Draws the origin, the gateway, the stations with their caches and tables, and the phones.

use std::cmp::Reverse;

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Body, Figure, Glyph, Length, Node, NodeId, Tone};

use super::Painter;
use super::layout::Layout;
use crate::ran::show::narration::{GATEWAY, ORIGIN, phone, station};

/// A larger cache is drawn as two bars.
const MAX_CELLS: usize = 5;
const CAPTION: f32 = 11.0;
const INNER_WIDTH: f32 = 96.0;
const CHIP_PITCH: Point = Point::new(33.0, 19.0);

impl Painter<'_> {
    pub(super) fn nodes(&mut self) {
        self.hubs();
        let config = &self.state.world.config;
        let focus = self.focus;
        for index in 0..config.stations {
            let at = self.layout.station(index);
            let holds = |item| item < config.contents && self.state.split.holds(index, item);
            self.node(station(index), at, Layout::STATION_RADIUS, focus.item.is_some_and(holds));
            self.panel(Rect::centred(at, Layout::STATION_RADIUS, Layout::STATION_RADIUS), Tone::Muted);
            let columns = focus.detail.map(|seen| seen.min.x - Layout::PITCH..seen.max.x + Layout::PITCH);
            let is_in_sight = columns.is_none_or(|columns| columns.contains(&at.x));
            if is_in_sight {
                self.station(index, at);
            }
            for seat in index * config.cell_phones..(index + 1) * config.cell_phones {
                self.phone(self.state.phones.in_seat(seat), is_in_sight);
            }
        }
    }

    fn node(&mut self, id: NodeId, at: Point, radius: f32, lit: bool) {
        self.frame.nodes.push(Node { radius: Some(radius), lit, ..Node::new(id, at, Body::Drawn) });
    }

    fn hubs(&mut self) {
        let (radius, origin, gateway) = (Layout::HUB_RADIUS, self.layout.origin(), self.layout.gateway());
        for (id, at) in [(ORIGIN, origin), (GATEWAY, gateway)] {
            self.node(id, at, radius, false);
            self.panel(Rect::centred(at, radius, radius), Tone::Ink);
            self.text(at.shifted(-radius - 8.0, 0.0), id.kind.label(), 13.0, Align::Right, Tone::Ink);
        }
        let mut stroke = |at: Point, [x0, y0, x1, y1]: [f32; 4]| {
            self.line(vec![at.shifted(x0, y0), at.shifted(x1, y1)], Tone::Ink, 1.4);
        };
        // A rack of servers, and a fork.
        [-6.0, 0.0, 6.0].into_iter().for_each(|y| stroke(origin, [-7.0, y, 7.0, y]));
        [-7.0, 0.0, 7.0].into_iter().for_each(|x| stroke(gateway, [0.0, 1.0, x, -7.0]));
        stroke(gateway, [0.0, 1.0, 0.0, 8.0]);
        if self.state.scheme.filters {
            let table = gateway.shifted(128.0, 22.0);
            let (from, to) = (gateway.shifted(radius, 0.0), table.shifted(-68.0, -22.0));
            self.frame.under.push(Figure::dashed(from, to, Tone::Muted, 1.0));
            self.panel(Rect::centred(table, 68.0, 30.0), Tone::Muted);
            self.table(None, table.shifted(0.0, 20.0), 4);
        }
    }

    fn station(&mut self, index: u32, at: Point) {
        self.text(at.shifted(0.0, 41.0), station(index).to_string(), 12.5, Align::Centre, Tone::Ink);
        self.cache(index, at.shifted(0.0, 20.0));
        if self.state.scheme.filters {
            self.table(Some(index), at.shifted(0.0, -2.0), 3);
            return;
        }
        let waiting: u32 = self.traffic.waiting.get(&Some(index)).map_or(0, |entries| entries.values().sum());
        self.text(at.shifted(0.0, -14.0), "No pending table", CAPTION, Align::Centre, Tone::Muted);
        self.text(at.shifted(0.0, -30.0), format!("{waiting} waiting"), CAPTION, Align::Centre, Tone::Muted);
    }

    fn cache(&mut self, index: u32, at: Point) {
        let (config, split) = (&self.state.world.config, self.state.split);
        let (local, shared) = (split.local_part(config.contents), split.shared_part(index, config.contents));
        let (local_count, count) = (local.len(), local.len() + shared.len());
        if count == 0 {
            return self.text(at, "Holds nothing", CAPTION, Align::Centre, Tone::Muted);
        }
        if count > MAX_CELLS {
            return self.cache_bars(at, local_count, count - local_count);
        }
        let pitch = (INNER_WIDTH / count as f32).min(25.0);
        for (slot, content) in local.chain(shared).enumerate() {
            let at = at.shifted((slot as f32 - (count - 1) as f32 / 2.0) * pitch, 0.0);
            self.glyph(at, pitch * 0.55, if slot < local_count { Glyph::Cached } else { Glyph::Shared });
            let label = config.label(content);
            let height = (pitch * 1.4 / label.len() as f32).min(13.0);
            self.text(at, label, height, Align::Centre, Tone::Ink);
            if self.focus.item == Some(content) {
                let radius = Length::Map(pitch * 0.62);
                self.frame.over.push(Figure::Arc { at, radius, share: 1.0, tone: Tone::Ink, width: 2.0 });
            }
        }
    }

    /// Each bar is long enough for its count, and otherwise in proportion.
    fn cache_bars(&mut self, at: Point, local: usize, shared: usize) {
        let share = local as f32 / (local + shared) as f32;
        let share = if local > 0 && shared > 0 { share.clamp(0.3, 0.7) } else { share };
        for (count, from, to, tone) in [(local, 0.0, share, Tone::Hit), (shared, share, 1.0, Tone::Peer)] {
            if count > 0 {
                let (centre, half) =
                    (at.shifted(((from + to) / 2.0 - 0.5) * INNER_WIDTH, 0.0), (to - from) / 2.0);
                let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
                let points = corners.map(|(x, y)| centre.shifted(x * (half * INNER_WIDTH - 1.0), y * 10.0));
                self.frame.under.push(Figure::Area { points: points.to_vec(), tone, opacity: 0.55 });
                let label = format!("×{count}");
                let height = (3.2 * half * INNER_WIDTH / label.chars().count() as f32).min(13.0);
                self.text(centre, label, height, Align::Centre, Tone::Ink);
            }
        }
    }

    /// A heading at `top`, and two rows of entries. If they do not all fit, those with the most waiting stay.
    fn table(&mut self, station: Option<u32>, top: Point, columns: usize) {
        self.text(top, "Pending", CAPTION, Align::Centre, Tone::Muted);
        let waiting = self.traffic.waiting.get(&station).into_iter().flatten();
        let mut entries: Vec<(ItemId, u32)> = waiting.map(|(&content, &count)| (content, count)).collect();
        let place = |slot: usize| {
            let across = (slot % columns) as f32 - (columns - 1) as f32 / 2.0;
            top.shifted(across * CHIP_PITCH.x, -((slot / columns) as f32 + 0.95) * CHIP_PITCH.y)
        };
        let last = 2 * columns - 1;
        if entries.len() > last + 1 {
            self.text(place(last), format!("+{}", entries.len() - last), CAPTION, Align::Centre, Tone::Muted);
            entries.sort_by_key(|entry| Reverse(entry.1));
            entries.truncate(last);
            entries.sort_unstable();
        }
        for (slot, (content, count)) in entries.into_iter().enumerate() {
            let name = self.state.world.config.label(content);
            let (label, tone) =
                if count > 1 { (format!("{name}×{count}"), Tone::Accent) } else { (name, Tone::Muted) };
            let edge = if count > 1 { Tone::Accent } else { Tone::Faint };
            self.panel(Rect::centred(place(slot), CHIP_PITCH.x / 2.0 - 1.5, CHIP_PITCH.y / 2.0 - 1.5), edge);
            let height = (if count > 1 { 40.0 } else { 44.0 } / label.chars().count() as f32).min(12.0);
            self.text(place(slot), label, height, Align::Centre, tone);
        }
    }

    fn phone(&mut self, index: u32, is_in_sight: bool) {
        let (phones, at, pitch) = (&self.state.phones, self.phone_place(index), self.layout.phone_pitch());
        let holds = |item| phones.holders(phones.cell(index), item).contains(&index);
        self.node(phone(index), at, pitch * 0.45, self.focus.item.is_some_and(holds));
        if !is_in_sight {
            return;
        }
        self.panel(Rect::centred(at, pitch * 0.3, pitch * 0.45), Tone::Muted);
        if phones.volunteers(index) {
            self.glyph(at.shifted(pitch * 0.3, pitch * 0.42), pitch * 0.2, Glyph::Star);
        }
        if let Some(&(content, glyph)) = self.traffic.phones.get(&index) {
            self.glyph(at, pitch * 0.21, glyph);
            if self.layout.phones_are_in_one_row() {
                let label = self.state.world.config.label(content);
                let height = (pitch * 1.4 / label.len() as f32).min(11.0);
                self.text(at.shifted(0.0, -pitch * 0.45 - 10.0), label, height, Align::Centre, Tone::Muted);
            }
        }
    }
}
