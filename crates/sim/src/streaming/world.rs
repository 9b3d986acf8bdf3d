//! The mobiles, APs and requests that all compared schemes share.

use std::sync::{Arc, OnceLock};

use super::batch::{ApByAp, Visit, visits_by_ap};
use super::config::Config;
use super::itinerary::Itinerary;
use super::schemes;
use super::stepped::Stepped;
use crate::data::Data;
use crate::error::Result;
use crate::geometry::Point;
use crate::mobility::association::associate;
use crate::mobility::movement::Movement;
use crate::mobility::source::Source;
use crate::model::{Batch, Model, World};
use crate::progress::Progress;
use crate::random::{Random, Weighted};
use crate::scenario::Scenario;
use crate::view::{Clock, NodeKind, Scene, TimeUnit};

/// Prefetch messages and prediction tables, as measured on the whole cab trace.
const BYTES_PER_MOBILE_SECOND: f64 = 1.0;
/// With less time than this, the tables are still mostly empty.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;

/// A tick is one mobile's turn in one second. Within a second, mobiles take their turns in order.
#[derive(Clone)]
pub(super) struct StreamingWorld {
    pub config: Config,
    pub movement: Arc<Movement>,
    pub aps: Vec<Point>,
    pub itineraries: Arc<[Itinerary]>,
    visits: Arc<OnceLock<Vec<Vec<Visit>>>>,
    caption: String,
    notes: Vec<String>,
}

pub(crate) fn build(
    scenario: &Scenario,
    seed: u64,
    data: &Data,
    progress: Progress,
) -> Result<Arc<dyn World>> {
    let (config, source) = (Config { seed, ..Config::new(scenario)? }, Source::new(scenario, data)?);
    let file_seconds = config.pace.chunk_seconds() * f64::from(config.file_chunks);
    source.check_memory(BYTES_PER_MOBILE_SECOND + size_of::<u32>() as f64 / file_seconds)?;

    let movement = source.movement(seed, progress)?;
    progress("Placing APs", 0.0);
    let aps = source.aps(&movement, config.ap_count, config.ap_spacing, seed)?;
    let stays = if aps.is_empty() { Vec::new() } else { associate(&movement, &aps, progress) };
    if stays.iter().all(Vec::is_empty) {
        return Err(source.nobody_online());
    }
    let popularity = Weighted::zipf(config.files, config.zipf);
    let itinerary = |(stays, mobile)| {
        let mut random = Random::stream(seed, "requests", mobile);
        // Streams that all began with the run would ask for the same chunk numbers in the same seconds.
        let head_start = random.below(libm::ceil(file_seconds) as u32);
        Itinerary::new(stays, head_start, &config, &popularity, random)
    };
    let itineraries = stays.into_iter().zip(0..).map(itinerary).collect();
    let world = StreamingWorld::new(config, movement, aps, itineraries);
    Ok(Arc::new(StreamingWorld { caption: source.caption(), notes: source.notes, ..world }))
}

impl StreamingWorld {
    pub fn new(config: Config, movement: Movement, aps: Vec<Point>, itineraries: Vec<Itinerary>) -> Self {
        let (visits, caption, notes) = Default::default();
        Self {
            config,
            movement: movement.into(),
            aps,
            itineraries: itineraries.into(),
            visits,
            caption,
            notes,
        }
    }

    /// Also the ticks in a second.
    pub fn mobiles(&self) -> u64 {
        self.itineraries.len() as u64
    }

    pub fn itinerary(&self, mobile: u16) -> &Itinerary {
        &self.itineraries[usize::from(mobile)]
    }

    /// The stays at an AP, in the order in which they begin.
    pub fn visits(&self, ap: usize) -> &[Visit] {
        &self.visits.get_or_init(|| visits_by_ap(self))[ap]
    }
}

impl World for StreamingWorld {
    fn clock(&self) -> Clock {
        Clock {
            end: u64::from(self.movement.seconds) * self.mobiles(),
            unit: TimeUnit::Seconds,
            ticks_per_unit: self.mobiles() as f64,
            pace: 1.0,
            speed: 8,
            shows_ticks: false,
        }
    }

    fn scene(&self) -> Scene {
        Scene {
            caption: self.caption.clone(),
            bounds: self.movement.bounds_with(&self.aps, self.config.ap_spacing as f32),
            backdrop: Some(self.movement.backdrop.clone()),
            actions: Vec::new(),
            spacing: self.config.ap_spacing as f32,
            census: vec![
                (NodeKind::Ap, self.aps.len() as u32),
                (NodeKind::Mobile, self.itineraries.len() as u32),
            ],
            clock: self.clock(),
        }
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = self.notes.clone();
        let Config { ap_count, ap_spacing, .. } = self.config;
        if self.aps.len() < ap_count {
            notes.push(format!("Only {} of {ap_count} APs fit {ap_spacing} m apart.", self.aps.len()));
        }
        if self.movement.seconds < SHORT_RUN_SECONDS {
            notes.push(
                "A short run starves pop-cache and user-predict of history, and so flatters net-predict."
                    .into(),
            );
        }
        notes
    }

    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model> {
        Box::new(Stepped::new(self, schemes::find(scheme)))
    }

    fn batch(self: Arc<Self>, scheme: &str, viewable: bool) -> Box<dyn Batch> {
        Box::new(ApByAp::new(self, schemes::find(scheme), viewable))
    }

    fn batch_after(self: Arc<Self>, scheme: &str, warm_up: u64) -> Option<Box<dyn Batch>> {
        let second = (warm_up / self.mobiles()) as u32;
        Some(Box::new(ApByAp::new(self, schemes::find(scheme), false).counting_from(second)))
    }

    fn retuned(&self, scenario: &Scenario) -> Option<Arc<dyn World>> {
        Some(Arc::new(Self { config: Config::new(scenario).ok()?, ..self.clone() }))
    }
}
