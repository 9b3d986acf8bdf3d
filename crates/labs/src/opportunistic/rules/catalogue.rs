//! The videos: their sizes, and how often each is asked for.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::random::Random;

pub const MEGABYTE: u64 = 1_000_000;
pub const SMALLEST_BYTES: u64 = 5 * MEGABYTE;
pub const LARGEST_BYTES: u64 = 25 * MEGABYTE;
/// Repeats through the catalogue, so that popular videos have the same sizes as the rest.
const MEGABYTES: [u64; 10] = [5, 10, 15, 5, 10, 25, 5, 10, 15, 5];

pub fn bytes_of(item: ItemId) -> u64 {
    MEGABYTES[item as usize % MEGABYTES.len()] * MEGABYTE
}

#[derive(Clone, Copy, Debug)]
pub struct Catalogue {
    pub items: u32,
    /// The popular ones come first. There is at least one of each class.
    pub popular: u32,
    /// The share of requests that the popular ones take.
    pub popular_demand: f64,
}

impl Catalogue {
    pub fn bytes(&self) -> u64 {
        let cycle = MEGABYTES.len() as u32;
        let first = |count: u32| (0..count).map(bytes_of).sum::<u64>();
        u64::from(self.items / cycle) * first(cycle) + first(self.items % cycle)
    }

    pub fn draw(&self, random: &mut Random) -> ItemId {
        if random.unit() < self.popular_demand {
            random.below(self.popular)
        } else {
            self.popular + random.below(self.items - self.popular)
        }
    }

    /// The hit ratio of a cache that holds popular videos first, whatever their sizes.
    pub fn hit_bound(&self, capacity: u64) -> f64 {
        let (items, popular) = (f64::from(self.items), f64::from(self.popular));
        let held = items * (capacity as f64 / self.bytes() as f64).min(1.0);
        if held <= popular {
            held / popular * self.popular_demand
        } else {
            self.popular_demand + (held - popular) / (items - popular) * (1.0 - self.popular_demand)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAPERS: Catalogue = Catalogue { items: 10_000, popular: 2000, popular_demand: 0.8 };

    #[test]
    fn both_classes_have_the_papers_sizes_and_shares_of_requests() {
        for (class, tenth) in [(0..2000, 200), (2000..10_000, 800)] {
            let count = |size| class.clone().filter(|&item| bytes_of(item) == size * MEGABYTE).count();
            assert_eq!([5, 10, 15, 25].map(count), [4, 3, 2, 1].map(|tenths| tenths * tenth));
        }
        assert_eq!(PAPERS.bytes(), 105_000 * MEGABYTE);
        let mut random = Random::stream(1, "test", 0);
        let popular = (0..100_000).filter(|_| PAPERS.draw(&mut random) < 2000).count();
        assert!(popular.abs_diff(80_000) < 400, "{popular}");
    }

    #[test]
    fn the_bound_rises_from_0_through_the_papers_example_to_1() {
        for (percent, bound) in [(0, 0.0), (10, 0.4), (20, 0.8), (50, 0.875), (100, 1.0), (500, 1.0)] {
            assert!((PAPERS.hit_bound(PAPERS.bytes() / 100 * percent) - bound).abs() < 1e-12, "{percent}%");
        }
    }
}
