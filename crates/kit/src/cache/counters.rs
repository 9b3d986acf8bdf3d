//! A counter for every item that was ever asked for. Counters are most of a large run's memory.

use rustc_hash::FxHashMap;

use super::pages::Pages;
use super::{ItemId, table_bytes};

/// A count whose sign tells whether the item is cached.
#[derive(Clone, Copy, Default)]
pub(super) struct Counter(f32);

impl Counter {
    pub fn count(self) -> f32 {
        self.0.abs()
    }

    pub fn is_cached(self) -> bool {
        self.0.is_sign_negative()
    }

    pub fn add(&mut self, weight: f32) {
        self.0 += weight.copysign(self.0);
    }

    pub fn toggle_cached(&mut self) {
        self.0 = -self.0;
    }
}

/// Streams ask for runs of consecutive items, so neighbours share a block and one entry of the hash table.
#[derive(Clone)]
pub(super) struct Counters {
    /// A block has 2 to this power of counters.
    shift: u32,
    block_of: FxHashMap<ItemId, u32>,
    counters: Vec<Counter>,
    /// If there are any, they have all counters.
    pages: Option<Box<Pages<Counter>>>,
}

const MAX_BLOCK: u32 = 8;

impl Counters {
    /// `run` is the usual number of consecutive items. It changes only the time and memory.
    pub fn new(run: u32) -> Self {
        let (block_of, counters, pages) = Default::default();
        Self { shift: run.clamp(1, MAX_BLOCK).ilog2(), block_of, counters, pages }
    }

    pub fn paged(items: u32) -> Self {
        Self { pages: Some(Box::new(Pages::new(items, Counter::default()))), ..Self::new(1) }
    }

    fn place(&self, block: u32, item: ItemId) -> usize {
        (block << self.shift | item & ((1 << self.shift) - 1)) as usize
    }

    #[inline(always)]
    pub fn get(&self, item: ItemId) -> Counter {
        if let Some(pages) = &self.pages {
            return pages.get(item);
        }
        let block = self.block_of.get(&(item >> self.shift));
        block.map_or_else(Counter::default, |&block| self.counters[self.place(block, item)])
    }

    #[inline(always)]
    pub fn get_mut(&mut self, item: ItemId) -> &mut Counter {
        match self.pages {
            Some(ref mut pages) => pages.get_mut(item),
            None => self.hashed_mut(item),
        }
    }

    pub fn fetch(&self, items: &[ItemId]) {
        self.pages.iter().for_each(|pages| pages.fetch(items));
    }

    fn hashed_mut(&mut self, item: ItemId) -> &mut Counter {
        let block = match self.block_of.get(&(item >> self.shift)) {
            Some(&block) => block,
            None => self.add_block(item >> self.shift),
        };
        let place = self.place(block, item);
        &mut self.counters[place]
    }

    fn add_block(&mut self, key: ItemId) -> u32 {
        let (block, length) = (self.block_of.len() as u32, self.counters.len());
        self.block_of.insert(key, block);
        // Doubling would leave too much unused, with thousands of APs live.
        if length == self.counters.capacity() {
            self.counters.reserve_exact((block as usize / 4 + 4) << self.shift);
        }
        self.counters.resize(length + (1 << self.shift), Counter::default());
        block
    }

    /// Divides every count, and drops the blocks in which nothing is left.
    pub fn divide(&mut self, divisor: f32) {
        let (width, mut kept) = (1 << self.shift, Vec::new());
        let paged = self.pages.iter_mut().flat_map(|pages| pages.values_mut());
        self.counters.iter_mut().chain(paged).for_each(|counter| counter.0 /= divisor);
        self.block_of.retain(|_, block| {
            let counters = &self.counters[*block as usize * width..][..width];
            let is_used = counters.iter().any(|counter| counter.is_cached() || counter.count() > 0.0);
            if is_used {
                *block = (kept.len() / width) as u32;
                kept.extend_from_slice(counters);
            }
            is_used
        });
        kept.shrink_to_fit();
        self.counters = kept;
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.block_of)
            + self.counters.capacity() * size_of::<Counter>()
            + self.pages.as_deref().map_or(0, Pages::bytes)
    }
}
