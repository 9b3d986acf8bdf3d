//! What stays the same through a run: the map's bounds, its caption, and the notes on its data.

use std::sync::{Arc, OnceLock};

use edgelab_kit::contract::Settings;
use edgelab_kit::data::DataKind;
use edgelab_kit::error::Result;
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::mobility::placement::place_aps;
use edgelab_kit::mobility::source::Source;
use edgelab_kit::view::{Clock, NodeKind, Scene, TimeUnit};

use super::board::Board;
use super::charts;
use crate::opportunistic::rules::demand;
use crate::opportunistic::rules::world::{OpportunisticWorld, ap_count};
use crate::opportunistic::schemes::{SCHEMES, Scheme};

/// The map is fitted around this many places that the phones pass, however few APs there are.
const FITTED_PLACES: usize = 80;
/// With less time than this, large caches are still filling.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;
const LARGE_CACHE_BYTES: u64 = 1_000_000_000;

/// Those that are compared. A user's own policy has no APs.
fn built_in(settings: &Settings) -> impl Iterator<Item = &'static Scheme> {
    SCHEMES.iter().filter(|scheme| settings.compares(scheme.info.key))
}

pub fn has_aps(settings: &Settings) -> bool {
    let any = settings.optional_number("aps_per_mobile").unwrap_or(settings.number("ap_count")) > 0.0;
    any && built_in(settings).any(Scheme::has_aps)
}

pub fn pushes(settings: &Settings) -> bool {
    has_aps(settings) && built_in(settings).any(|scheme| scheme.push.is_some())
}

/// A world, with what showing it takes.
#[derive(Clone)]
pub struct Stage {
    pub world: Arc<OpportunisticWorld>,
    /// Minutes, and the share of requests whose patience is no longer.
    pub patience_curve: Vec<(f32, f32)>,
    map: OnceLock<Rect>,
    caption: String,
    notes: Vec<String>,
}

impl Stage {
    pub fn new(world: OpportunisticWorld, settings: &Settings, source: &Source) -> Result<Self> {
        let (mut notes, wanted) = (source.notes.clone(), ap_count(settings, &world.movement)?);
        if world.aps.len() < wanted {
            let spacing = settings.number("ap_spacing");
            notes.push(format!("Only {} of {wanted} APs fit {spacing} m apart.", world.aps.len()));
        }
        if wanted == 0 && settings.data_ref(DataKind::Aps).is_some() {
            notes.push("`ap_count` is 0, so none of the listed APs is used. Raise it.".into());
        }
        if settings.text("demand") == "fares" && !demand::has_fares(&world.movement) {
            notes.push("This mobility has no fares, so the phones ask at random times.".into());
        }
        let patience_curve = charts::patience_curve(&world.owners);
        Ok(Self {
            world: Arc::new(world),
            patience_curve,
            map: OnceLock::new(),
            caption: source.caption(),
            notes,
        })
    }

    /// For a world that differs from this one's only in tuning.
    pub fn with_world(&self, world: OpportunisticWorld) -> Self {
        Self { world: Arc::new(world), ..self.clone() }
    }

    fn map(&self) -> Rect {
        let OpportunisticWorld { movement, seed, aps, config, .. } = &*self.world;
        *self.map.get_or_init(|| {
            let places = [place_aps(movement, FITTED_PLACES, 0.0, *seed), aps.clone()].concat();
            movement.bounds_with(&places, config.range as f32)
        })
    }

    pub(super) fn board(&self) -> Option<Board> {
        Board::beside(self.map(), &self.world)
    }

    pub fn clock(&self) -> Clock {
        let world = &self.world;
        Clock {
            end: world.end(),
            unit: TimeUnit::Seconds,
            ticks_per_unit: world.ticks_per_step() as f64 / f64::from(world.config.step_seconds),
            pace: 1.0,
            speed: 16,
            shows_ticks: false,
        }
    }

    pub fn scene(&self) -> Scene {
        let world = &self.world;
        let aps = (!world.aps.is_empty()).then_some((NodeKind::Ap, world.aps.len() as u32));
        Scene {
            caption: self.caption.clone(),
            bounds: self.board().map_or(self.map(), |board| board.bounds()),
            backdrop: Some(world.movement.backdrop.clone()),
            actions: Vec::new(),
            spacing: 2.0 * world.config.range as f32,
            census: [(NodeKind::Phone, world.owners.len() as u32)].into_iter().chain(aps).collect(),
            clock: self.clock(),
        }
    }

    pub fn notes(&self) -> Vec<String> {
        let OpportunisticWorld { config, movement, .. } = &*self.world;
        let is_large = config.capacity > LARGE_CACHE_BYTES && !config.starts_filled;
        let note = "Caches this large take days to fill, so a short run understates pushing.";
        let short_run = (is_large && movement.seconds < SHORT_RUN_SECONDS).then(|| note.to_owned());
        self.notes.iter().cloned().chain(short_run).collect()
    }
}
