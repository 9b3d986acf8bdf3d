//! Beside a small fleet's map: which popular videos each phone holds. Below it: who served the requests.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Length, Tile, Tone};

use super::looks::{self, SOURCES};
use super::picture::Painter;
use crate::opportunistic::rules::catalogue::{MEGABYTE, bytes_of};
use crate::opportunistic::rules::phone::Outcome;
use crate::opportunistic::rules::world::OpportunisticWorld;

const MAX_PHONES: usize = 24;
const MAX_VIDEOS: u32 = 10;
/// So that phones at the map's edge stay clear of the board.
const MARGIN: f32 = 1.08;

// In units, of which one is about a pixel on a small projector.
pub const TEXT_HEIGHT: f32 = 21.0;
const MAP_SIDE: f32 = 360.0;
const WIDTH: f32 = 316.0;
const SCORES_HEIGHT: f32 = 70.0;
const ROWS: [f32; 2] = [36.0, 330.0];
const VIDEOS: [f32; 2] = [42.0, 226.0];
const MAX_PITCH: f32 = 40.0;
const PHONE_COLUMN: f32 = 22.0;
const REST_COLUMN: f32 = 250.0;
const CELLULAR_COLUMN: f32 = 294.0;

#[derive(Clone, Copy)]
pub struct Board {
    /// In metres.
    pub unit: f32,
    shelves: Rect,
    pub scores: Rect,
    row_pitch: f32,
    column_pitch: f32,
}

impl Board {
    /// `None` if there are too many phones or popular videos to show each.
    pub fn beside(map: Rect, world: &OpportunisticWorld) -> Option<Self> {
        let (phones, popular) = (world.owners.len(), world.config.catalogue.popular);
        let side = MARGIN * map.width().max(map.height());
        let (unit, map) = (side / MAP_SIDE, Rect::centred(map.centre(), side / 2.0, side / 2.0));
        let shelves = Rect { min: Point::new(map.max.x, map.min.y), max: map.max.shifted(WIDTH * unit, 0.0) };
        let scores = Rect {
            min: map.min.shifted(0.0, -SCORES_HEIGHT * unit),
            max: Point::new(shelves.max.x, map.min.y - 4.0 * unit),
        };
        let pitch = |[from, to]: [f32; 2], count: f32| ((to - from) / count).min(MAX_PITCH);
        let (row_pitch, column_pitch) = (pitch(ROWS, phones as f32), pitch(VIDEOS, popular as f32));
        (phones <= MAX_PHONES && popular <= MAX_VIDEOS).then_some(Self {
            unit,
            shelves,
            scores,
            row_pitch,
            column_pitch,
        })
    }

    /// With the map's.
    pub fn bounds(&self) -> Rect {
        Rect { min: self.scores.min, max: self.shelves.max }
    }

    /// From the top left of the shelves.
    fn at(&self, right: f32, down: f32) -> Point {
        Point::new(self.shelves.min.x + right * self.unit, self.shelves.max.y - down * self.unit)
    }

    fn row_depth(&self, phone: u16) -> f32 {
        ROWS[0] + (f32::from(phone) + 0.5) * self.row_pitch
    }

    pub fn row(&self, phone: u16) -> Rect {
        let middle = self.at(WIDTH / 2.0, self.row_depth(phone));
        Rect::centred(middle, (WIDTH / 2.0 - 2.0) * self.unit, self.row_pitch / 2.0 * self.unit)
    }

    pub fn heading(&self) -> Rect {
        Rect { min: self.at(2.0, ROWS[0]), max: self.at(WIDTH - 2.0, 2.0) }
    }

    fn column(&self, video: ItemId) -> f32 {
        VIDEOS[0] + (video as f32 + 0.5) * self.column_pitch
    }

    /// `None` for a video that is not popular.
    pub fn cell(&self, world: &OpportunisticWorld, phone: u16, video: ItemId) -> Option<Rect> {
        let [half_width, half_height] =
            [self.column_pitch, self.row_pitch].map(|pitch| 0.45 * pitch * self.unit);
        let middle = self.at(self.column(video), self.row_depth(phone));
        (video < world.config.catalogue.popular).then(|| Rect::centred(middle, half_width, half_height))
    }

    /// The nearest place under which an AP's name and list stay on the map.
    pub fn label_place(&self, at: Point) -> Point {
        let (aside, below) = (66.0 * self.unit, 68.0 * self.unit);
        let x = at.x.clamp(self.scores.min.x + aside, self.shelves.min.x - aside);
        Point::new(x, if at.y < self.shelves.min.y + below { at.y + 1.15 * below } else { at.y })
    }

    /// Where a video that comes over 3G sets out: the top of the first score.
    pub fn origin(&self) -> Point {
        Point::new(self.scores.min.x + 75.0 * self.unit, self.scores.max.y)
    }

    fn text(&self, at: Point, text: impl Into<String>, height: f32, tone: Tone, bold: bool) -> Figure {
        Figure::text(at, text, height * self.unit, Align::Centre, tone, bold)
    }
}

