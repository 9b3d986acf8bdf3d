//! What an AP has heard, and what it pushes.

use edgelab_kit::cache::{ItemId, table_bytes};
use rustc_hash::FxHashMap;

/// A video, and the requests for it that the AP has heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    pub item: ItemId,
    pub count: u32,
}

#[derive(Clone, Default)]
pub struct AccessPoint {
    /// The most requested first. Among equals the order follows from when they were heard, never from their ids.
    heard: Vec<Offer>,
    place_of: FxHashMap<ItemId, u32>,
    /// In the order of pushing, with the counts as they stood at the last ranking.
    pub list: Vec<Offer>,
    pub served: u64,
    pub pushed: u64,
}

impl AccessPoint {
    /// Gives the video's count.
    pub fn hear(&mut self, item: ItemId) -> u32 {
        let place = *self.place_of.entry(item).or_insert_with(|| {
            self.heard.push(Offer { item, count: 0 });
            self.heard.len() as u32 - 1
        });
        // Trading places with the first of its equals keeps the list sorted.
        let count = self.heard[place as usize].count;
        let first = self.heard.partition_point(|other| other.count > count);
        self.place_of.insert(self.heard[first].item, place);
        self.place_of.insert(item, first as u32);
        self.heard.swap(first, place as usize);
        self.heard[first].count += 1;
        count + 1
    }

    pub fn top(&self, count: usize) -> &[Offer] {
        &self.heard[..count.min(self.heard.len())]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.heard) + size_of_val(&*self.list) + table_bytes(&self.place_of)
    }
}

#[cfg(test)]
mod tests {
    use edgelab_kit::math::random::Random;

    use super::*;

    #[test]
    fn the_top_is_always_sorted_by_true_counts() {
        let (mut ap, mut counts, mut random) =
            (AccessPoint::default(), [0; 30], Random::stream(1, "test", 0));
        for heard in 1..=500 {
            let item = random.below(30);
            counts[item as usize] += 1;
            assert_eq!(ap.hear(item), counts[item as usize]);
            assert!(ap.top(30).is_sorted_by(|a, b| a.count >= b.count));
            assert!(ap.top(30).iter().all(|offer| offer.count == counts[offer.item as usize]));
            assert_eq!(ap.top(30).iter().map(|offer| offer.count).sum::<u32>(), heard);
        }
    }
}
