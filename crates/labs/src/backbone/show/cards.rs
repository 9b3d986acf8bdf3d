//! Draws a router, an AP or a phone, with its objects as tiles.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Body, Cell, Figure, Glyph, Length, Node, Tile, Tone, plural};

use super::layout::TEXT_HEIGHT;
use super::picture::{Painter, text};
use crate::backbone::rules::event::Place;

/// A larger cache is a gauge. In a ring, so is one above `FEW_SLOTS` until the user zooms in.
const MAX_SLOTS: u32 = 400;
const FEW_SLOTS: u32 = 36;
const PADDING: f32 = 5.0;
const NAME_HEIGHT: f32 = 26.0;

impl Painter<'_> {
    pub fn node(&mut self, place: Place) {
        let (rect, capacity, mut objects) =
            (self.layout.rect(place), self.capacity(place), self.objects(place));
        let mut node = Node::new(place.into(), rect.centre(), Body::Drawn);
        node.radius = Some(rect.width().min(rect.height()) / 2.0);
        let used: u32 = objects.iter().map(|&object| self.world.size(object)).sum();
        node.fill[0] = used as f32 / capacity.max(1) as f32;
        if capacity <= MAX_SLOTS {
            objects.sort_unstable();
        }
        match place {
            Place::Phone(phone) if capacity == 0 => self.bare_phone(phone, rect),
            _ if self.layout.is_tiered() => self.card(place, &mut node, &objects),
            _ => self.in_ring(place, &mut node, &objects),
        }
        self.frame.nodes.push(node);
    }

    fn bare_phone(&mut self, phone: u32, room: Rect) {
        let half_width = (room.width() / 2.0).min(0.34 * room.height());
        let (at, number) = (room.centre(), (phone + 1).to_string());
        let height = TEXT_HEIGHT.min(2.8 * half_width / number.len() as f32);
        self.frame.under.extend([
            Figure::Panel { rect: Rect::centred(at, half_width, half_width / 0.68), edge: Tone::Ink },
            Figure::line(
                [-0.3, 0.3].map(|x| at.shifted(x * half_width, -1.15 * half_width)),
                Tone::Muted,
                1.5,
            ),
            Figure::text(
                at.shifted(0.0, 0.1 * half_width),
                number,
                height,
                Align::Centre,
                Tone::Muted,
                false,
            ),
        ]);
    }

    /// A router has its name on top and an AP below, so that their tiles face each other.
    fn tile_area(&self, place: Place) -> Rect {
        let Rect { min, max } =
            self.layout.rect(place).grown(-PADDING.min(self.layout.rect(place).width() / 10.0));
        match place {
            Place::Phone(_) => Rect { min, max },
            Place::Router(_) => Rect { min, max: max.shifted(0.0, 2.0 - NAME_HEIGHT) },
            Place::Ap(_) => {
                let benefits = if self.layout.queue.is_none() { NAME_HEIGHT - 2.0 } else { 0.0 };
                Rect { min: min.shifted(0.0, NAME_HEIGHT - 2.0 + benefits), max }
            }
        }
    }

    /// One for each unit of the objects, in their order, and then the free ones.
    fn tiles(&self, place: Place, objects: &[ItemId]) -> Vec<(Rect, Option<ItemId>)> {
        let units = objects
            .iter()
            .flat_map(|&object| std::iter::repeat_n(Some(object), self.world.size(object) as usize));
        let slots = self.tile_area(place).squares(self.capacity(place) as usize);
        slots.zip(units.chain(std::iter::repeat(None))).collect()
    }

    fn card(&mut self, place: Place, node: &mut Node, objects: &[ItemId]) {
        let (rect, area, capacity) = (self.layout.rect(place), self.tile_area(place), self.capacity(place));
        node.half_height = Some(rect.height() / 2.0);
        node.radius = Some(rect.width() / 2.0);
        self.frame.under.push(Figure::Panel { rect, edge: Tone::Ink });
        match place {
            _ if capacity == 0 => {
                self.frame.under.push(text(area.centre(), "no cache", Align::Centre, Tone::Muted, false))
            }
            _ if capacity > MAX_SLOTS => {
                self.frame.under.push(Figure::Gauge {
                    rect: area,
                    level: node.fill[0],
                    tone: Tone::Hit,
                    marker: None,
                });
            }
            Place::Ap(ap) if self.layout.queue.is_none() => self.queue_in_card(ap, area),
            _ => self
                .tiles(place, objects)
                .into_iter()
                .for_each(|(slot, object)| self.put(place, slot, object)),
        }
        match place {
            Place::Phone(_) => {}
            Place::Router(_) => {
                let at = Point::new(rect.centre().x, rect.max.y - 0.62 * NAME_HEIGHT);
                self.frame.under.push(text(at, place.to_string(), Align::Centre, Tone::Ink, true));
            }
            Place::Ap(ap) => self.ap_name(ap, objects),
        }
    }

    pub fn put(&mut self, place: Place, rect: Rect, object: Option<ItemId>) {
        self.frame
            .under
            .push(Figure::Tile { rect, tile: object.map_or(Tile::FREE, |object| self.tile(object)) });
        if object.is_some_and(|object| self.is_unknown(place, object)) {
            let radius = 0.27 * rect.height();
            let at = rect.max.shifted(-0.35 * radius, -0.35 * radius);
            self.frame.over.push(Figure::Glyph { at, radius: Length::Map(radius), glyph: Glyph::Star });
        }
    }

    /// With room, it also says how many of the AP's objects its own router holds too.
    fn ap_name(&mut self, ap: u32, objects: &[ItemId]) {
        let (rect, name) = (self.layout.rect(Place::Ap(ap)), Place::Ap(ap).to_string());
        let row = |x: f32| Point::new(x, rect.min.y + 0.58 * NAME_HEIGHT);
        let router = Place::Router(self.world.router_of(ap));
        if self.layout.queue.is_some() || self.capacity(router) == 0 || objects.is_empty() {
            return self.frame.under.push(text(row(rect.centre().x), name, Align::Centre, Tone::Ink, true));
        }
        let next_door = self.objects(router);
        let count = objects.iter().filter(|object| next_door.contains(object)).count();
        let tone = if count > 0 { Tone::Ink } else { Tone::Muted };
        self.frame.under.extend([
            text(row(rect.min.x + 8.0), name, Align::Left, Tone::Ink, true),
            text(row(rect.max.x - 8.0), plural(count, "duplicate"), Align::Right, tone, false),
        ]);
    }

    /// Joins a tile of an AP to the same object's in its router.
    pub fn join_duplicate(&mut self, ap: u32, slot: Rect, object: ItemId) {
        let router = Place::Router(self.world.router_of(ap));
        if self.capacity(router) > FEW_SLOTS {
            return;
        }
        let mut next_door = self.objects(router);
        next_door.sort_unstable();
        if let Some((twin, _)) =
            self.tiles(router, &next_door).into_iter().find(|tile| tile.1 == Some(object))
        {
            let ends = [Point::new(slot.centre().x, slot.max.y), Point::new(twin.centre().x, twin.min.y)];
            self.frame.under.push(Figure::line(ends, Tone::Content(object), 3.5));
        }
    }

    fn in_ring(&mut self, place: Place, node: &mut Node, objects: &[ItemId]) {
        let (rect, capacity) = (self.layout.rect(place), self.capacity(place));
        let is_close =
            |detail: Rect| detail.width() < self.layout.bounds.width() / 4.0 && detail.contains(node.at);
        let has_cells = (1..=FEW_SLOTS).contains(&capacity)
            || capacity <= MAX_SLOTS && self.focus.detail.is_some_and(is_close);
        node.lit = self.focus.item.is_some_and(|item| objects.contains(&item));
        if capacity == 0 {
            self.frame.under.push(Figure::Panel { rect, edge: Tone::Muted });
        } else {
            node.body = Body::Store;
        }
        if has_cells {
            for &object in objects {
                let (lit, number) = (self.focus.item == Some(object), Some(object + 1));
                let cell = match self.is_unknown(place, object) {
                    true => Cell { lit, ..Glyph::Star.into() },
                    false => Cell { lit, number, content: Some(object), ..Glyph::Cached.into() },
                };
                node.cells.extend(std::iter::repeat_n(cell, self.world.size(object) as usize));
            }
            node.cells.resize(capacity as usize, Glyph::Empty.into());
        } else if capacity > 0
            && self.state.scheme.partly_knows()
            && let Place::Ap(ap) = place
        {
            let top = rect.min.y + rect.height() * self.state.ap_fill(ap)[1] as f32 / capacity as f32;
            let points = Rect { max: Point::new(rect.max.x, top), ..rect }.corners();
            self.frame.over.push(Figure::Area { points, tone: Tone::Accent, opacity: 1.0 });
        }
        let half = rect.width() / 2.0;
        self.frame.over.extend(match place {
            Place::Phone(_) => None,
            Place::Router(router) if node.cells.is_empty() => Some(Figure::text(
                node.at,
                (router + 1).to_string(),
                1.2 * half,
                Align::Centre,
                Tone::Ink,
                false,
            )),
            _ => Some(Figure::text(
                node.at.shifted(0.0, 1.5 * half),
                place.to_string(),
                0.7 * half,
                Align::Centre,
                Tone::Ink,
                false,
            )),
        });
    }
}
