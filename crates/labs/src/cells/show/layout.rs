//! Where the parts of the picture go.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Tone};

use crate::cells::rules::world::{Ground, World};

/// In units.
const WIDTH: f32 = 600.0;
const MAP_HEIGHT: f32 = 400.0;
const QUEUE_HEIGHT: f32 = 280.0;
const ORIGIN_HEIGHT: f32 = 122.0;
const GAP: f32 = 12.0;
const TEXT: f32 = 24.0;

#[derive(Clone, Copy)]
pub struct Layout {
    /// The length on the map of about one pixel, while all of it is in view.
    pub unit: f32,
    pub stage: Rect,
    pub origin: Rect,
    /// Whether the stage is a diagram of one cache, and no map.
    pub is_lone: bool,
}

impl Layout {
    pub fn of(world: &World) -> Self {
        let is_lone = world.config.stations == 1 && matches!(world.ground, Ground::Plain);
        let stage = match is_lone {
            true => Rect::centred(Point::default(), WIDTH / 2.0, QUEUE_HEIGHT / 2.0),
            false => world.map.area,
        };
        let unit = (stage.width() / WIDTH).max(stage.height() / MAP_HEIGHT);
        let middle = Point::new(stage.centre().x, stage.min.y - (GAP + ORIGIN_HEIGHT / 2.0) * unit);
        Self {
            unit,
            stage,
            origin: Rect::centred(middle, WIDTH / 2.0 * unit, ORIGIN_HEIGHT / 2.0 * unit),
            is_lone,
        }
    }

    pub fn bounds(&self) -> Rect {
        Rect { min: self.origin.min, max: Point::new(self.origin.max.x, self.stage.max.y) }
            .grown(2.0 * self.unit)
    }

    pub fn text(&self, at: Point, text: impl Into<String>, align: Align, tone: Tone) -> Figure {
        Figure::text(at, text, TEXT * self.unit, align, tone, tone != Tone::Muted)
    }
}

pub fn square(at: Point, side: f32) -> Rect {
    Rect::centred(at, side / 2.0, side / 2.0)
}
