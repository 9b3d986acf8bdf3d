//! The registry of schemes. A new one is a file here and an entry in `SCHEMES`.

use super::config::Config;
use super::prediction::Predictor;
use crate::cache::SlotCache;
use crate::lab::SchemeInfo;

pub(super) struct Scheme {
    pub info: SchemeInfo,
    /// Makes a cache of this many chunks, for the AP of this index.
    pub cache: fn(u32, &Config, u32) -> Box<dyn SlotCache>,
    /// With one, part of the storage is a prefetch buffer.
    pub predictor: Option<Predictor>,
}

impl Scheme {
    /// Of the cache and of the buffer, in chunks.
    pub fn capacities(&self, config: &Config) -> [u32; 2] {
        let buffer = if self.predictor.is_some() { config.buffer_capacity } else { 0 };
        [config.capacity - buffer, buffer]
    }
}

mod lru;
mod net_predict;
mod policy;
mod pop_cache;
mod user_predict;

/// A scheme's place here picks its colour, so new ones go last.
const SCHEMES: &[&Scheme] =
    &[&lru::SCHEME, &pop_cache::SCHEME, &user_predict::SCHEME, &net_predict::SCHEME, &policy::SCHEME];

pub(super) fn all() -> Vec<&'static SchemeInfo> {
    SCHEMES.iter().map(|scheme| &scheme.info).collect()
}

pub(super) fn find(key: &str) -> &'static Scheme {
    let found = SCHEMES.iter().find(|scheme| scheme.info.key == key);
    found.unwrap_or_else(|| unreachable!("a scenario names only registered schemes, and not `{key}`"))
}
