//! Popularity that shifts: each period, a share of the files swap ranks.

use crate::cache::ItemId;
use crate::error::{Error, Result};
use crate::math::random::Random;

const MAX_MOVES: u64 = 20_000_000;

/// Which file has each rank in each period. In period 0, a file's number is its rank.
pub struct Shifts {
    /// By rank: each period in which another file takes it, with that file.
    takers: Vec<Vec<(u32, ItemId)>>,
    /// By file: each period in which it takes another rank, with that rank.
    moves: Vec<Vec<(u32, u32)>>,
}

impl Shifts {
    pub fn new(files: u32, share: f64, periods: u32, seed: u64) -> Result<Self> {
        let moved = libm::round(f64::from(files) * share) as u32;
        let moves = u64::from(moved) * u64::from(periods);
        if moves > MAX_MOVES {
            let message = format!(
                "this makes {moves} changes of rank, and the limit is {MAX_MOVES}. \
                 Lower `shift_share`, or shift less often."
            );
            return Err(Error::at("shift_share", message));
        }
        let mut shifts =
            Self { takers: vec![Vec::new(); files as usize], moves: vec![Vec::new(); files as usize] };
        let (mut random, mut ranks) = (Random::stream(seed, "shifts", 0), (0..files).collect::<Vec<_>>());
        for period in (1..periods).take_while(|_| moved > 1) {
            for drawn in 0..moved {
                ranks.swap(drawn as usize, (drawn + random.below(files - drawn)) as usize);
            }
            // Each drawn rank passes its file on to the next, so that none keeps its own.
            let drawn = &ranks[..moved as usize];
            for (&from, &to) in drawn.iter().zip(drawn.iter().cycle().skip(1)) {
                let file = shifts.file(period - 1, from);
                shifts.takers[to as usize].push((period, file));
                shifts.moves[file as usize].push((period, to));
            }
        }
        Ok(shifts)
    }

    /// Rank 0 is the most popular. After the last period, nothing changes.
    pub fn file(&self, period: u32, rank: u32) -> ItemId {
        latest(&self.takers[rank as usize], period).unwrap_or(rank)
    }

    pub fn rank(&self, period: u32, file: ItemId) -> u32 {
        latest(&self.moves[file as usize], period).unwrap_or(file)
    }
}

fn latest(changes: &[(u32, u32)], period: u32) -> Option<u32> {
    changes[..changes.partition_point(|change| change.0 <= period)].last().map(|change| change.1)
}
