//! One AP's storage: a cache, and a buffer for prefetched chunks.

use edgelab_kit::cache::{Access, Cache, Contents, ItemId, SlotCache, Snapshot};

use super::ap_cache::ApCache;
use super::parts::Parts;
use super::world::StreamingWorld;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Cache,
    Buffer,
    Phone,
    Origin,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Served {
    pub source: Source,
    /// What the cache did about it.
    pub access: Access,
    /// Whether this is the first request for a chunk since it was prefetched.
    pub first_use: bool,
}

#[derive(Clone)]
pub(crate) struct Store {
    pub cache: ApCache,
    pub buffer: Cache,
    /// For each slot of the buffer, whether its chunk has yet to be asked for.
    unused: Vec<bool>,
}

/// What is kept of a store, to be looked at.
pub(crate) struct Remains {
    pub shelves: [Snapshot; 2],
    pub used: Vec<ItemId>,
}

impl Store {
    pub fn new(parts: &Parts, world: &StreamingWorld, ap: u16) -> Self {
        let (config, [_, buffer]) = (&world.config, parts.capacities(world, ap));
        let buffer = config.buffer_policy.cache(buffer.into(), config.seed, !u32::from(ap));
        Self { cache: parts.cache(world, ap), buffer, unused: Vec::new() }
    }

    pub fn expect_runs_below(&mut self, chunks: u32) {
        self.cache.expect_runs_below(chunks);
        if self.buffer.capacity() > 0 {
            self.buffer.expect_runs_below(chunks);
        }
    }

    pub fn expect(&self, chunks: &[ItemId]) {
        self.cache.expect(chunks);
        self.buffer.expect(chunks);
    }

    pub fn holds(&self, chunk: ItemId) -> bool {
        self.cache.contains(chunk) || self.buffer.contains(chunk)
    }

    /// Checks the cache, then the buffer. The cache hears of every request, and may admit the chunk.
    #[inline]
    pub fn request(&mut self, chunk: ItemId, second: u32) -> Served {
        let access = self.cache.request(chunk, second);
        self.serve(chunk, access)
    }

    /// The rest of a request, once the cache has heard of it.
    #[inline]
    pub fn serve(&mut self, chunk: ItemId, access: Access) -> Served {
        if access.is_hit() {
            return Served { source: Source::Cache, access, first_use: false };
        }
        // A scheme that never prefetches need not call into the buffer's policy.
        match if self.unused.is_empty() { None } else { self.buffer.touch_slot(chunk) } {
            Some(slot) => {
                let first_use = std::mem::take(&mut self.unused[slot as usize]);
                Served { source: Source::Buffer, access, first_use }
            }
            None => Served { source: Source::Origin, access, first_use: false },
        }
    }

    /// `Admitted` if the chunk had to be fetched. One in the cache is skipped, and one in the buffer refreshed.
    pub fn prefetch(&mut self, chunk: ItemId, second: u32) -> Access {
        if self.cache.contains(chunk) {
            return Access::Hit;
        }
        let access = SlotCache::request(&mut self.buffer, chunk, second);
        match access {
            Access::Admitted { slot, evicted: Some(_) } => self.unused[slot as usize] = true,
            Access::Admitted { evicted: None, .. } => self.unused.push(true),
            Access::Hit | Access::Refused => {}
        }
        access
    }

    /// The chunks in the buffer that have been asked for since they were prefetched.
    pub fn used(&self) -> impl Iterator<Item = ItemId> {
        self.buffer.slots().iter().zip(&self.unused).filter(|(_, unused)| !**unused).map(|(&chunk, _)| chunk)
    }

    pub fn remains(&self) -> Remains {
        Remains { shelves: self.shelves().map(Contents::snapshot), used: self.used().collect() }
    }

    /// For a prefetch that a request took over on its way.
    pub fn mark_used(&mut self, access: Access) {
        if let Access::Admitted { slot, .. } = access {
            self.unused[slot as usize] = false;
        }
    }

    pub fn shelves(&self) -> [&dyn Contents; 2] {
        [&*self.cache, &self.buffer]
    }
}
