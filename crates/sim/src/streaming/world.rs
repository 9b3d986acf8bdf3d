//! The mobiles, APs and requests that all compared schemes share.

use std::sync::{Arc, OnceLock};

use super::batch::{ApByAp, Visit, visits_by_ap};
use super::config::Config;
use super::itinerary::Itinerary;
use super::schemes;
use super::stepped::Stepped;
use crate::data::Data;
use crate::error::{Error, Result};
use crate::geometry::{Point, Rect};
use crate::mobility::association::associate;
use crate::mobility::movement::Movement;
use crate::mobility::placement::place_aps;
use crate::mobility::source::Source;
use crate::model::{Batch, Model, World};
use crate::progress::Progress;
use crate::random::{Random, Weighted};
use crate::scenario::Scenario;
use crate::view::{Clock, NodeKind, Scene};

/// Prefetch messages and prediction tables, as measured on the whole cab trace.
const BYTES_PER_MOBILE_SECOND: f64 = 1.0;
/// With less time than this, the tables are still mostly empty.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;

/// A tick is one mobile's turn in one second. Within a second, mobiles take their turns in order.
pub(super) struct StreamingWorld {
    pub config: Config,
    pub movement: Movement,
    pub aps: Vec<Point>,
    pub itineraries: Vec<Itinerary>,
    visits: OnceLock<Vec<Vec<Visit>>>,
    caption: String,
    notes: Vec<String>,
}

pub(super) fn build(
    scenario: &Scenario,
    seed: u64,
    data: &Data,
    progress: Progress,
) -> Result<Arc<dyn World>> {
    let (config, source) = (Config::new(scenario)?, Source::new(scenario, data)?);
    let file_bytes_per_second = 4.0 / (config.pace.chunk_seconds() * f64::from(config.file_chunks));
    source.check_memory(BYTES_PER_MOBILE_SECOND + file_bytes_per_second)?;

    let movement = source.movement(seed, progress)?;
    progress("Placing APs", 0.0);
    let aps = place_aps(&movement, config.ap_count, config.ap_spacing, seed);
    let world = (!aps.is_empty()).then(|| StreamingWorld::new(config, movement, aps, seed, progress));
    let Some(mut world) =
        world.filter(|world| world.itineraries.iter().any(|mobile| !mobile.stays.is_empty()))
    else {
        return Err(Error::at(
            if scenario.uses_trace() { "region" } else { "hours" },
            "no mobile is ever online in this run: that needs two fixes at most 600 s apart, inside `region` \
             and within `start_hour` and `hours`.",
        ));
    };
    (world.caption, world.notes) = (source.caption(), source.notes);
    Ok(Arc::new(world))
}

impl StreamingWorld {
    pub fn new(config: Config, movement: Movement, aps: Vec<Point>, seed: u64, progress: Progress) -> Self {
        let popularity = Weighted::zipf(config.files, config.zipf);
        let itinerary = |(stays, mobile)| {
            Itinerary::new(stays, &config, &popularity, Random::stream(seed, "requests", mobile))
        };
        let itineraries = associate(&movement, &aps, progress).into_iter().zip(0..).map(itinerary).collect();
        let (visits, caption, notes) = Default::default();
        Self { config, movement, aps, itineraries, visits, caption, notes }
    }

    pub fn clock(&self) -> Clock {
        let ticks_per_second = self.itineraries.len() as u64;
        Clock { end: u64::from(self.movement.seconds) * ticks_per_second, ticks_per_second }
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
    fn scene(&self) -> Scene {
        let region = self.movement.region;
        let around_aps =
            Rect::around(self.aps.iter().copied()).map(|rect| rect.grown(self.config.ap_spacing as f32));
        let is_imported = self.movement.tracks.iter().any(|track| !track.name.is_empty());
        Scene {
            caption: self.caption.clone(),
            bounds: around_aps.filter(|_| is_imported).unwrap_or(region),
            backdrop: self.movement.backdrop.clone(),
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
}
