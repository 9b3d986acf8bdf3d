//! An AP's cache, under any rule. The two that most runs use are called directly, which WebAssembly does much faster.

use std::ops::{Deref, DerefMut};

use edgelab_kit::cache::{Access, Cache, Contents, ItemId, Lru, Popularity, SlotCache};

#[derive(Clone)]
pub(crate) enum ApCache {
    Popularity(Popularity),
    Lru(Cache<Lru>),
    Other(Box<dyn SlotCache>),
}

impl ApCache {
    #[inline(always)]
    pub fn request(&mut self, chunk: ItemId, second: u32) -> Access {
        match self {
            Self::Popularity(cache) => cache.request(chunk, second),
            Self::Lru(cache) => cache.request(chunk, 1),
            Self::Other(cache) => cache.request(chunk, second),
        }
    }

    #[inline(always)]
    pub fn contains(&self, chunk: ItemId) -> bool {
        match self {
            Self::Popularity(cache) => cache.contains(chunk),
            other => (**other).contains(chunk),
        }
    }
}

impl Deref for ApCache {
    type Target = dyn SlotCache;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Popularity(cache) => cache,
            Self::Lru(cache) => cache,
            Self::Other(cache) => &**cache,
        }
    }
}

impl DerefMut for ApCache {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Popularity(cache) => cache,
            Self::Lru(cache) => cache,
            Self::Other(cache) => &mut **cache,
        }
    }
}
