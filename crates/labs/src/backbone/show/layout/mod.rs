//! Where things stand in the diagram. A few APs stand in tiers under the origin, and many round a ring.

mod ring;
mod tiers;

use edgelab_kit::math::geometry::{Point, Rect};

use crate::backbone::rules::event::Place;
use crate::backbone::rules::world::BackboneWorld;

/// At least 4.5% of the diagram's height.
pub const TEXT_HEIGHT: f32 = 20.0;
/// The diagram runs right and down from (0, 0). The shares stand left of the network.
pub const WIDTH: f32 = 620.0;
const NETWORK_LEFT: f32 = 136.0;
pub const HEADLINE: Point = Point::new(WIDTH / 2.0, -15.0);
const QUEUE_HEIGHT: f32 = 88.0;

pub struct Layout {
    pub routers: Vec<Rect>,
    pub aps: Vec<Rect>,
    /// The room that each has.
    pub phones: Vec<Rect>,
    /// For each router, where its link to the origins ends.
    pub origins: Vec<Point>,
    /// In tiers, one bar stands for all origins.
    pub origin_bar: Option<Rect>,
    /// The heights of the shares that the edge, the routers and the origin have served.
    pub shares: [f32; 3],
    /// Where one AP's queue stands. `None` if each AP has room for its own.
    pub queue: Option<Rect>,
    pub bounds: Rect,
}

impl Layout {
    pub fn new(world: &BackboneWorld) -> Self {
        if world.aps() <= tiers::MAX_APS { tiers::layout(world) } else { ring::layout(world) }
    }

    pub fn is_tiered(&self) -> bool {
        self.origin_bar.is_some()
    }

    pub fn rect(&self, place: Place) -> Rect {
        match place {
            Place::Phone(phone) => self.phones[phone as usize],
            Place::Ap(ap) => self.aps[ap as usize],
            Place::Router(router) => self.routers[router as usize],
        }
    }

    /// The link between two neighbours. In tiers it goes round the routers that stand between them.
    pub fn link(&self, from: Place, to: Place) -> Vec<Point> {
        let (start, end) = (self.rect(from).centre(), self.rect(to).centre());
        match (from, to) {
            (Place::Router(a), Place::Router(b)) if self.is_tiered() && a.abs_diff(b) > 1 => {
                let (above, inward) = (
                    self.rect(from).max.y + 12.0 + 3.0 * a.abs_diff(b) as f32,
                    (end.x - start.x).signum() * 36.0,
                );
                vec![start, Point::new(start.x + inward, above), Point::new(end.x - inward, above), end]
            }
            _ => vec![start, end],
        }
    }
}

/// From two heights below the diagram's top.
fn band(left: f32, right: f32, [top, bottom]: [f32; 2]) -> Rect {
    Rect { min: Point::new(left, -bottom), max: Point::new(right, -top) }
}

/// The queue's place under a network that ends at this depth, and the bounds of both.
fn with_queue(depth: f32) -> (Option<Rect>, Rect) {
    let bottom = depth + QUEUE_HEIGHT;
    (Some(band(0.0, WIDTH, [depth, bottom])), band(0.0, WIDTH, [0.0, bottom]))
}