impl Painter<'_> {
    pub fn board(&mut self, board: &Board) {
        let popular = self.state.world.config.catalogue.popular;
        let heading = |right, words, tone| {
            board.text(board.at(right, ROWS[0] / 2.0 + 1.0), words, TEXT_HEIGHT, tone, true)
        };
        self.frame.over.extend([
            Figure::Panel { rect: board.shelves, edge: Tone::Faint },
            heading(VIDEOS[1] / 2.0, "Popular videos held", Tone::Ink),
            heading(REST_COLUMN, "rest", Tone::Muted),
            heading(CELLULAR_COLUMN, "3G", Tone::Miss),
        ]);
        (0..self.state.phones.len()).for_each(|phone| self.shelf(board, phone as u16));

        let depth = board.row_depth(self.state.phones.len() as u16) - board.row_pitch / 2.0 + 15.0;
        let height = TEXT_HEIGHT.min(0.7 * board.column_pitch);
        let small = |right, words| board.text(board.at(right, depth), words, height, Tone::Muted, false);
        let sizes =
            (0..popular).map(|video| small(board.column(video), (bytes_of(video) / MEGABYTE).to_string()));
        self.frame.over.extend(sizes.chain([small(PHONE_COLUMN, "MB".to_owned())]));
        self.scores(board);
    }

    fn shelf(&mut self, board: &Board, index: u16) {
        let (world, phone) = (&*self.state.world, self.state.phone(index));
        let at = |right| board.at(right, board.row_depth(index));
        let height = TEXT_HEIGHT.min(0.9 * board.row_pitch);
        let number = board.text(at(PHONE_COLUMN), (index + 1).to_string(), height, Tone::Ink, true);
        match board.row_pitch > 30.0 {
            true => self.frame.over.extend(looks::handset(at(PHONE_COLUMN), 0.95 * board.unit, index)),
            false => self.frame.over.push(number),
        }
        let popular = 0..world.config.catalogue.popular;
        for video in popular.clone() {
            let tile = Tile {
                lit: self.focus.item == Some(video) && phone.store.holds(video),
                ..looks::tile(phone, video)
            };
            let tile = if tile.holding == Tile::FREE.holding { Tile { number: None, ..tile } } else { tile };
            self.frame.over.extend(board.cell(world, index, video).map(|rect| Figure::Tile { rect, tile }));
        }
        let rest = phone.store.cache().len() - popular.filter(|&video| phone.store.holds(video)).count();
        let rest =
            (rest > 0).then(|| board.text(at(REST_COLUMN), format!("+{rest}"), height, Tone::Muted, false));
        let cellular = (phone.cellular > 0).then(|| {
            board.text(at(CELLULAR_COLUMN), format!("{}×", phone.cellular), height, Tone::Miss, true)
        });
        self.frame.over.extend(rest.into_iter().chain(cellular));
    }

    fn scores(&mut self, board: &Board) {
        let (state, unit) = (self.state, board.unit);
        let is_possible = |outcome| match outcome {
            Outcome::Ap => !state.aps.is_empty(),
            Outcome::Failed => state.world.owners.iter().any(|owner| owner.is_tourist),
            _ => true,
        };
        let order = [Outcome::Cellular, Outcome::Failed, Outcome::Ap, Outcome::Peer, Outcome::Own];
        let shown: Vec<Outcome> = order.into_iter().filter(|&outcome| is_possible(outcome)).collect();
        let (pitch, counts) = (board.scores.width() / shown.len() as f32, &state.tally.counts);
        for (outcome, column) in shown.into_iter().zip(0u8..) {
            let (_, label, tone) = SOURCES[outcome as usize];
            let middle =
                Point::new(board.scores.min.x + (f32::from(column) + 0.5) * pitch, board.scores.centre().y);
            let rect = Rect::centred(middle, pitch / 2.0 - 2.0 * unit, board.scores.height() / 2.0);
            let gauge = Rect {
                min: rect.min.shifted(52.0 * unit, 11.0 * unit),
                max: Point::new(rect.max.x - 8.0 * unit, rect.min.y + 27.0 * unit),
            };
            let (count, level) =
                (counts.ended[outcome as usize], counts.share(outcome).unwrap_or(0.0) as f32);
            let digits = count.to_string();
            let height = 27f32.min(76.0 / digits.len() as f32);
            let left = Point::new(rect.min.x, middle.y + 15.0 * unit);
            self.frame.over.extend([
                Figure::Panel { rect, edge: if outcome == Outcome::Cellular { tone } else { Tone::Faint } },
                Figure::Glyph {
                    at: left.shifted(14.0 * unit, 0.0),
                    radius: Length::Map(8.0 * unit),
                    glyph: outcome.glyph(),
                },
                Figure::text(
                    left.shifted(26.0 * unit, 0.0),
                    label,
                    (TEXT_HEIGHT * unit).min(pitch / 7.9),
                    Align::Left,
                    Tone::Ink,
                    false,
                ),
                board.text(
                    Point::new(rect.min.x + 27.0 * unit, gauge.centre().y),
                    digits,
                    height,
                    tone,
                    true,
                ),
                Figure::Gauge { rect: gauge, level, tone, marker: None },
            ]);
        }
    }
}
