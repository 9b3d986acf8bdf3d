//! The parameters, as the rules use them.

use edgelab_kit::cache::Replacement;
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::own::OwnSchemes;
use edgelab_kit::data::DataKind;
use edgelab_kit::demand::Pattern;
use edgelab_kit::error::{Error, Result};

use super::edits::{self, Edits};

const MAX_COPIES: u64 = 1_000_000;
const MAX_COUNTS: f64 = 30_000_000.0;

#[derive(Clone)]
pub struct Config {
    pub is_grid: bool,
    pub wraps: bool,
    pub stations: u32,
    pub overlap: f64,
    pub moves: Edits<i32>,
    pub cache: u32,
    pub policy: Replacement,
    pub q: f64,
    pub own: OwnSchemes,
    pub noise: Option<f64>,
    pub period: u32,
    pub placement: Edits<u32>,
    pub pattern: Pattern,
    pub files: u32,
    pub zipf: f64,
    pub requests: u32,
    pub warmup: f64,
    pub air_ms: f64,
    pub origin_ms: f64,
    pub fading: Option<Fading>,
    counts_at_stations: bool,
}

/// A signal that weakens with distance.
#[derive(Clone, Copy)]
pub struct Fading {
    /// Signal over noise at the rim of a station's reach.
    pub rim_snr: f64,
    pub path_loss: f64,
}

impl Config {
    pub fn new(settings: &Settings) -> Result<Self> {
        let (number, whole) = (|key| settings.number(key), |key| settings.number(key) as u32);
        let fading =
            Fading { rim_snr: libm::exp10(number("rim_snr_db") / 10.0), path_loss: number("path_loss") };
        let config = Self {
            is_grid: settings.text("layout") == "grid",
            wraps: settings.text("edges") == "joined",
            stations: whole("stations"),
            overlap: number("overlap"),
            moves: edits::moves(settings.text("moves")).map_err(Error::new)?,
            cache: whole("cache"),
            own: settings.own().clone(),
            policy: settings.replacement("policy"),
            q: number("q"),
            noise: settings.optional_number("noise"),
            period: whole("period"),
            placement: edits::placement(settings.text("placement")).map_err(Error::new)?,
            pattern: Pattern::of(settings),
            files: whole("files"),
            zipf: number("zipf"),
            requests: whole("requests"),
            warmup: number("warmup"),
            air_ms: number("air_ms"),
            origin_ms: number("origin_ms"),
            fading: (settings.text("rate") == "shannon").then_some(fading),
            counts_at_stations: settings.compares("ftpl"),
        };
        // Imported data decides the sizes, so they are checked once it is read.
        if [DataKind::Aps, DataKind::Requests].iter().all(|&kind| settings.data_ref(kind).is_none()) {
            config.check_size()?;
        }
        Ok(config)
    }

    /// How many files a station can come to hold.
    pub fn room(&self) -> usize {
        self.cache.min(self.files) as usize
    }

    /// Within these limits, a browser can hold all the schemes at once.
    pub fn check_size(&self) -> Result<()> {
        let copies = u64::from(self.stations) * self.room() as u64;
        let counts = f64::min(
            f64::from(self.stations) * f64::from(self.files),
            f64::from(self.requests) * self.overlap,
        );
        if copies > MAX_COPIES {
            let message = format!(
                "this makes {copies} copies, and the limit is {MAX_COPIES}. Lower `cache`, or use fewer stations."
            );
            Err(Error::at("cache", message))
        } else if self.counts_at_stations && counts > MAX_COUNTS {
            let message = format!(
                "`ftpl` may need {counts:.0} counts, and the limit is {MAX_COUNTS}. \
                 Use fewer stations, files or requests, or leave it out."
            );
            Err(Error::at("schemes", message))
        } else {
            Ok(())
        }
    }
}
