//! The mobiles, APs and requests that all compared schemes share.

use std::sync::{Arc, OnceLock};

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::memory;
use edgelab_kit::contract::progress::Progress;
use edgelab_kit::data::Data;
use edgelab_kit::demand::Shifts;
use edgelab_kit::error::{Error, Result};
use edgelab_kit::math::geometry::Point;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::mobility::association::associate;
use edgelab_kit::mobility::cells::cells;
use edgelab_kit::mobility::contacts::Contacts;
use edgelab_kit::mobility::movement::Movement;
use edgelab_kit::mobility::source::{LEVERS, Source};

use super::batch::visits::{Visit, visits_by_ap};
use super::config::{Config, MICROSECONDS, chunks_in, crossing_microseconds};
use super::edits;
use super::edits::{ApEdit, Equipment};
use super::itinerary::Itinerary;
use super::network::gateways::Gateways;
use super::parts::{Parts, Sharing};
use super::phones::find_contacts;

/// What a request adds to the counters of a run that keeps all APs live.
const BYTES_PER_LIVE_REQUEST: f64 = 14.0;

/// A tick is one mobile's turn in one second. Within a second, mobiles take their turns in order.
#[derive(Clone)]
pub(crate) struct StreamingWorld {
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
    cells: Arc<OnceLock<Vec<Vec<Point>>>>,
    /// Where the movement comes from, and what its source has to say.
    pub caption: String,
    pub notes: Vec<String>,
}

/// `parts_of` gives the parts of any scheme on offer.
pub(crate) fn build_world(
    settings: &Settings,
    seed: u64,
    data: &Data,
    progress: Progress,
    parts_of: impl Fn(&str, &Config) -> Parts,
) -> Result<StreamingWorld> {
    let (config, source) = (Config { seed, ..Config::new(settings)? }, Source::new(settings, data)?);
    let file_seconds = config.pace.chunk_seconds() * f64::from(config.file_chunks);
    let compared: Vec<Parts> = settings.schemes().iter().map(|key| parts_of(key, &config)).collect();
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
    let period = libm::round(settings.number("shift_hours") * 3600.0) as u32;
    let shifts = (settings.text("demand") == "shifting")
        .then(|| {
            Shifts::new(config.files, settings.number("shift_share"), movement.seconds.div_ceil(period), seed)
        })
        .transpose()?;
    let itinerary = |(stays, mobile)| {
        let mut random = Random::stream(seed, "requests", mobile);
        // Streams that all began with the run would ask for the same chunk numbers in the same seconds.
        let head_start = random.below(libm::ceil(file_seconds) as u32);
        let itinerary = Itinerary::new(stays, head_start, &config, &popularity, random);
        match &shifts {
            Some(shifts) => itinerary.shifted(shifts, period, &config),
            None => itinerary,
        }
    };
    let itineraries = stays.into_iter().zip(0..).map(itinerary).collect();
    let mut world = StreamingWorld::new(config, movement, aps, itineraries);
    let asks = |own: &Itinerary| {
        (0..own.stays().len()).any(|stay| own.requests(own.span(stay), &world.config).is_some())
    };
    if settings.uses_trace() && !world.itineraries.iter().any(asks) {
        let message = "no mobile is online long enough to make a request. Check the trace's times and their unit, and `hours`.";
        return Err(Error::at("mobility", message));
    }
    if compared.iter().any(Parts::is_filled_beforehand) {
        let catalogue = world.config.files * world.config.file_chunks;
        let chunks = (0..world.aps.len() as u16).map(|ap| f64::from(world.capacity(ap).min(catalogue)));
        memory::check(chunks.sum::<f64>() * size_of::<u32>() as f64, "`ap_count` or `storage_gb`")?;
    }
    if world.config.composed.iter().any(|(name, _)| parts_of(name, &world.config).sharing != Sharing::Off) {
        let contacts = find_contacts(&world.movement, settings.number("phone_range"), |done, bytes| {
            progress("Finding phones in range", done);
            memory::check_growing(0.0, bytes, done, LEVERS)
        });
        world.contacts = Some(Arc::new(contacts?));
    }
    Ok(StreamingWorld { caption: source.caption(), notes: source.notes, ..world })
}

/// Roughly what a whole run takes for each second that a mobile is online.
fn bytes_per_second(parts: &Parts, config: &Config) -> f64 {
    if needs_network(parts, config) {
        BYTES_PER_LIVE_REQUEST / config.pace.chunk_seconds()
    } else {
        // An own prefetcher is taken to give one order a second.
        let own = parts.own_prefetcher.map(|_| 12.0);
        parts.prefetchers().map(|prefetching| prefetching.bytes_per_second).chain(own).sum()
    }
}

fn needs_network(parts: &Parts, config: &Config) -> bool {
    parts.couples_aps() || config.is_buffered() || config.has_delays() || config.backhaul.gateway_capacity > 0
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
            cells: Arc::default(),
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

    /// Also the ticks in a second.
    pub fn mobiles(&self) -> u64 {
        self.itineraries.len() as u64
    }

    /// When a tick begins, in microseconds of the run.
    pub fn time_of(&self, tick: u64) -> u64 {
        tick / self.mobiles() * MICROSECONDS + tick % self.mobiles() * MICROSECONDS / self.mobiles()
    }

    /// The moment just after a mobile's turn in this second.
    pub fn moment_after(&self, second: u32, mobile: u16) -> u64 {
        u64::from(second) * self.mobiles() + u64::from(mobile) + 1
    }

    /// How far into each second a mobile's turn takes effect. Paced players all ask on the whole second.
    pub fn turn_offset(&self, mobile: u16) -> u64 {
        if self.config.is_buffered() { self.time_of(mobile.into()) } else { 0 }
    }

    /// What the mobile's clock shows at this time of the run.
    pub fn clock_of(&self, mobile: u16, time: u64) -> u64 {
        self.itinerary(mobile).clock_at(time.saturating_sub(self.turn_offset(mobile)))
    }

    pub fn ticks(&self) -> u64 {
        u64::from(self.movement.seconds) * self.mobiles()
    }

    /// This world under settings that differ from its own only in parameters marked as tuning.
    pub fn tuned_to(&self, settings: &Settings) -> Result<Self> {
        Ok(Self { config: Config { seed: self.config.seed, ..Config::new(settings)? }, ..self.clone() })
    }

    /// By AP, the corners of the area that it serves.
    pub fn cells(&self) -> &[Vec<Point>] {
        let margin = self.config.ap_spacing as f32;
        self.cells.get_or_init(|| {
            cells(&self.aps, self.movement.bounds_with(&self.aps, margin).grown(2.0 * margin))
        })
    }

    pub fn itinerary(&self, mobile: u16) -> &Itinerary {
        &self.itineraries[usize::from(mobile)]
    }

    /// The stays at an AP, in the order in which they begin.
    pub fn visits(&self, ap: usize) -> &[Visit] {
        &self.visits.get_or_init(|| visits_by_ap(&self.itineraries, self.aps.len()))[ap]
    }
}
