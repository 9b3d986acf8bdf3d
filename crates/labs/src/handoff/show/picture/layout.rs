//! Where things stand: 3 × 3 tiles with the mobiles in the middle one, the origin and the mid cache above,
//! and a line of words below. A unit is about a pixel on a laptop.

use edgelab_kit::math::geometry::{Point, Rect};

use crate::handoff::rules::world::HandoffWorld;
use crate::handoff::rules::{LEAVES, MID};

const TILE: Point = Point::new(132.0, 70.0);
const PITCH: Point = Point::new(138.0, 76.0);
const CROWD: Point = Point::new(124.0, 64.0);
pub(super) const CAPTION: Point = Point::new(0.0, -123.0);

/// Columns and rows, clockwise from the top left.
const RING: [(f32, f32); LEAVES] =
    [(-1.0, 1.0), (0.0, 1.0), (1.0, 1.0), (1.0, 0.0), (1.0, -1.0), (0.0, -1.0), (-1.0, -1.0), (-1.0, 0.0)];
const UPPER_ROW: f32 = 2.12;

fn tile_at((column, row): (f32, f32)) -> Rect {
    Rect::centred(Point::new(column * PITCH.x, row * PITCH.y), TILE.x / 2.0, TILE.y / 2.0)
}

pub(super) fn tile(cache: usize) -> Rect {
    tile_at(if cache == MID { (0.0, UPPER_ROW) } else { RING[cache] })
}

/// Where the mid cache's two problems are compared.
pub(super) fn sums() -> Rect {
    tile_at((1.0, UPPER_ROW))
}

/// What the leaves and the mobiles stand on.
pub(super) fn ground() -> Rect {
    Rect { min: tile_at((-1.0, -1.0)).min, max: tile_at((1.0, 1.0)).max }
}

pub(super) fn origin(world: &HandoffWorld) -> Rect {
    let centre = match world.shows_mid() {
        true => tile_at((-1.0, UPPER_ROW)).centre(),
        false => Point::new(0.0, ground().max.y + 21.0),
    };
    Rect::centred(centre, 32.0, 11.0)
}

pub fn bounds(world: &HandoffWorld) -> Rect {
    let top = if world.shows_mid() { tile(MID) } else { origin(world) }.max.y;
    let Rect { min, max } = ground();
    Rect { min: Point::new(min.x, CAPTION.y - 6.0), max: Point::new(max.x, top) }.grown(3.0)
}

/// The columns and rows of the waiting mobiles, and the distance between two.
fn crowd(mobiles: usize) -> (usize, usize, f32) {
    let rows = ((mobiles as f32 * CROWD.y / CROWD.x).sqrt().ceil() as usize).max(1);
    let columns = mobiles.div_ceil(rows);
    (columns, rows, (CROWD.x / columns as f32).min(CROWD.y / rows as f32).min(18.0))
}

/// Makes the page draw the mobiles just clear of one another.
pub fn spacing(mobiles: usize) -> f32 {
    2.6 * crowd(mobiles).2
}

pub(super) fn seat(seat: usize, mobiles: usize) -> Point {
    let (columns, rows, pitch) = crowd(mobiles);
    let offset = |place: usize, count: usize| (place as f32 - (count - 1) as f32 / 2.0) * pitch;
    Point::new(offset(seat % columns, columns), -offset(seat / columns, rows))
}
