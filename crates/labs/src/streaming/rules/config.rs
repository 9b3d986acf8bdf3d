//! The parameters, in the units that the rules use.

use edgelab_kit::cache::{Ageing, ItemId, Replacement};
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::own::OwnSchemes;
use edgelab_kit::error::{Error, Result};

use super::edits::ApEdit;

pub(crate) const MICROSECONDS: u64 = 1_000_000;
/// In microseconds: longer than any run, and far from overflowing.
pub(crate) const FOREVER: u64 = 1_000_000_000_000_000;
const MIN_CHUNK_SECONDS: f64 = 0.05;

#[derive(Clone)]
pub(crate) struct Config {
    /// An AP's storage, in chunks.
    pub capacity: u32,
    /// The part of it that a predicting scheme prefetches into.
    pub buffer_share: f64,
    /// For the scheme `policy`.
    pub policy: Replacement,
    pub buffer_policy: Replacement,
    pub own: OwnSchemes,
    /// Of this run, for a policy that draws at random.
    pub seed: u64,
    pub ageing: Option<Ageing>,
    pub threshold: f64,
    pub padding: f64,
    pub history: usize,
    pub zipf: f64,
    pub files: u32,
    pub file_chunks: u32,
    pub chunk_mb: f64,
    pub pace: Pace,
    /// The microseconds of video that a buffered player keeps in hand. `None` for the paced player.
    pub player_buffer: Option<u64>,
    /// A chunk's microseconds on the air; 0 if that is unlimited.
    pub radio_microseconds: u64,
    pub is_on_ring: bool,
    pub ap_count: usize,
    pub ap_spacing: f64,
    pub edits: Vec<ApEdit>,
    /// Each composed scheme's name and recipe.
    pub composed: Vec<(String, String)>,
    pub prefetch_budget: f64,
    pub waste_cost: f64,
    pub read_ahead: u64,
    pub eta: f64,
    pub backhaul: Backhaul,
    pub gateway_span: f64,
    /// In chunks.
    pub phone_capacity: u64,
}

/// Times are in microseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Backhaul {
    /// A chunk's time on it; 0 if it is unlimited.
    pub chunk_microseconds: u64,
    pub latency: u64,
    pub origin_latency: u64,
    pub timeout: u64,
    /// In chunks.
    pub gateway_capacity: u64,
}

pub(crate) fn chunks_in(gigabytes: f64, chunk_mb: f64) -> u32 {
    // The margin keeps a quotient such as 0.06 × 1000 / 1 from landing just under a whole number.
    libm::floor(gigabytes * 1000.0 / chunk_mb + 1e-6) as u32
}

/// Rounded up, so that no backhaul is faster than its rate. A rate of 0 is unlimited.
pub(crate) fn crossing_microseconds(mbps: f64, chunk_mb: f64) -> u64 {
    if mbps == 0.0 { 0 } else { libm::ceil(chunk_mb * 8e6 / mbps).min(FOREVER as f64) as u64 }
}

