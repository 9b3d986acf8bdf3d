//! Where things stand, from the top: the origin, any mid cache, the APs in a row, and under each AP the
//! mobiles that favour it. A unit is about a pixel on a 720p projector.

use edgelab_kit::math::geometry::{Point, Rect};

use crate::handoff::rules::{LEAVES, MID};

pub const BOUNDS: Rect = Rect { min: Point::new(-338.0, 0.0), max: Point::new(286.0, 400.0) };
/// From one AP to the next.
pub const PITCH: f32 = 71.0;
const HALF_WIDTH: f32 = 34.0;

pub const ORIGIN: Rect = Rect { min: Point::new(-42.0, 369.0), max: Point::new(42.0, 399.0) };
pub const CAPTION: Point = Point::new(-26.0, 13.0);
/// Where the names of the rows end.
pub const MARGIN: f32 = -289.0;

/// The heights of the rows.
pub const PRICE: f32 = 253.0;
pub const BID: f32 = 219.0;
pub const SLOTS: f32 = 174.0;
pub const NAME: f32 = 127.0;
pub const VERDICT: f32 = 100.0;
const CROWD: f32 = 57.0;

const MID_PANEL: Rect = Rect { min: Point::new(-240.0, 295.0), max: Point::new(240.0, 355.0) };

pub fn column(leaf: usize, y: f32) -> Point {
    Point::new((leaf as f32 - (LEAVES - 1) as f32 / 2.0) * PITCH, y)
}

/// An AP with a price is taller.
pub fn panel(cache: usize, is_priced: bool) -> Rect {
    match cache {
        MID => MID_PANEL,
        leaf => Rect {
            min: name(leaf).min,
            max: column(leaf, if is_priced { PRICE + 13.0 } else { SLOTS + HALF_WIDTH })
                .shifted(HALF_WIDTH, 0.0),
        },
    }
}

pub fn name(leaf: usize) -> Rect {
    Rect::centred(column(leaf, NAME), HALF_WIDTH, 13.0)
}

pub fn slots(cache: usize) -> Rect {
    match cache {
        MID => Rect::centred(MID_PANEL.centre().shifted(4.0, 0.0), 124.0, 24.0),
        leaf => Rect::centred(column(leaf, SLOTS), HALF_WIDTH - 2.0, HALF_WIDTH - 2.0),
    }
}

/// The price stands above it, and the bid below.
pub fn gauge(cache: usize) -> Rect {
    match cache {
        MID => Rect::centred(MID_PANEL.centre().shifted(186.0, 0.0), 46.0, 3.0),
        leaf => Rect::centred(column(leaf, PRICE.midpoint(BID)), HALF_WIDTH - 5.0, 4.0),
    }
}

/// The link that feeds a cache, from its upper end.
pub fn link(cache: usize, is_priced: bool, has_mid: bool) -> [Point; 2] {
    let own = panel(cache, is_priced);
    let end = Point::new(own.centre().x, own.max.y);
    match has_mid && cache != MID {
        true => [Point::new(end.x * 0.85, MID_PANEL.min.y), end],
        false => [Point::new(end.x * 0.14, ORIGIN.min.y), end],
    }
}

/// Where the mobiles that favour a leaf wait.
pub fn crowd(leaf: usize) -> Rect {
    Rect::centred(column(leaf, CROWD), HALF_WIDTH - 2.0, 28.0)
}

/// Where a mobile that hands off comes to stand.
pub fn berth(leaf: usize) -> Point {
    column(leaf, VERDICT).shifted(-23.0, 0.0)
}

/// Its way there from its crowd. It passes between the crowds and the verdicts.
pub fn way(from: Point, leaf: usize) -> [Point; 4] {
    let (berth, lane) = (berth(leaf), VERDICT - 13.0);
    [from, Point::new(from.x, lane), Point::new(berth.x, lane), berth]
}
