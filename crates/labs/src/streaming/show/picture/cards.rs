//! What an AP holds: a gauge from afar, then a cell for each part of its storage, and close up its files by chunks.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{Body, Cell, Figure, Glyph, Holding, Node, NodeId, NodeKind, Tile, Tone, plural};

use super::{Painter, tag};
use crate::streaming::rules::state::{BUFFER, CACHE};

/// In a store with more slots than this, a cell stands for several.
const MAX_CELLS: usize = 9;
/// With this many pixels between two APs, a card has room for a row a file.
const ROOM_FOR_ROWS: f32 = 66.0;
/// Beyond this, sorting a store for every frame takes too long.
const MAX_LISTED_CHUNKS: u32 = 20_000;
const ROW_PIXELS: f32 = 11.0;
const TAG_PIXELS: f32 = 12.0;
/// With fewer pixels between two APs, an idle one stays a gauge.
const ROOM_FOR_IDLE_CELLS: f32 = 44.0;

impl Painter<'_> {
    pub(super) fn ap(&mut self, ap: u16) {
        let (shelves, capacity) = (self.state.shelves(ap), self.state.world.capacity(ap));
        let mut node = Node::new(NodeId::ap(ap), self.place(ap), Body::Store);
        node.fill = shelves.map(|shelf| shelf.slots().len() as f32 / capacity as f32);
        node.lit = self.focus.item.is_some_and(|item| shelves.iter().any(|shelf| shelf.contains(item)));
        let duty = self.duties[usize::from(ap)];
        if let Some(card) = self.card(ap, None) {
            (node.body, node.radius) = (Body::Drawn, Some(self.half_card()));
            self.frame.under.extend(card);
            self.frame.under.push(self.name_tag(ap, "", TAG_PIXELS, Tone::Ink, false));
            // In a small pane, only where a mobile is expected. A followed mobile's APs have their tags there.
            let is_following = self.focus.selected.is_some_and(|node| node.kind == NodeKind::Mobile);
            if duty.waiting > 0
                && !is_following
                && (duty.is_expecting || self.focus.room >= 2.0 * ROOM_FOR_ROWS)
            {
                self.waiting_label(ap, duty.waiting);
            }
        } else if self.in_detail(node.at) {
            let is_picked = node.lit || self.focus.selected == Some(node.id);
            node.is_idle = !(duty.serves || duty.is_expecting || duty.waiting > 0 || is_picked);
            if !node.is_idle || self.focus.room >= ROOM_FOR_IDLE_CELLS {
                node.cells = self.cells(ap, duty.waiting);
            }
        }
        self.frame.nodes.push(node);
    }

    /// Under the card.
    fn waiting_label(&mut self, ap: u16, chunks: usize) {
        let (text, at) = (
            format!("{} ready", plural(chunks, "chunk")),
            self.place(ap).shifted(0.0, -self.half_card() - self.pixels(9.0)),
        );
        let rect = Rect::centred(at, self.pixels(TAG_PIXELS * 0.29 * text.len() as f32), self.pixels(8.0));
        self.frame.over.extend([
            Figure::Tile { rect, tile: Tile { holding: Holding::Ahead, ..Tile::FREE } },
            tag(at, text, TAG_PIXELS, Tone::OnContent),
        ]);
    }

    pub(super) fn half_card(&self) -> f32 {
        // A card keeps its size through the middle zooms, which leaves more of the map to be seen.
        let room = self.focus.room;
        self.pixels((0.27 * room).min((0.1 * room).clamp(42.0, 110.0)))
    }

    /// `pixels` high, and over the card unless it is to stand `below`.
    pub(super) fn name_tag(&self, ap: u16, remark: &str, pixels: f32, tone: Tone, below: bool) -> Figure {
        let offset = self.half_card() + self.pixels(0.7 * pixels);
        let at = self.place(ap).shifted(0.0, if below { -offset } else { offset });
        tag(at, format!("{}{remark}", NodeId::ap(ap)), pixels, tone)
    }

    /// Amber for the chunks that are `waiting`, and a sample of the others' files.
    fn cells(&self, ap: u16, waiting: usize) -> Vec<Cell> {
        let (config, capacity) = (&self.state.world.config, self.state.world.capacity(ap) as usize);
        let (count, shelves) = (capacity.min(MAX_CELLS), self.state.shelves(ap));
        let [cache, buffer] = [CACHE, BUFFER].map(|shelf| shelves[shelf].slots());
        let (held, ahead) = (cache.len() + buffer.len(), (waiting * count).div_ceil(capacity).min(count));
        let sampled = ((held - waiting.min(held)) * count).div_ceil(capacity).min(count - ahead);
        let chunk = |slot: usize| cache.get(slot).unwrap_or_else(|| &buffer[slot - cache.len()]);
        let mut files: Vec<u32> =
            (0..sampled).map(|cell| config.locate(*chunk(cell * held / sampled)).0).collect();
        files.sort_unstable();
        let sampled = files.into_iter().map(|file| Cell { content: Some(file), ..Glyph::Cached.into() });
        let rest = std::iter::repeat_n(Glyph::Prefetched, ahead).chain(std::iter::repeat(Glyph::Empty));
        sampled.chain(rest.map(Cell::from)).take(count).collect()
    }

    /// A row for each of the files that it has most of, and for `wanted` in any case. `None` without the room.
    pub(super) fn card(&self, ap: u16, wanted: Option<u32>) -> Option<Vec<Figure>> {
        let (world, half) = (&self.state.world, self.half_card());
        if self.focus.room < ROOM_FOR_ROWS
            || !self.in_detail(self.place(ap))
            || world.capacity(ap) > MAX_LISTED_CHUNKS
        {
            return None;
        }
        let panel = Rect::centred(self.place(ap), half, half);
        let inside = panel.grown(-self.pixels(2.5));
        let rows = ((inside.height() / self.pixels(ROW_PIXELS)) as usize).clamp(4, 10);
        let mut files: Vec<_> = self.chunks_by_file(ap).into_iter().collect();
        files.order_by_key(|(file, chunks)| (Some(*file) != wanted, Reverse(chunks.len())));
        files.truncate(rows);
        files.order_by_key(|(file, _)| *file);

        let (pitch, gap) = (inside.height() / rows as f32, self.pixels(1.2));
        let mut figures = vec![Figure::Panel { rect: panel, edge: Tone::Muted }];
        for ((file, mut chunks), row) in files.into_iter().zip(0..) {
            let top = inside.max.y - pitch * row as f32;
            let across = |from: f32, to: f32| Rect {
                min: Point::new(from, top - pitch + gap),
                max: Point::new(to, top),
            };
            let left = inside.min.x + 1.15 * pitch + gap;
            let x =
                |offset: u32| left + (inside.max.x - left) * offset as f32 / world.config.file_chunks as f32;
            let item = Some(world.config.chunk(file, chunks[0].0));
            figures.push(Figure::Tile {
                rect: across(inside.min.x, left - gap),
                tile: Tile { item, ..Tile::of(file, Holding::Held) },
            });
            figures.push(Figure::Tile { rect: across(left, inside.max.x), tile: Tile::FREE });
            // What is prefetched is drawn last, and so on top.
            chunks.order_by_key(|&(offset, is_ahead)| (is_ahead, offset));
            for run in chunks.chunk_by(|a, b| (a.0 + 1, a.1) == *b) {
                let ((first, is_ahead), length) = (run[0], run.len() as u32);
                let tile = match is_ahead {
                    true => Tile { holding: Holding::Ahead, ..Tile::FREE },
                    false => Tile { holding: Holding::Held, content: Some(file), ..Tile::FREE },
                };
                figures.push(Figure::Tile {
                    rect: across(x(first), x(first + length).max(x(first) + gap)),
                    tile,
                });
            }
        }
        Some(figures)
    }

    /// Each chunk's place in its file, and whether it is in the prefetch buffer.
    pub(super) fn chunks_by_file(&self, ap: u16) -> BTreeMap<u32, Vec<(u32, bool)>> {
        let mut files: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for (shelf, contents) in self.state.shelves(ap).into_iter().enumerate() {
            for &chunk in contents.slots() {
                let (file, offset) = self.state.world.config.locate(chunk);
                files.entry(file).or_default().push((offset, shelf == BUFFER));
            }
        }
        files
    }
}
