//! Imported mobility, as it was read: degrees and Unix time, before any cleaning.

use sha2::{Digest, Sha256};

use crate::error::{Error, Result, excerpt};

pub(crate) const MAX_MOBILES: usize = 20_000;
const UNITS_PER_DEGREE: f64 = 1e7;

/// One recorded position of one mobile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fix {
    pub(crate) time: u32,
    latitude: i32,
    longitude: i32,
    pub(crate) occupied: bool,
}

impl Fix {
    /// Degrees are kept to seven decimals, about a centimetre.
    pub fn new(unix_seconds: i64, latitude: f64, longitude: f64, occupied: bool) -> Result<Self> {
        let time = u32::try_from(unix_seconds).map_err(|_| {
            Error::new(format!("time {unix_seconds} is not in Unix seconds between 1970 and 2106"))
        })?;
        if !(-90.0..=90.0).contains(&latitude) {
            return Err(Error::new(format!("latitude {latitude} is not between -90 and 90")));
        }
        if !(-180.0..=180.0).contains(&longitude) {
            return Err(Error::new(format!("longitude {longitude} is not between -180 and 180")));
        }
        let units = |degrees: f64| libm::round(degrees * UNITS_PER_DEGREE) as i32;
        Ok(Self { time, latitude: units(latitude), longitude: units(longitude), occupied })
    }

    pub(crate) fn latitude(&self) -> f64 {
        f64::from(self.latitude) / UNITS_PER_DEGREE
    }

    pub(crate) fn longitude(&self) -> f64 {
        f64::from(self.longitude) / UNITS_PER_DEGREE
    }
}

/// The fixes of a fleet of mobiles.
#[derive(Clone, Debug)]
pub struct Trace {
    name: String,
    hash: String,
    /// Sorted by id, each with its fixes sorted by time. None is empty.
    pub(crate) mobiles: Vec<(String, Vec<Fix>)>,
}

/// A trace's size and extent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TraceSummary {
    pub mobiles: usize,
    pub fixes: usize,
    /// The first fix, in Unix seconds.
    pub start: i64,
    /// The last fix, in Unix seconds.
    pub end: i64,
    /// South, west, north, east.
    pub bounds: [f64; 4],
}

impl Trace {
    /// Mobiles and fixes may come in any order. Fixes under one id are joined, and an id without any is left out.
    /// `name` is what a user is asked for when a link needs this trace.
    pub fn new(name: &str, mut mobiles: Vec<(String, Vec<Fix>)>) -> Result<Self> {
        mobiles.retain(|(_, fixes)| !fixes.is_empty());
        mobiles.sort_by(|a, b| a.0.cmp(&b.0));
        mobiles.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1.append(&mut later.1);
            }
            same
        });
        if mobiles.is_empty() {
            return Err(Error::new(format!("{name} is empty: it holds no fixes")));
        }
        if mobiles.len() > MAX_MOBILES {
            let count = mobiles.len();
            return Err(Error::new(format!("{name} has {count} mobiles, and the limit is {MAX_MOBILES}")));
        }
        for (_, fixes) in &mut mobiles {
            fixes.sort_unstable();
            fixes.shrink_to_fit();
        }
        Ok(Self { name: excerpt(name), hash: content_hash(&mobiles), mobiles })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Names the content, however it was packed or ordered.
    pub fn hash(&self) -> &str {
        &self.hash
    }

    pub fn summary(&self) -> TraceSummary {
        let mut summary = TraceSummary {
            mobiles: self.mobiles.len(),
            fixes: 0,
            start: i64::MAX,
            end: i64::MIN,
            bounds: [90.0, 180.0, -90.0, -180.0],
        };
        for fix in self.fixes() {
            let [south, west, north, east] = summary.bounds;
            let (latitude, longitude) = (fix.latitude(), fix.longitude());
            summary.bounds =
                [south.min(latitude), west.min(longitude), north.max(latitude), east.max(longitude)];
            summary.start = summary.start.min(fix.time.into());
            summary.end = summary.end.max(fix.time.into());
            summary.fixes += 1;
        }
        summary
    }

    pub(crate) fn fixes(&self) -> impl Iterator<Item = &Fix> {
        self.mobiles.iter().flat_map(|(_, fixes)| fixes)
    }
}

/// Links name a trace by this hash, so its input must never change (docs/formats.md).
fn content_hash(mobiles: &[(String, Vec<Fix>)]) -> String {
    let mut hasher = Sha256::new();
    let mut bytes = Vec::new();
    for (id, fixes) in mobiles {
        bytes.clear();
        bytes.extend((id.len() as u64).to_le_bytes());
        bytes.extend(id.as_bytes());
        bytes.extend((fixes.len() as u64).to_le_bytes());
        for fix in fixes {
            bytes.extend((i64::from(fix.time) * 1000).to_le_bytes());
            bytes.extend(fix.latitude.to_le_bytes());
            bytes.extend(fix.longitude.to_le_bytes());
            bytes.push(fix.occupied.into());
        }
        hasher.update(&bytes);
    }
    hasher.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}
