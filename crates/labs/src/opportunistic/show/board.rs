//! Beside a small fleet's map: which popular videos each phone holds.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Tile, Tone};

use super::looks;
use super::picture::Painter;
use crate::opportunistic::rules::catalogue::{MEGABYTE, bytes_of};
use crate::opportunistic::rules::world::OpportunisticWorld;

const MAX_PHONES: usize = 24;
const MAX_VIDEOS: u32 = 10;
/// So that phones at the map's edge stay clear of the board.
const MARGIN: f32 = 1.08;

// In units, of which one is about a pixel on a small projector.
pub const TEXT_HEIGHT: f32 = 21.0;
const MAP_SIDE: f32 = 360.0;
const WIDTH: f32 = 236.0;
const ROWS: [f32; 2] = [36.0, 330.0];
const VIDEOS: [f32; 2] = [42.0, 226.0];
const MAX_PITCH: f32 = 40.0;
const PHONE_COLUMN: f32 = 22.0;

#[derive(Clone, Copy)]
pub struct Board {
    /// In metres.
    pub unit: f32,
    map: Rect,
    shelves: Rect,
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
        let pitch = |[from, to]: [f32; 2], count: f32| ((to - from) / count).min(MAX_PITCH);
        let (row_pitch, column_pitch) = (pitch(ROWS, phones as f32), pitch(VIDEOS, popular as f32));
        (phones <= MAX_PHONES && popular <= MAX_VIDEOS).then_some(Self {
            unit,
            map,
            shelves,
            row_pitch,
            column_pitch,
        })
    }

    /// With the map's.
    pub fn bounds(&self) -> Rect {
        Rect { min: self.map.min, max: self.shelves.max }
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
        let x = at.x.clamp(self.map.min.x + aside, self.shelves.min.x - aside);
        Point::new(x, if at.y < self.shelves.min.y + below { at.y + 1.15 * below } else { at.y })
    }

    /// Where a video that comes over 3G sets out.
    pub fn origin(&self) -> Rect {
        Rect::centred(
            self.map.min.shifted(84.0 * self.unit, 20.0 * self.unit),
            80.0 * self.unit,
            16.0 * self.unit,
        )
    }

    fn text(&self, at: Point, text: impl Into<String>, height: f32, tone: Tone, bold: bool) -> Figure {
        Figure::text(at, text, height * self.unit, Align::Centre, tone, bold)
    }
}

impl Painter<'_> {
    pub fn board(&mut self, board: &Board) {
        let heading = board.at(WIDTH / 2.0, ROWS[0] / 2.0 + 1.0);
        self.frame.over.extend([
            Figure::Panel { rect: board.shelves, edge: Tone::Muted },
            board.text(
                heading,
                format!("Who has the top {}", self.state.world.config.catalogue.popular),
                TEXT_HEIGHT,
                Tone::Ink,
                true,
            ),
            Figure::Panel { rect: board.origin(), edge: Tone::Miss },
            board.text(board.origin().centre(), "Origin, by 3G", TEXT_HEIGHT, Tone::Miss, true),
        ]);
        (0..self.state.phones.len()).for_each(|phone| self.shelf(board, phone as u16));
        self.footer(board);
    }

    /// What the scheme goes by: the videos' sizes, or else how much of the table it has pushed.
    fn footer(&mut self, board: &Board) {
        let (state, popular) = (self.state, 0..self.state.world.config.catalogue.popular);
        let depth = board.row_depth(state.phones.len() as u16) - board.row_pitch / 2.0 + 15.0;
        if state.scheme.pushes_by_size() {
            let height = TEXT_HEIGHT.min(0.7 * board.column_pitch);
            let small = |right, words| board.text(board.at(right, depth), words, height, Tone::Muted, false);
            let size = |video| small(board.column(video), (bytes_of(video) / MEGABYTE).to_string());
            return self.frame.over.extend(popular.map(size).chain([small(PHONE_COLUMN, "MB".to_owned())]));
        }
        let stores = state.phones.iter().map(|phone| &phone.store);
        let pushed: usize =
            stores.map(|store| popular.clone().filter(|&video| store.was_pushed(video)).count()).sum();
        let (words, tone) = match pushed {
            0 => ("none was pushed".to_owned(), Tone::Muted),
            1 => ("1 was pushed".to_owned(), Tone::Ahead),
            _ => (format!("{pushed} were pushed"), Tone::Ahead),
        };
        self.frame.over.push(board.text(board.at(WIDTH / 2.0, depth), words, TEXT_HEIGHT, tone, pushed > 0));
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
        for video in 0..world.config.catalogue.popular {
            let tile = Tile {
                lit: self.focus.item == Some(video) && phone.store.holds(video),
                ..looks::tile(phone, video)
            };
            let tile = if tile.holding == Tile::FREE.holding { Tile { number: None, ..tile } } else { tile };
            self.frame.over.extend(board.cell(world, index, video).map(|rect| Figure::Tile { rect, tile }));
        }
    }
}
