//! What stays the same through a run.

use edgelab_kit::view::{Clock, NodeKind, Scene, TimeUnit};

use crate::streaming::rules::config::Config;
use crate::streaming::rules::world::StreamingWorld;

/// With less time than this, the tables are still mostly empty.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;

pub(crate) fn clock(world: &StreamingWorld) -> Clock {
    Clock {
        end: world.ticks(),
        unit: TimeUnit::Seconds,
        ticks_per_unit: world.mobiles() as f64,
        pace: 1.0,
        speed: 8,
        shows_ticks: false,
    }
}

pub(crate) fn scene(world: &StreamingWorld) -> Scene {
    Scene {
        caption: world.caption.clone(),
        bounds: world.movement.bounds_with(&world.aps, world.config.ap_spacing as f32),
        backdrop: Some(world.movement.backdrop.clone()),
        actions: Vec::new(),
        spacing: world.config.ap_spacing as f32,
        census: vec![
            (NodeKind::Ap, world.aps.len() as u32),
            (NodeKind::Mobile, world.itineraries.len() as u32),
        ],
        clock: clock(world),
    }
}

pub(crate) fn notes(world: &StreamingWorld) -> Vec<String> {
    let mut notes = world.notes.clone();
    let Config { ap_count, ap_spacing, .. } = world.config;
    if world.aps.len() < ap_count && world.config.edits.is_empty() {
        notes.push(format!("Only {} of {ap_count} APs fit {ap_spacing} m apart.", world.aps.len()));
    }
    if world.movement.seconds < SHORT_RUN_SECONDS {
        notes.push(
            "A short run starves pop-cache and user-predict of history, and so flatters net-predict.".into(),
        );
    }
    notes
}
