//! Pan, zoom, pinch and select, by pointer and by keyboard.

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Body, Figure, Handle, Node, NodeId};
use edgelab_sim::scenario::link::Camera;
use leptos::prelude::*;
use web_sys::{HtmlElement, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::ZOOM_STEP;
use super::pen::Pixel;
use super::stores::{half_sides, store_radius};
use super::viewport::Viewport;
use crate::state::App;
use crate::state::Placing;

/// A press that moves less than this is a click.
const CLICK_PIXELS: f64 = 6.0;
const REACH_PIXELS: f64 = 14.0;
const KEY_PAN_PIXELS: f64 = 60.0;

#[derive(Default)]
struct Touches {
    down: Vec<(i32, Pixel)>,
    travelled: f64,
    /// The node that the press has picked up, with its place at that time.
    carried: Option<(NodeId, Point)>,
    /// Likewise the handle.
    held: Option<Edit>,
}

/// A change to a setting, by way of a handle in the picture.
struct Edit {
    handle: Handle,
    key: &'static str,
    /// The setting's value, and the pointer's place, at the press.
    value: String,
    from: Point,
}

impl Edit {
    fn value_at(&self, pointer: Point) -> String {
        let at = self.handle.rect.centre().shifted(pointer.x - self.from.x, pointer.y - self.from.y);
        self.handle.edited(&self.value, at)
    }
}

/// Which nodes a view lets the user move, and what a move or a placing does.
#[derive(Clone, Copy)]
pub struct Mover {
    pub moves: fn(App, NodeId) -> bool,
    pub place: fn(App, Placing, Point),
}

#[derive(Clone, Copy)]
pub struct Gestures {
    mover: Mover,
    app: App,
    viewport: Memo<Option<Viewport>>,
    touches: StoredValue<Touches>,
}

fn pixel(event: &MouseEvent) -> Pixel {
    let corner = event_target::<HtmlElement>(event).get_bounding_client_rect();
    (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top())
}

fn distance(a: Pixel, b: Pixel) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

impl Gestures {
    pub fn new(app: App, viewport: Memo<Option<Viewport>>, mover: Mover) -> Self {
        let gestures = Self { mover, app, viewport, touches: StoredValue::default() };
        Effect::new(move |_| app.selected.get().map(|node| gestures.bring_into_sight(node)));
        gestures
    }

    fn move_camera(self, to: impl FnOnce(Viewport) -> Camera) {
        if let Some(viewport) = self.viewport.get_untracked() {
            self.app.camera.set(Some(to(viewport)));
        }
    }

    fn place_of(self, node: NodeId) -> Option<Point> {
        self.app.picture.with_untracked(|picture| {
            picture.frames.first()?.nodes.iter().find(|drawn| drawn.id == node).map(|drawn| drawn.at)
        })
    }

    fn point_at(self, at: Pixel) -> Option<Point> {
        self.viewport.get_untracked().map(|viewport| viewport.point(at))
    }

    fn bring_into_sight(self, node: NodeId) {
        if let Some(at) = self
            .place_of(node)
            .filter(|&at| self.viewport.get_untracked().is_some_and(|viewport| !viewport.shows(at)))
        {
            self.move_camera(|viewport| Camera { x: at.x.into(), y: at.y.into(), ..viewport.camera });
        }
    }

    /// About the middle of the pane, to which any selection comes first.
    pub fn zoom(self, factor: f64) {
        let followed = untrack(|| self.app.read_story(|story| story.at));
        let subject = followed.or_else(|| self.place_of(self.app.selected.get_untracked()?));
        self.move_camera(|viewport| {
            let camera = viewport.zoomed(factor, (viewport.size.width / 2.0, viewport.size.height / 2.0));
            subject.map_or(camera, |at| Camera { x: at.x.into(), y: at.y.into(), ..camera })
        });
    }

    pub fn wheel(self, event: &WheelEvent) {
        // A plain wheel scrolls the page around an embedded map.
        if self.app.options.read().embed && !self.app.presenting.get() && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let pixels =
            event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        // A pinch on a trackpad comes as a wheel with Ctrl, in much smaller steps.
        let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
        self.move_camera(|viewport| viewport.zoomed((-pixels * rate).clamp(-0.7, 0.7).exp(), pixel(event)));
    }

    pub fn press(self, event: &PointerEvent, pane: usize) {
        if event.button() != 0 {
            return;
        }
        let _ = event_target::<HtmlElement>(event).set_pointer_capture(event.pointer_id());
        let grabbed = self.grab(pixel(event), pane).filter(|_| self.app.placing.read().is_none());
        self.touches.update_value(|touches| {
            if touches.down.is_empty() {
                touches.carried = grabbed;
                touches.held = self.edit_at(pixel(event), pane, true);
            }
            touches.travelled = if touches.down.is_empty() { 0.0 } else { CLICK_PIXELS };
            touches.down.push((event.pointer_id(), pixel(event)));
        });
    }

    /// The movable node on this pixel, with its place.
    fn grab(self, at: Pixel, pane: usize) -> Option<(NodeId, Point)> {
        let (viewport, picture) = (self.viewport.get_untracked()?, self.app.picture.read_untracked());
        let gap = |node: &Node| distance(viewport.pixel(node.at), at);
        // From afar the nodes lie so close that every press would pick one up.
        let is_distinct =
            |node: &Node| viewport.detail().is_some() || self.app.selected.get() == Some(node.id);
        let is_hit = |node: &&Node| {
            gap(node) <= store_radius(&viewport, node).max(REACH_PIXELS)
                && is_distinct(node)
                && (self.mover.moves)(self.app, node.id)
        };
        let hit = picture.frames.get(pane)?.nodes.iter().filter(is_hit);
        hit.min_by(|a, b| gap(a).total_cmp(&gap(b))).map(|node| (node.id, node.at))
    }

    /// The topmost handle on this pixel that is dragged, or that is clicked.
    fn edit_at(self, at: Pixel, pane: usize, is_dragged: bool) -> Option<Edit> {
        let (from, scenario) = (self.point_at(at)?, self.app.scenario.get_untracked());
        let is_hit = |handle: &&Handle| handle.is_dragged() == is_dragged && handle.rect.contains(from);
        let handle =
            self.app.picture.read_untracked().frames.get(pane)?.handles.iter().rfind(is_hit)?.clone();
        let key =
            scenario.lab().params().find(|param| param.key == handle.key && !self.app.locks(param.key))?.key;
        Some(Edit { handle, key, value: scenario.get(key)?, from })
    }

    /// Draws a node under the pointer that drags it. The run is left as it is until the drop.
    fn preview(self, carried: NodeId, at: Point) {
        self.app.running.set(false);
        self.app.picture.update(|picture| {
            let nodes = picture.frames.iter_mut().flat_map(|frame| &mut frame.nodes);
            nodes.filter(|node| node.id == carried).for_each(|node| node.at = at);
        });
    }

    /// The item of the topmost tile on this pixel.
    fn item_at(self, at: Pixel, pane: usize) -> Option<u32> {
        let (at, picture) = (self.point_at(at)?, self.app.picture.read_untracked());
        let frame = picture.frames.get(pane)?;
        frame.under.iter().chain(&frame.over).rev().find_map(|figure| match figure {
            Figure::Tile { rect, tile } if rect.contains(at) => tile.item,
            _ => None,
        })
    }

    pub fn drag(self, event: &PointerEvent, pane: usize) {
        let (now, mut touches) = (pixel(event), self.touches.write_value());
        let Some(index) = touches.down.iter().position(|&(id, _)| id == event.pointer_id()) else {
            let is_over_node = self.node_at(now, pane).is_some() || self.item_at(now, pane).is_some();
            let _ =
                event_target::<HtmlElement>(event).class_list().toggle_with_force("over-node", is_over_node);
            return;
        };
        let before = std::mem::replace(&mut touches.down[index].1, now);
        touches.travelled += distance(before, now);
        if let Some((edit, at)) = touches.held.as_ref().zip(self.point_at(now)) {
            if touches.travelled >= CLICK_PIXELS {
                self.app.slide(edit.key, edit.value_at(at));
            }
            return;
        }
        if let Some(((ap, _), at)) = touches.carried.zip(self.point_at(now)) {
            if touches.travelled >= CLICK_PIXELS {
                self.preview(ap, at);
            }
            return;
        }
        // With one finger on the whole map, a swipe scrolls the page.
        let scrolls = event.pointer_type() == "touch"
            && touches.down.len() == 1
            && self.app.camera.get_untracked().is_none();
        if touches.travelled < CLICK_PIXELS || scrolls {
            return;
        }
        let share = 1.0 / touches.down.len() as f64;
        self.move_camera(|viewport| viewport.panned((now.0 - before.0) * share, (now.1 - before.1) * share));
        if let [a, b] = touches.down[..] {
            let other = if index == 0 { b.1 } else { a.1 };
            let factor = distance(now, other).max(1.0) / distance(before, other).max(1.0);
            self.move_camera(|viewport| {
                viewport.zoomed(factor, (now.0.midpoint(other.0), now.1.midpoint(other.1)))
            });
        }
    }

    /// `pane` is `None` if the browser has taken the gesture over.
    pub fn release(self, event: &PointerEvent, pane: Option<usize>) {
        let mut touches = self.touches.write_value();
        let was_click = touches.down.len() == 1 && touches.travelled < CLICK_PIXELS;
        touches.down.retain(|&(id, _)| id != event.pointer_id());
        let (carried, at) = (touches.carried.take().filter(|_| !was_click), self.point_at(pixel(event)));
        let held = touches.held.take();
        let edit =
            if was_click { pane.and_then(|pane| self.edit_at(pixel(event), pane, false)) } else { held };
        if let Some(edit) = edit {
            let value =
                at.filter(|_| pane.is_some()).map_or_else(|| edit.value.clone(), |at| edit.value_at(at));
            self.app.settle(edit.key, &value);
        } else if let Some((ap, from)) = carried {
            self.preview(ap, from);
            if let Some(at) = at.filter(|_| pane.is_some()) {
                (self.mover.place)(self.app, Placing::Moved(ap), at);
            }
        } else if let Some((placing, at)) =
            self.app.placing.get().zip(at).filter(|_| was_click && pane.is_some())
        {
            (self.mover.place)(self.app, placing, at);
        } else if let Some(pane) = pane.filter(|_| was_click) {
            let item = self.item_at(pixel(event), pane);
            self.app.select(self.node_at(pixel(event), pane).filter(|_| item.is_none()));
            self.app.item.update(|picked| *picked = item.filter(|_| *picked != item));
            self.app.pane.set(pane);
        }
    }

    /// The nearest node within reach. A mobile that stands on an AP's card wins when it is hit closely.
    fn node_at(self, at: Pixel, pane: usize) -> Option<NodeId> {
        let (viewport, picture) = (self.viewport.get_untracked()?, self.app.picture.read_untracked());
        let gap = |node: &Node| {
            let from_centre = distance(viewport.pixel(node.at), at);
            match node.body {
                Body::Mobile | Body::Taxi => from_centre,
                _ if node.half_height.is_some() => {
                    let ((x, y), (half_width, half_height)) =
                        (viewport.pixel(node.at), half_sides(&viewport, node));
                    ((at.0 - x).abs() - half_width).max((at.1 - y).abs() - half_height).max(0.0)
                }
                _ => (from_centre - store_radius(&viewport, node)).max(from_centre.min(REACH_PIXELS / 2.0)),
            }
        };
        let gaps = picture.frames.get(pane)?.nodes.iter().map(|node| (gap(node), node.id));
        gaps.filter(|&(gap, _)| gap <= REACH_PIXELS * viewport.size.zoom)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, id)| id)
    }

    pub fn key(self, event: &KeyboardEvent) {
        // While presenting, the plain arrows are the remote's.
        let is_remote = self.app.presenting.get() && event.key().starts_with("Arrow") && !event.shift_key();
        if event.ctrl_key() || event.meta_key() || event.alt_key() || is_remote {
            return;
        }
        let pan = |dx: f64, dy: f64| {
            self.move_camera(|viewport| viewport.panned(dx * KEY_PAN_PIXELS, dy * KEY_PAN_PIXELS))
        };
        match &*event.key().to_lowercase() {
            "arrowleft" => pan(1.0, 0.0),
            "arrowright" => pan(-1.0, 0.0),
            "arrowup" => pan(0.0, 1.0),
            "arrowdown" => pan(0.0, -1.0),
            "+" | "=" => self.zoom(ZOOM_STEP),
            "-" => self.zoom(1.0 / ZOOM_STEP),
            "0" => self.app.camera.set(None),
            "n" => self.select_neighbour(true),
            "p" => self.select_neighbour(false),
            "enter" => match self.app.placing.get().zip(self.viewport.get()) {
                // The keyboard places an AP in the middle of the pane.
                Some((placing, Viewport { camera, .. })) => {
                    (self.mover.place)(self.app, placing, Point::new(camera.x as f32, camera.y as f32))
                }
                None => return,
            },
            "escape" if self.app.placing.read().is_some() => self.app.placing.set(None),
            "escape" if self.app.selected.read().is_some() || self.app.item.read().is_some() => {
                self.app.clear_selection()
            }
            _ => return,
        }
        event.prevent_default();
    }

    fn select_neighbour(self, forward: bool) {
        let drawn = self.app.picture.with_untracked(|picture| {
            picture
                .frames
                .iter()
                .take(1)
                .flat_map(|frame| &frame.nodes)
                .map(|node| node.id)
                .collect::<Vec<_>>()
        });
        let present = drawn.iter().position(|&node| Some(node) == self.app.selected.get_untracked());
        let next =
            present.map_or(0, |index| (index + if forward { 1 } else { drawn.len() - 1 }) % drawn.len());
        self.app.select(drawn.get(next).copied());
    }
}
