//! The origin, which has every file. Above each stands its popularity, as a bar that is filled as far as
//! the stations can serve it. So the filled share of all the bars is the hit ratio.

use edgelab_kit::cache::ItemId;
use edgelab_kit::demand::Shares;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{Align, Figure, Holding, Tile, Tone};

use super::layout::{Layout, square};
use crate::cells::rules::state::State;

pub const COLUMNS: usize = 16;
/// A trace's popularity is counted over at most this many of the latest requests.
const COUNTED: u32 = 20_000;
/// In units.
const MARGIN: f32 = 8.0;
const MAX_TILE: f32 = 40.0;

/// The most popular files at present. All of a small catalogue keep their places, so that their bars move.
pub fn popularity(state: &State, most: usize) -> Shares {
    let (demand, now) = (&state.world.demand, state.served.request);
    let mut shares = demand.chances(now, most).unwrap_or_else(|| {
        demand.counted(state.moment.saturating_sub(COUNTED) as usize..state.moment as usize)
    });
    shares.truncate(most);
    if demand.files as usize <= most {
        shares.order_by_key(|&(file, _)| file);
    }
    shares
}

pub struct Origin {
    layout: Layout,
    pub shares: Shares,
    /// The files that have no column. They share the last.
    others: usize,
    pitch: f32,
    pub tile: f32,
}

impl Origin {
    pub fn new(state: &State, layout: Layout) -> Self {
        let files = state.world.config.files as usize;
        let shares = popularity(state, if files > COLUMNS { COLUMNS - 3 } else { COLUMNS });
        let columns = if files > shares.len() { COLUMNS } else { files };
        let pitch = (layout.origin.width() - 2.0 * MARGIN * layout.unit) / columns.max(8) as f32;
        Self {
            layout,
            others: files - shares.len(),
            shares,
            pitch,
            tile: (pitch * 0.92).min(MAX_TILE * layout.unit),
        }
    }

    fn column(&self, column: f32) -> Point {
        let margin = MARGIN * self.layout.unit;
        self.layout.origin.min.shifted(margin + (column + 0.5) * self.pitch, margin + self.tile / 2.0)
    }

    pub fn place_of(&self, file: ItemId) -> Point {
        let column = self.shares.iter().position(|share| share.0 == file);
        self.column(column.map_or(COLUMNS as f32 - 2.0, |column| column as f32))
    }

    /// Where the way to the stations starts.
    pub fn door(&self) -> Point {
        Point::new(self.layout.origin.centre().x, self.layout.origin.max.y)
    }

    /// `served` gives the share of the area in which a file can be had.
    pub fn draw(&self, served: impl Fn(ItemId) -> f64, lit: Option<ItemId>) -> Vec<Figure> {
        let Layout { origin: rect, unit, .. } = self.layout;
        let mut figures = vec![Figure::Panel { rect, edge: Tone::Muted }];
        let floor = self.column(0.0).y + self.tile / 2.0 + 3.0 * unit;
        // The bars on the right leave room for the title.
        let needed = |(column, share): (usize, &(ItemId, f64))| {
            share.1 * if self.column(column as f32).x > rect.centre().x - 40.0 * unit { 2.0 } else { 1.0 }
        };
        let scale = (rect.max.y - MARGIN * unit - floor)
            / self.shares.iter().enumerate().map(needed).fold(1e-9, f64::max) as f32;
        for &(file, share) in &self.shares {
            let (at, half) = (self.place_of(file), self.tile * 0.45);
            let bar = |part: f64| Rect {
                min: Point::new(at.x - half, floor),
                max: Point::new(at.x + half, floor + (share * part) as f32 * scale),
            };
            figures.extend([
                Figure::Area { points: bar(1.0).corners(), tone: Tone::Muted, opacity: 0.3 },
                Figure::Area { points: bar(served(file)).corners(), tone: Tone::Hit, opacity: 1.0 },
                Figure::Tile {
                    rect: square(at, self.tile),
                    tile: Tile { lit: lit == Some(file), ..Tile::of(file, Holding::Held) },
                },
            ]);
        }
        if self.others > 0 {
            let at = self.column(COLUMNS as f32 - 2.0);
            figures.push(self.layout.text(at, format!("+{}", self.others), Align::Centre, Tone::Muted));
        }
        let title = rect.max.shifted(-50.0 * unit, -20.0 * unit);
        figures.push(self.layout.text(title, "Origin", Align::Centre, Tone::Ink));
        figures.push(self.layout.text(
            title.shifted(-54.0 * unit, 0.0),
            "popularity (blue: served nearby)",
            Align::Right,
            Tone::Muted,
        ));
        figures
    }
}
