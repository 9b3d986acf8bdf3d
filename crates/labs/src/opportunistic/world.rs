//! The phones, APs, contacts and requests that all compared schemes share.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Model, World, check_memory};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::{Data, DataKind};
use edgelab_kit::error::{Error, Result};
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::mobility::contacts::{Contacts, Search, Searched};
use edgelab_kit::mobility::movement::Movement;
use edgelab_kit::mobility::placement::place_aps;
use edgelab_kit::mobility::source::Source;
use edgelab_kit::view::{Clock, NodeKind, Scene, TimeUnit};

use super::catalogue::SMALLEST_BYTES;
use super::config::Config;
use super::demand::{self, Owner, Request};
use super::params::MAX_APS;
use super::run::Run;
use super::{charts, schemes};

/// In a phone's cache, with its policy's notes.
const BYTES_PER_HELD_ITEM: f64 = 90.0;
/// The map is fitted around this many places that the phones pass, however few APs there are.
const FITTED_PLACES: usize = 80;
const PROGRESS_STEPS: u32 = 64;
/// With less time than this, large caches are still filling.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;
const LARGE_CACHE_BYTES: u64 = 1_000_000_000;

/// A tick is one phone's turn. In each step every phone has a turn to ask, and then one to be pushed to.
#[derive(Clone)]
pub(super) struct OpportunisticWorld {
    pub config: Config,
    pub seed: u64,
    pub movement: Arc<Movement>,
    pub aps: Vec<Point>,
    pub owners: Arc<[Owner]>,
    pub contacts: Arc<Contacts>,
    /// Minutes, and the share of requests whose patience is no longer.
    pub patience_curve: Vec<(f32, f32)>,
    caption: String,
    notes: Vec<String>,
}

pub fn build(settings: &Settings, seed: u64, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    Ok(Arc::new(make(settings, seed, data, progress)?))
}

pub(super) fn make(
    settings: &Settings,
    seed: u64,
    data: &Data,
    progress: Progress,
) -> Result<OpportunisticWorld> {
    let (config, source) = (Config::new(settings)?, Source::new(settings, data)?);
    source.check_memory(size_of::<Request>() as f64 * settings.number("requests_per_day") / 86_400.0)?;
    let movement = source.movement(seed, progress)?;
    let mut notes = source.notes.clone();

    progress("Placing APs", 0.0);
    let (ap_count, spacing) = (ap_count(settings, &movement)?, settings.number("ap_spacing"));
    let aps = source.aps(&movement, ap_count, spacing, seed)?;
    if aps.len() < ap_count {
        notes.push(format!("Only {} of {ap_count} APs fit {spacing} m apart.", aps.len()));
    }
    if ap_count == 0 && settings.data_ref(DataKind::Aps).is_some() {
        notes.push("`ap_count` is 0, so none of the listed APs is used. Raise it.".into());
    }
    let wants_fares = settings.text("demand") == "fares";
    let by_fares = wants_fares && demand::has_fares(&movement);
    if wants_fares && !by_fares {
        notes.push("This mobility has no fares, so the phones ask at random times.".into());
    }
    let owners = demand::owners(settings, &movement, config.catalogue, by_fares, seed);
    let scheme_bytes = scheme_bytes(settings, &config, &movement, &owners, aps.len());

    let (steps, mut ever_online) = (config.step_at(movement.seconds), false);
    let world = OpportunisticWorld::new(config, seed, movement, aps, owners, |searched| {
        ever_online |= searched.online > 0;
        if searched.step % PROGRESS_STEPS == 0 {
            progress("Finding contacts", f64::from(searched.step) / f64::from(steps));
        }
        // A growing list may have taken twice the room that it needs.
        check_memory(scheme_bytes + 2.0 * searched.bytes)
    })?;
    if !ever_online {
        return Err(source.nobody_online());
    }
    Ok(OpportunisticWorld { caption: source.caption(), notes, ..world })
}

fn ap_count(settings: &Settings, movement: &Movement) -> Result<usize> {
    let Some(ratio) = settings.optional_number("aps_per_mobile") else {
        return Ok(settings.number("ap_count") as usize);
    };
    let count = libm::round(ratio * movement.tracks.len() as f64);
    if count > f64::from(MAX_APS) {
        let message =
            format!("`aps_per_mobile` gives {count} APs, and the limit is {MAX_APS}. Set it lower.");
        return Err(Error::at("aps_per_mobile", message));
    }
    Ok(count as usize)
}

