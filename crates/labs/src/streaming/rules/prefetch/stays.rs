//! The latest stays in one row of a predictor's table, and what a forecast needs to know of them.

use smallvec::SmallVec;

/// In seconds. Never empty once it is in a table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stays {
    /// Once it is full, a ring that starts at `oldest`.
    by_age: SmallVec<[u32; 4]>,
    oldest: u16,
    total: u64,
    lower_quartile: Quantile,
    median: Quantile,
}

/// A value, and how many stays are below it and up to it. Many are equal, so a new one seldom moves it.
#[derive(Clone, Copy, Debug, Default)]
struct Quantile {
    value: u32,
    below: u16,
    up_to: u16,
}

impl Quantile {
    /// Follows a change to `stays`, and becomes the one of this rank in them.
    #[inline]
    fn update(&mut self, added: u32, dropped: Option<u32>, stays: &[u32], rank: u16) {
        let dropped = dropped.unwrap_or(u32::MAX);
        self.below = self.below + u16::from(added < self.value) - u16::from(dropped < self.value);
        self.up_to = self.up_to + u16::from(added <= self.value) - u16::from(dropped <= self.value);
        if !(self.below..self.up_to).contains(&rank) {
            self.step(stays, rank < self.below);
        }
    }

    /// Moves to the next value that a stay has. One change to them never takes it further.
    fn step(&mut self, stays: &[u32], is_down: bool) {
        // With wrap-around, those on the other side are the furthest away.
        let (flip, value) = (if is_down { u32::MAX } else { 0 }, self.value);
        let first = (value ^ flip).wrapping_add(1);
        let distance =
            stays.iter().fold(u32::MAX, |least, stay| least.min((stay ^ flip).wrapping_sub(first)));
        self.value = first.wrapping_add(distance) ^ flip;
        let equal = stays.iter().map(|&stay| u32::from(stay == self.value)).sum::<u32>() as u16;
        (self.below, self.up_to) =
            if is_down { (self.below - equal, self.below) } else { (self.up_to, self.up_to + equal) };
    }
}

impl Stays {
    pub(super) fn add(&mut self, seconds: u32, history: usize) {
        let dropped = if self.by_age.len() < history {
            self.by_age.push(seconds);
            None
        } else {
            let place = usize::from(self.oldest);
            self.oldest = if place + 1 == history { 0 } else { self.oldest + 1 };
            Some(std::mem::replace(&mut self.by_age[place], seconds))
        };
        self.total = self.total + u64::from(seconds) - u64::from(dropped.unwrap_or(0));
        let (stays, count) = (&self.by_age[..], self.by_age.len() as u16);
        self.lower_quartile.update(seconds, dropped, stays, count / 4);
        self.median.update(seconds, dropped, stays, count / 2);
    }

    pub fn count(&self) -> usize {
        self.by_age.len()
    }

    /// The next to be dropped.
    pub fn oldest(&self) -> u32 {
        self.by_age[usize::from(self.oldest)]
    }

    pub fn sorted(&self) -> Vec<u32> {
        let mut stays = self.by_age.to_vec();
        stays.sort_unstable();
        stays
    }

    pub fn total_seconds(&self) -> u64 {
        self.total
    }

    pub fn lower_quartile(&self) -> u32 {
        self.lower_quartile.value
    }

    pub fn median(&self) -> u32 {
        self.median.value
    }
}

#[cfg(test)]
mod tests {
    use edgelab_kit::math::random::Random;

    use super::*;

    #[test]
    fn a_row_equals_sorting_the_latest_stays() {
        for (history, longest) in
            [1, 2, 5, 50, 1000].into_iter().flat_map(|it| [(it, 3), (it, 12), (it, 1 << 30)])
        {
            let (mut random, mut row, mut all) = (Random::stream(1, "test", 0), Stays::default(), Vec::new());
            for _ in 0..1500 {
                all.push(random.below(longest));
                row.add(all[all.len() - 1], history);
                let mut latest = all[all.len().saturating_sub(history)..].to_vec();
                assert_eq!(row.oldest(), latest[0]);
                latest.sort_unstable();
                assert_eq!(row.sorted(), latest);
                assert_eq!(row.lower_quartile(), latest[latest.len() / 4]);
                assert_eq!(row.median(), latest[latest.len() / 2]);
                assert_eq!(row.total_seconds(), latest.iter().copied().map(u64::from).sum::<u64>());
            }
        }
    }
}
