//! EdgeBuffer's popularity cache: count every request, cached or not. When full, admit an item only if
//! its count is strictly above the lowest cached one, which it replaces. Ties evict the earliest admitted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::counters::Counters;
use super::{Access, Contents, ItemId, SlotCache, Snapshot};

/// Equation (1) of the paper: at the end of each period, every count is multiplied by `factor`.
#[derive(Clone, Copy, Debug)]
pub struct Ageing {
    pub factor: f32,
    pub period_seconds: u32,
}

/// A power of two, so that dividing by it rounds nothing.
const MAX_WEIGHT: f32 = (1u64 << 60) as f32;

/// Orders by count, then by admission. The bits of a float that is not negative sort as it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    count_bits: u32,
    admission: u32,
    slot: u32,
}

#[derive(Clone)]
pub struct Popularity {
    capacity: u32,
    counters: Counters,
    items: Vec<ItemId>,
    /// A hit leaves its rank stale, and so too low. The lowest is brought up to date when it matters.
    /// Empty until something may have to leave: most caches of a short run never fill.
    ranks: BinaryHeap<Reverse<Rank>>,
    /// The first ones fill the slots in order, and so are numbered as those.
    admissions: u32,
    ageing: Option<Ageing>,
    next_ageing: u32,
    /// What a request adds. Ageing raises this, in place of lowering every count.
    weight: f32,
}

impl Popularity {
    /// `run` is how many consecutive items are usually asked for in a row. No result depends on it.
    pub fn new(capacity: u32, ageing: Option<Ageing>, run: u32) -> Self {
        Self {
            capacity,
            counters: Counters::new(run),
            items: Vec::new(),
            ranks: BinaryHeap::new(),
            admissions: capacity,
            ageing,
            next_ageing: ageing.map_or(u32::MAX, |ageing| ageing.period_seconds),
            weight: 1.0,
        }
    }

    #[cold]
    fn age(&mut self, second: u32) {
        let Some(Ageing { factor, period_seconds }) = self.ageing else { return };
        while self.next_ageing <= second {
            self.next_ageing += period_seconds;
            self.weight /= factor;
            if self.weight > MAX_WEIGHT {
                self.weight /= MAX_WEIGHT;
                self.counters.divide(MAX_WEIGHT);
                if !self.ranks.is_empty() {
                    self.rank_afresh();
                }
            }
        }
    }

    fn fresh_ranks(&self) -> impl Iterator<Item = Rank> {
        let ranked = self.ranks.iter().map(|Reverse(rank)| (rank.admission, rank.slot));
        let unranked = (self.ranks.len() as u32..self.items.len() as u32).map(|slot| (slot, slot));
        ranked.chain(unranked).map(|(admission, slot)| {
            let count = self.counters.get(self.items[slot as usize]).count();
            Rank { count_bits: count.to_bits(), admission, slot }
        })
    }

    #[cold]
    fn rank_afresh(&mut self) {
        self.ranks = self.fresh_ranks().map(Reverse).collect();
    }

    /// Gives the item the slot of the lowest cached one, if that has a lower count.
    #[inline(never)]
    fn displace(&mut self, item: ItemId, count_bits: u32) -> Access {
        if self.ranks.is_empty() {
            self.rank_afresh();
        }
        while let Some(mut lowest) = self.ranks.peek_mut().filter(|lowest| lowest.0.count_bits < count_bits) {
            let slot = lowest.0.slot;
            let counter = self.counters.get_mut(self.items[slot as usize]);
            if counter.count().to_bits() != lowest.0.count_bits {
                lowest.0.count_bits = counter.count().to_bits();
                continue;
            }
            counter.toggle_cached();
            self.counters.get_mut(item).toggle_cached();
            lowest.0 = Rank { count_bits, admission: self.admissions, slot };
            self.admissions = self.admissions.wrapping_add(1);
            let evicted = std::mem::replace(&mut self.items[slot as usize], item);
            return Access::Admitted { slot, evicted: Some(evicted) };
        }
        Access::Refused
    }
}

impl SlotCache for Popularity {
    #[inline(always)]
    fn request(&mut self, item: ItemId, second: u32) -> Access {
        if second >= self.next_ageing {
            self.age(second);
        }
        let counter = self.counters.get_mut(item);
        counter.add(self.weight);
        if counter.is_cached() {
            return Access::Hit;
        }
        if self.items.len() < self.capacity as usize {
            counter.toggle_cached();
            self.items.push(item);
            return Access::Admitted { slot: self.items.len() as u32 - 1, evicted: None };
        }
        let count_bits = counter.count().to_bits();
        if self.ranks.peek().is_some_and(|lowest| lowest.0.count_bits >= count_bits) {
            return Access::Refused;
        }
        self.displace(item, count_bits)
    }