/// The most that the compared schemes' caches and counts can come to.
fn scheme_bytes(
    settings: &Settings,
    config: &Config,
    movement: &Movement,
    owners: &[Owner],
    aps: usize,
) -> f64 {
    let (phones, items) = (owners.len() as f64, f64::from(config.catalogue.items));
    let requests = owners.iter().map(|owner| owner.requests.len()).sum::<usize>() as f64;
    let fitting = |bytes: u64| items.min((bytes / SMALLEST_BYTES) as f64);
    let at_start = if config.starts_filled { fitting(config.capacity) } else { 0.0 };
    let receivable = fitting(config.step_bytes * u64::from(config.step_at(movement.seconds))).min(requests);
    let of_scheme = |key: &String| {
        let scheme = schemes::built_in(key);
        let gained = if scheme.push.is_some() { receivable } else { requests / phones };
        let held = fitting(scheme.capacity(config)).min(at_start + gained);
        phones * (held * BYTES_PER_HELD_ITEM + items / 4.0) + aps as f64 * items.min(requests) * 32.0
    };
    settings.schemes().iter().map(of_scheme).sum()
}

impl OpportunisticWorld {
    pub fn new(
        config: Config,
        seed: u64,
        movement: Movement,
        aps: Vec<Point>,
        owners: Vec<Owner>,
        after_step: impl FnMut(Searched) -> Result<()>,
    ) -> Result<Self> {
        let steps = 0..config.step_at(movement.seconds);
        let search = Search { range: config.range, step_seconds: config.step_seconds, steps };
        let contacts = Arc::new(Contacts::find(&movement, &aps, search, after_step)?);
        let (patience_curve, (caption, notes)) = (charts::patience_curve(&owners), Default::default());
        let (movement, owners) = (Arc::new(movement), owners.into());
        Ok(Self { config, seed, movement, aps, owners, contacts, patience_curve, caption, notes })
    }

    pub fn steps(&self) -> u32 {
        self.config.step_at(self.movement.seconds)
    }

    pub fn ticks_per_step(&self) -> u64 {
        2 * self.owners.len() as u64
    }

    pub fn owner(&self, phone: u16) -> &Owner {
        &self.owners[usize::from(phone)]
    }

    fn bounds(&self) -> Rect {
        let places = [place_aps(&self.movement, FITTED_PLACES, 0.0, self.seed), self.aps.clone()].concat();
        self.movement.bounds_with(&places, self.config.range as f32)
    }
}

impl World for OpportunisticWorld {
    fn clock(&self) -> Clock {
        Clock {
            end: u64::from(self.steps()) * self.ticks_per_step(),
            unit: TimeUnit::Seconds,
            ticks_per_unit: self.ticks_per_step() as f64 / f64::from(self.config.step_seconds),
            pace: 1.0,
            speed: 16,
            shows_ticks: false,
        }
    }

    fn scene(&self) -> Scene {
        let aps = (!self.aps.is_empty()).then_some((NodeKind::Ap, self.aps.len() as u32));
        Scene {
            caption: self.caption.clone(),
            bounds: self.bounds(),
            backdrop: Some(self.movement.backdrop.clone()),
            actions: Vec::new(),
            spacing: 2.0 * self.config.range as f32,
            census: [(NodeKind::Phone, self.owners.len() as u32)].into_iter().chain(aps).collect(),
            clock: self.clock(),
        }
    }

    fn notes(&self) -> Vec<String> {
        let is_large = self.config.capacity > LARGE_CACHE_BYTES && !self.config.starts_filled;
        let note = "Caches this large take days to fill, so a short run understates pushing.";
        let short_run = (is_large && self.movement.seconds < SHORT_RUN_SECONDS).then(|| note.to_owned());
        self.notes.iter().cloned().chain(short_run).collect()
    }

    fn retuned(&self, settings: &Settings) -> Option<Arc<dyn World>> {
        let config = Config::new(settings).ok()?;
        let bytes = scheme_bytes(settings, &config, &self.movement, &self.owners, self.aps.len());
        check_memory(bytes).ok()?;
        Some(Arc::new(Self { config, ..self.clone() }))
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        Box::new(Run::new(self, schemes::built_in(scheme)))
    }
}
