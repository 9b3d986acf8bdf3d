//! What stays the same through a run.

use edgelab_kit::view::{Clock, NodeKind, Scene, TimeUnit};

use super::picture::road;
use crate::streaming::rules::config::Config;
use crate::streaming::rules::world::StreamingWorld;
use edgelab_kit::view::backdrop::{Shape, ShapeKind};

/// With less time than this, the tables are still mostly empty.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;

pub(crate) fn clock(world: &StreamingWorld) -> Clock {
    Clock {
        end: world.ticks(),
        unit: TimeUnit::Seconds,
        ticks_per_unit: world.mobiles() as f64,
        pace: 1.0,
        speed: if road::shows(world) { 2 } else { 8 },
        shows_ticks: false,
    }
}

pub(crate) fn scene(world: &StreamingWorld) -> Scene {
    let mut backdrop = world.movement.backdrop.clone();
    let border = |corners: &Vec<_>| Shape {
        kind: ShapeKind::Cell,
        points: corners.iter().chain(corners.first()).copied().collect(),
    };
    backdrop.shapes.extend(world.cells().iter().map(border));
    let map = Scene {
        caption: world.caption.clone(),
        bounds: world.movement.bounds_with(&world.aps, world.config.ap_spacing as f32),
        backdrop: Some(backdrop),
        actions: Vec::new(),
        spacing: world.config.ap_spacing as f32,
        census: vec![
            (NodeKind::Ap, world.aps.len() as u32),
            (NodeKind::Mobile, world.itineraries.len() as u32),
        ],
        clock: clock(world),
    };
    if road::shows(world) {
        Scene { bounds: road::BOUNDS, backdrop: None, spacing: road::STRETCH, ..map }
    } else {
        map
    }
}

pub(crate) fn notes(world: &StreamingWorld) -> Vec<String> {
    let mut notes = world.notes.clone();
    let Config { ap_count, ap_spacing, .. } = world.config;
    if world.aps.len() < ap_count && world.config.edits.is_empty() {
        notes.push(format!("Only {} of {ap_count} APs fit {ap_spacing} m apart.", world.aps.len()));
    }
    if world.movement.seconds < SHORT_RUN_SECONDS && !world.config.is_on_ring {
        notes.push(
            "A short run starves the popularity cache and user prediction of history, and so flatters network prediction.".into(),
        );
    }
    notes
}