    fn lowest_count(&self) -> Option<f32> {
        self.fresh_ranks().min().map(|rank| f32::from_bits(rank.count_bits) / self.weight)
    }

    fn expect_runs_below(&mut self, items: u32) {
        debug_assert!(self.items.is_empty());
        self.counters = Counters::paged(items);
    }

    fn expect(&self, items: &[ItemId]) {
        self.counters.fetch(items);
    }

    fn evicts(&self) -> &'static str {
        "the item with the lowest count"
    }

    fn duplicate(&self) -> Box<dyn SlotCache> {
        Box::new(self.clone())
    }
}

impl Contents for Popularity {
    #[inline]
    fn contains(&self, item: ItemId) -> bool {
        self.counters.get(item).is_cached()
    }

    fn slots(&self) -> &[ItemId] {
        &self.items
    }

    fn eviction_order(&self) -> Vec<ItemId> {
        let mut ranks: Vec<Rank> = self.fresh_ranks().collect();
        ranks.sort_unstable();
        ranks.iter().map(|rank| self.items[rank.slot as usize]).collect()
    }

    fn count(&self, item: ItemId) -> Option<f32> {
        Some(self.counters.get(item).count() / self.weight)
    }

    fn snapshot(&self) -> Snapshot {
        let mut admissions: Vec<u32> = (0..self.items.len() as u32).collect();
        self.ranks.iter().for_each(|Reverse(rank)| admissions[rank.slot as usize] = rank.admission);
        let counts = self.items.iter().map(|&item| self.counters.get(item).count()).collect();
        Snapshot::by_count(self.items.clone(), counts, self.weight, admissions)
    }

    fn bytes(&self) -> usize {
        self.counters.bytes()
            + self.items.capacity() * size_of::<ItemId>()
            + size_of_val(self.ranks.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::{Random, Weighted};

    /// The rule to the letter: it ages every count, and scans for the lowest. `held` is in order of admission.
    fn plain_request(counts: &mut [f32], held: &mut Vec<ItemId>, capacity: usize, item: ItemId) -> bool {
        counts[item as usize] += 1.0;
        if held.contains(&item) {
            return true;
        }
        if held.len() == capacity {
            let count = |index: usize| counts[held[index] as usize];
            match (0..capacity).min_by(|&a, &b| count(a).total_cmp(&count(b))) {
                Some(lowest) if counts[item as usize] > count(lowest) => held.remove(lowest),
                _ => return false,
            };
        }
        held.push(item);
        false
    }

    #[test]
    fn it_equals_the_plain_rule_with_and_without_ageing() {
        let halving = Ageing { factor: 0.5, period_seconds: 20 };
        for (capacity, ageing) in [0, 1, 4, 12].into_iter().flat_map(|c| [(c, None), (c, Some(halving))]) {
            let (mut cache, mut counts, mut held) =
                (Popularity::new(capacity, ageing, capacity), [0.0; 30], Vec::new());
            if capacity == 4 {
                cache.expect_runs_below(30);
            }
            let (zipf, mut random) = (Weighted::zipf(30, 0.5), Random::stream(1, "test", capacity));
            // 200 periods, so that the weight is scaled back several times.
            for second in 0..4000 {
                if ageing.is_some() && second > 0 && second % 20 == 0 {
                    counts.iter_mut().for_each(|count| *count *= 0.5);
                }
                let item = zipf.draw(&mut random);
                let hit = plain_request(&mut counts, &mut held, capacity as usize, item);
                assert_eq!(cache.request(item, second).is_hit(), hit, "capacity {capacity}, second {second}");
                assert_eq!(cache.count(item), Some(counts[item as usize]));
                let mut order = held.clone();
                order.sort_by(|&a, &b| counts[a as usize].total_cmp(&counts[b as usize]));
                assert_eq!(cache.eviction_order(), order);
                let snapshot = cache.snapshot();
                assert!(held.iter().all(|&item| snapshot.count(item) == Some(counts[item as usize])));
                assert_eq!(snapshot.eviction_order(), order);
            }
        }
    }
}
