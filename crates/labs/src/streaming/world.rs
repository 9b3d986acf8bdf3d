//! The mobiles, APs and requests that all compared schemes share.

use std::sync::{Arc, OnceLock};

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{Batch, Model, World, check_memory, stepwise};
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;
use edgelab_kit::math::geometry::Point;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::mobility::association::associate;
use edgelab_kit::mobility::contacts::Contacts;
use edgelab_kit::mobility::movement::Movement;
use edgelab_kit::mobility::source::Source;
use edgelab_kit::view::{Clock, NodeKind, Scene, TimeUnit};

use super::arena::edits::{self, ApEdit, Equipment};
use super::arena::gateways::Gateways;
use super::arena::parts::{Parts, Sharing};
use super::arena::phones::find_contacts;
use super::batch::ApByAp;
use super::config::{Backhaul, Config, chunks_in, crossing_microseconds};
use super::itinerary::Itinerary;
use super::schemes;
use super::state::State;
use super::stepped::Stepped;
use super::visits::{Visit, visits_by_ap};

/// What a request adds to the counters of a run that keeps all APs live.
const BYTES_PER_LIVE_REQUEST: f64 = 14.0;
/// With less time than this, the tables are still mostly empty.
const SHORT_RUN_SECONDS: u32 = 7 * 86_400;

/// A tick is one mobile's turn in one second. Within a second, mobiles take their turns in order.
#[derive(Clone)]
pub(super) struct StreamingWorld {
    pub config: Config,
    pub movement: Arc<Movement>,
    pub aps: Vec<Point>,
    /// By AP.
    equipment: Vec<Equipment>,
    pub gateways: Gateways,
    pub itineraries: Arc<[Itinerary]>,
    /// Between phones, if any composed scheme has them share.
    pub contacts: Option<Arc<Contacts>>,
    visits: Arc<OnceLock<Vec<Vec<Visit>>>>,
    caption: String,
    notes: Vec<String>,
}

pub fn build(settings: &Settings, seed: u64, data: &Data, progress: Progress) -> Result<Arc<dyn World>> {
    let (config, source) = (Config { seed, ..Config::new(settings)? }, Source::new(settings, data)?);
    let file_seconds = config.pace.chunk_seconds() * f64::from(config.file_chunks);
    let compared: Vec<Parts> = settings.schemes().iter().map(|key| schemes::find(key, &config)).collect();
    let hungriest = compared.iter().map(|parts| bytes_per_second(parts, &config)).fold(1.0, f64::max);
    source.check_memory(hungriest + size_of::<u32>() as f64 / file_seconds)?;

    let movement = source.movement(seed, progress)?;
    progress("Placing APs", 0.0);
    let mut aps = source.aps(&movement, config.ap_count, config.ap_spacing, seed)?;
    if !aps.is_empty() {
        edits::apply(&config.edits, &mut aps)?;
    }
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
    let mut world = StreamingWorld::new(config, movement, aps, itineraries);
    if compared.iter().any(Parts::is_filled_beforehand) {
        let catalogue = world.config.files * world.config.file_chunks;
        let chunks = (0..world.aps.len() as u16).map(|ap| f64::from(world.capacity(ap).min(catalogue)));
        check_memory(chunks.sum::<f64>() * size_of::<u32>() as f64)?;
    }
    if world.config.composed.iter().any(|(_, parts)| parts.sharing != Sharing::Off) {
        let contacts = find_contacts(&world.movement, settings.number("phone_range"), |done, bytes| {
            progress("Finding phones in range", done);
            check_memory(bytes)
        });
        world.contacts = Some(Arc::new(contacts?));
    }
    Ok(Arc::new(StreamingWorld { caption: source.caption(), notes: source.notes, ..world }))
}

/// Roughly what a whole run takes for each second that a mobile is online.
fn bytes_per_second(parts: &Parts, config: &Config) -> f64 {
    if needs_network(parts, config) {
        BYTES_PER_LIVE_REQUEST / config.pace.chunk_seconds()
    } else {
        parts.prefetching.map_or(0.0, |prefetching| prefetching.bytes_per_second)
    }
}

fn needs_network(parts: &Parts, config: &Config) -> bool {
    let Backhaul { chunk_microseconds, latency, origin_latency, gateway_capacity, .. } = config.backhaul;
    parts.couples_aps()
        || chunk_microseconds + latency + origin_latency + gateway_capacity > 0
        || config.edits.iter().any(|edit| matches!(edit, ApEdit::Backhaul(..)))
}

impl StreamingWorld {
    pub fn new(config: Config, movement: Movement, aps: Vec<Point>, itineraries: Vec<Itinerary>) -> Self {
        let (visits, caption, notes) = Default::default();
        Self {
            equipment: (1..=aps.len() as u32).map(|ap| ApEdit::equipment_of(&config.edits, ap)).collect(),
            gateways: Gateways::new(&aps, config.gateway_span),
            contacts: None,
            config,
            movement: movement.into(),
            aps,
            itineraries: itineraries.into(),
            visits,
            caption,
            notes,
        }
    }

    /// An AP's storage, in chunks.
    pub fn capacity(&self, ap: u16) -> u32 {
        let own = self.equipment[usize::from(ap)].storage_gb;
        own.map_or(self.config.capacity, |gigabytes| chunks_in(gigabytes, self.config.chunk_mb))
    }

    /// The part of that which a scheme with a prefetcher keeps for it.
    pub fn buffer_capacity(&self, ap: u16) -> u32 {
        libm::round(f64::from(self.capacity(ap)) * self.config.buffer_share) as u32
    }

    /// A chunk's microseconds on an AP's backhaul; 0 if that is unlimited.
    pub fn chunk_time(&self, ap: u16) -> u64 {
        let (own, config) = (self.equipment[usize::from(ap)].backhaul_mbps, &self.config);
        own.map_or(config.backhaul.chunk_microseconds, |mbps| crossing_microseconds(mbps, config.chunk_mb))
    }

    pub fn needs_network(&self, parts: &Parts) -> bool {
        needs_network(parts, &self.config)
    }

    fn state(self: Arc<Self>, scheme: &str) -> State {
        let parts = schemes::find(scheme, &self.config);
        State::new(self, parts)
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
        &self.visits.get_or_init(|| visits_by_ap(&self.itineraries, self.aps.len()))[ap]
    }
}

fn fastest_route(state: State, viewable: bool) -> Box<dyn Batch> {
    match state.network {
        Some(_) => stepwise(state.world.clock().end, Box::new(Stepped::new(state))),
        None => Box::new(ApByAp::new(state, viewable)),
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
        if self.aps.len() < ap_count && self.config.edits.is_empty() {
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
        Box::new(Stepped::new(self.state(scheme)))
    }

    fn batch(self: Arc<Self>, scheme: &str, viewable: bool) -> Box<dyn Batch> {
        fastest_route(self.state(scheme), viewable)
    }

    fn batch_after(self: Arc<Self>, scheme: &str, warm_up: u64) -> Option<Box<dyn Batch>> {
        let second = (warm_up / self.mobiles()) as u32;
        Some(fastest_route(self.state(scheme).counting_from(second), false))
    }

    fn retuned(&self, settings: &Settings) -> Option<Arc<dyn World>> {
        let config = Config { seed: self.config.seed, ..Config::new(settings).ok()? };
        Some(Arc::new(Self { config, ..self.clone() }))
    }
}