impl Config {
    pub fn new(settings: &Settings) -> Result<Self> {
        let number = |key| settings.number(key);
        let chunk_mb = number("chunk_mb");
        let capacity = chunks_in(number("storage_gb"), chunk_mb);
        if capacity == 0 {
            let message =
                format!("`storage_gb` holds no whole chunk of {chunk_mb} MB. Raise it, or lower `chunk_mb`.");
            return Err(Error::at("storage_gb", message));
        }
        let chunk_seconds = chunk_mb * 8.0 / number("air_mbps");
        if chunk_seconds < MIN_CHUNK_SECONDS {
            let message = format!(
                "a chunk would take under {MIN_CHUNK_SECONDS} s, which is the limit. Lower `air_mbps`, or raise `chunk_mb`."
            );
            return Err(Error::at("air_mbps", message));
        }
        if number("files") * number("file_chunks") > 4e9 {
            return Err(Error::at("files", "`files` × `file_chunks` is over the limit of 4 billion chunks."));
        }
        let period_seconds = libm::round(number("ageing_hours") * 3600.0) as u32;
        let edits = ApEdit::parse_all(settings.text("ap_edits")).map_err(|why| Error::at("ap_edits", why))?;
        let is_empty =
            |edit: &&ApEdit| matches!(edit, ApEdit::Storage(_, size) if chunks_in(*size, chunk_mb) == 0);
        if let Some(edit) = edits.iter().find(is_empty) {
            let message = format!("`ap_edits` has `{edit}`, which holds no whole chunk of {chunk_mb} MB.");
            return Err(Error::at("ap_edits", message));
        }
        let microseconds = |key, each: f64| libm::round(number(key) * each) as u64;
        Ok(Self {
            capacity,
            buffer_share: number("buffer_share"),
            own: settings.own().clone(),
            policy: settings.replacement("policy"),
            buffer_policy: settings.replacement("buffer_policy"),
            seed: settings.seed(),
            ageing: (number("ageing") < 1.0)
                .then_some(Ageing { factor: number("ageing") as f32, period_seconds }),
            threshold: number("threshold"),
            padding: number("padding"),
            history: number("history") as usize,
            zipf: number("zipf"),
            files: number("files") as u32,
            file_chunks: number("file_chunks") as u32,
            chunk_mb,
            pace: Pace { chunk_microseconds: libm::round(chunk_seconds * MICROSECONDS as f64) as u64 },
            player_buffer: (settings.text("player") == "buffered")
                .then(|| microseconds("player_seconds", 1e6)),
            radio_microseconds: crossing_microseconds(number("radio_mbps"), chunk_mb),
            is_on_ring: settings.text("mobility") == "ring",
            ap_count: number("ap_count") as usize,
            ap_spacing: number("ap_spacing"),
            edits,
            composed: settings
                .composed()
                .map(|(name, recipe)| (name.to_owned(), recipe.to_owned()))
                .collect(),
            prefetch_budget: number("prefetch_budget"),
            waste_cost: number("waste_cost"),
            read_ahead: number("read_ahead") as u64,
            eta: number("eta"),
            backhaul: Backhaul {
                chunk_microseconds: crossing_microseconds(number("backhaul_mbps"), chunk_mb),
                latency: microseconds("backhaul_ms", 1e3),
                origin_latency: microseconds("origin_ms", 1e3),
                timeout: microseconds("timeout_seconds", 1e6),
                gateway_capacity: chunks_in(number("gateway_gb"), chunk_mb).into(),
            },
            gateway_span: number("gateway_span"),
            phone_capacity: chunks_in(number("phone_gb"), chunk_mb).into(),
        })
    }

    pub fn is_buffered(&self) -> bool {
        self.player_buffer.is_some()
    }

    /// Whether any chunk can take time to reach a mobile.
    pub fn has_delays(&self) -> bool {
        let Backhaul { chunk_microseconds, latency, origin_latency, .. } = self.backhaul;
        chunk_microseconds + latency + origin_latency + self.radio_microseconds > 0
            || self.edits.iter().any(|edit| matches!(edit, ApEdit::Backhaul(..)))
    }

    pub fn chunk(&self, file: u32, offset: u32) -> ItemId {
        file * self.file_chunks + offset
    }

    /// Roughly how many consecutive chunks a mobile asks one AP for.
    pub fn usual_run(&self) -> u32 {
        const USUAL_STAY_SECONDS: u32 = 16;
        (self.pace.requests_within(USUAL_STAY_SECONDS) as u32).min(self.file_chunks)
    }

    /// A chunk's file, and its offset in the file.
    pub fn locate(&self, chunk: ItemId) -> (u32, u32) {
        (chunk / self.file_chunks, chunk % self.file_chunks)
    }
}

/// A paced stream runs while its mobile is online: its request k falls due after k chunk times.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    pub chunk_microseconds: u64,
}

impl Pace {
    pub fn chunk_seconds(self) -> f64 {
        self.chunk_microseconds as f64 / MICROSECONDS as f64
    }

    /// The number of requests in the first `online_seconds`, which is also the index of the next one.
    pub fn requests_within(self, online_seconds: u32) -> u64 {
        (u64::from(online_seconds) * MICROSECONDS).div_ceil(self.chunk_microseconds)
    }

    /// The online second in which a request falls due.
    pub fn second_of(self, request: u64) -> u32 {
        (request * self.chunk_microseconds / MICROSECONDS) as u32
    }

    /// The chunks that cover the mean of `count` stays that add up to `total_seconds`, rounded up.
    pub fn chunks_covering(self, total_seconds: u64, count: usize) -> u64 {
        (total_seconds * MICROSECONDS).div_ceil(self.chunk_microseconds * count as u64)
    }
}
