//! One station as a diagram: its users above, and its cache as a queue from which the rightmost leaves.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Glyph, Holding, Length, Tile, Tone, plural};

use super::journey::{Journey, SETTLED, phone, progress};
use super::layout::{Layout, square};
use super::origin::Origin;
use crate::cells::rules::event::Outcome;
use crate::cells::rules::state::State;
use crate::cells::rules::store::Store;

pub const CARD: Rect = Rect { min: Point::new(-185.0, -96.0), max: Point::new(185.0, 44.0) };
const PHONES: [Point; 3] = [Point::new(-185.0, 116.0), Point::new(0.0, 116.0), Point::new(185.0, 116.0)];
const MAST: Point = Point::new(0.0, CARD.max.y);
const QUEUE_ROW: f32 = -26.0;
const EXIT: Point = Point::new(245.0, QUEUE_ROW);
/// A longer queue shows its two ends.
const COLUMNS: usize = 7;
const GAP_COLUMN: usize = 3;

struct Queue {
    slots: usize,
    pitch: f32,
}

impl Queue {
    fn of(state: &State) -> Self {
        let slots = state.world.config.room().min(COLUMNS);
        Self { slots, pitch: ((CARD.width() - 20.0) / slots.max(1) as f32).min(80.0) }
    }

    fn tile(&self, at: Point, tile: Tile) -> Figure {
        Figure::Tile { rect: square(at, (self.pitch * 0.9).min(58.0)), tile }
    }

    fn column(&self, column: usize) -> Point {
        Point::new((column as f32 + 0.5 - self.slots as f32 / 2.0) * self.pitch, QUEUE_ROW)
    }

    /// `None` if the file is not there, or in the part that is left out.
    fn place_of(&self, files: &[ItemId], file: ItemId) -> Option<Point> {
        let (index, hidden) =
            (files.iter().position(|&held| held == file)?, files.len().saturating_sub(COLUMNS));
        match index {
            _ if hidden == 0 || index < GAP_COLUMN => Some(self.column(index)),
            _ => (index > GAP_COLUMN + hidden).then(|| self.column(index - hidden)),
        }
    }
}

pub fn wires(state: &State, layout: Layout, origin: &Origin) -> Vec<Figure> {
    let mut figures: Vec<Figure> =
        PHONES.iter().map(|&at| Figure::line([at, MAST], Tone::Faint, 2.0)).collect();
    let measured = state.tally.measured();
    let misses = measured.requests() - measured.outcomes[Outcome::Hit as usize];
    let width = 2.0 + 14.0 * measured.per_request(misses.into()).unwrap_or(0.0) as f32;
    let (top, bottom) = (Point::new(0.0, CARD.min.y), origin.door());
    figures.push(Figure::line([top, bottom], Tone::Faint, width));
    let words = format!("{misses} {}", if misses == 1 { "miss" } else { "misses" });
    figures.push(layout.text(top.toward(bottom, 0.5).shifted(18.0, 0.0), words, Align::Left, Tone::Miss));
    figures
}

/// `lit` is a file that the user has picked.
pub fn station(state: &State, layout: Layout, phase: f32, lit: Option<ItemId>) -> Vec<Figure> {
    let (served, store, queue) = (&state.served, &state.stores[0], Queue::of(state));
    let hits = state.tally.measured().outcomes[Outcome::Hit as usize];
    let (title, foot) = (CARD.max.y - 21.0, CARD.min.y + 20.0);
    let mut figures: Vec<Figure> = PHONES.iter().flat_map(|&at| phone(at, 1.0, Tone::Muted)).collect();
    figures.extend([
        Figure::Panel { rect: CARD, edge: Tone::Ink },
        Figure::Glyph {
            at: Point::new(CARD.min.x + 24.0, title),
            radius: Length::Map(13.0),
            glyph: Glyph::Ap,
        },
        layout.text(Point::new(CARD.min.x + 44.0, title), "Station's cache", Align::Left, Tone::Ink),
        layout.text(
            Point::new(CARD.max.x - 12.0, title),
            plural(hits as usize, "hit"),
            Align::Right,
            Tone::Hit,
        ),
    ]);
    let (left, right) = match store {
        _ if queue.slots == 0 => ("no room", ""),
        Store::Placed { .. } => ("placed in advance", ""),
        Store::Replacing(cache) if ["lru", "fifo"].contains(&cache.policy().info.key) => {
            ("newest", "leaves next")
        }
        _ => ("", "leaves next"),
    };
    figures.push(layout.text(Point::new(CARD.min.x + 12.0, foot), left, Align::Left, Tone::Muted));
    figures.push(layout.text(Point::new(CARD.max.x - 12.0, foot), right, Align::Right, Tone::Muted));

    let after = store.files();
    let before = if state.moment > 0 { &served.before } else { &after };
    let (files, slide) = (if phase >= SETTLED { &after } else { before }, progress(phase, SETTLED, 1.0));
    let is_cut = files.len() > COLUMNS;
    let columns = (0..queue.slots).filter(|&column| !is_cut || column != GAP_COLUMN);
    figures.extend(columns.map(|column| queue.tile(queue.column(column), Tile::FREE)));
    if is_cut {
        let hidden = format!("+{}", files.len() + 1 - COLUMNS);
        figures.push(Figure::text(queue.column(GAP_COLUMN), hidden, 16.0, Align::Centre, Tone::Muted, false));
    }
    let ends = files.iter().take(COLUMNS).chain(files.iter().skip(COLUMNS).rev().take(COLUMNS));
    for &file in ends.rev() {
        let Some(at) = queue.place_of(files, file) else { continue };
        let from = queue.place_of(before, file).unwrap_or(at);
        let lit = lit.map_or(state.moment > 0 && file == served.file, |lit| lit == file);
        figures.push(queue.tile(from.toward(at, slide), Tile { lit, ..Tile::of(file, Holding::Held) }));
    }
    if let Some(evicted) = served.writes.first().and_then(|write| write.evicted).filter(|_| phase >= SETTLED)
    {
        let from = queue.place_of(before, evicted).unwrap_or(EXIT);
        figures.push(queue.tile(from.toward(EXIT, slide), Tile::of(evicted, Holding::Held)));
        figures.push(layout.text(Point::new(EXIT.x, foot), "evicted", Align::Centre, Tone::Miss));
    }
    figures
}

/// Each phone stands for the users in a third of the cell.
pub fn journey(state: &State, origin: &Origin) -> Journey {
    let (served, area) = (&state.served, state.world.map.area);
    let across = (state.world.places[served.request as usize].x - area.min.x) / area.width();
    let user = PHONES[((across * PHONES.len() as f32) as usize).min(PHONES.len() - 1)];
    let slot = Queue::of(state).place_of(&state.stores[0].files(), served.file);
    Journey {
        user,
        rays: served.via.iter().map(|_| (vec![[user, MAST]], true)).collect(),
        slot: served.via.map(|_| slot.unwrap_or(MAST)),
        backhaul: match served.via {
            Some(_) => [origin.door(), Point::new(0.0, CARD.min.y)],
            None => [Point::new(EXIT.x.copysign(user.x) * 1.15, origin.door().y), user],
        },
        source: origin.place_of(served.file),
        unit: 1.0,
        side: 1.0,
    }
}
