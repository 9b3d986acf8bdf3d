//! Which file each request is for. Time is counted in requests, and a lab says who asks.

mod params;
mod shifting;
mod shot_noise;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::ops::Range;

pub use params::{Pattern, params};
use rustc_hash::FxHashMap;
pub use shifting::Shifts;
use shot_noise::Lives;

use crate::cache::ItemId;
use crate::data::RequestTrace;
use crate::error::Result;
use crate::math::random::{Random, Weighted};
use crate::math::statistics::zipf_weights;

/// Files with their shares of the requests, from the most popular down.
pub type Shares = Vec<(ItemId, f64)>;

pub struct Demand {
    /// By request.
    pub asked: Vec<ItemId>,
    /// Files are numbered from 0: by their first rank, their birth, or their first request in a trace.
    pub files: u32,
    law: Law,
}

enum Law {
    Ranked { by_rank: Vec<f64>, shifts: Option<(Shifts, u32)> },
    ShotNoise(Lives),
    Unknown,
}

/// Each file's chance of being asked for, at one time.
pub enum Chances<'a> {
    Steady(&'a [f64]),
    Shifted {
        by_rank: &'a [f64],
        shifts: &'a Shifts,
        period: u32,
    },
    /// These have equal chances, and the rest none.
    Alive(Range<ItemId>),
}

impl Chances<'_> {
    #[inline]
    pub fn of(&self, file: ItemId) -> f64 {
        match self {
            Self::Steady(by_file) => by_file[file as usize],
            Self::Shifted { by_rank, shifts, period } => by_rank[shifts.rank(*period, file) as usize],
            Self::Alive(alive) if alive.contains(&file) => 1.0 / alive.len() as f64,
            Self::Alive(_) => 0.0,
        }
    }
}

impl Demand {
    /// Shot noise makes its own files, and has no use for `files` and `zipf`.
    pub fn generate(pattern: Pattern, files: u32, zipf: f64, requests: u32, seed: u64) -> Result<Self> {
        let mut random = Random::stream(seed, "requests", 0);
        let shifts = match pattern {
            Pattern::Zipf => None,
            Pattern::Shifting { period, share } => {
                Some((Shifts::new(files, share, requests / period + 1, seed)?, period))
            }
            Pattern::ShotNoise { life, volume } => {
                let (asked, lives) = shot_noise::generate(life, volume, requests, &mut random);
                return Ok(Self { asked, files: lives.files(), law: Law::ShotNoise(lives) });
            }
        };
        let ranks = Weighted::zipf(files, zipf);
        let asked = (0..requests).map(|request| file_at(&shifts, request, ranks.draw(&mut random))).collect();
        let total: f64 = zipf_weights(files, zipf).sum();
        let by_rank = zipf_weights(files, zipf).map(|weight| weight / total).collect();
        Ok(Self { asked, files, law: Law::Ranked { by_rank, shifts } })
    }

    pub fn replaying(trace: &RequestTrace) -> Self {
        Self { asked: trace.objects.clone(), files: trace.object_count() as u32, law: Law::Unknown }
    }

    /// Each file's chance, if that is known and never changes. It never rises from one file to the next.
    pub fn steady(&self) -> Option<&[f64]> {
        match &self.law {
            Law::Ranked { by_rank, shifts: None } => Some(by_rank),
            _ => None,
        }
    }

    /// The true chances at this request, of up to `most` files. `None` for a trace.
    pub fn chances(&self, request: u32, most: usize) -> Option<Shares> {
        match &self.law {
            Law::Ranked { by_rank, shifts } => {
                let ranked = (0..).zip(by_rank).take(most);
                Some(ranked.map(|(rank, &chance)| (file_at(shifts, request, rank), chance)).collect())
            }
            Law::ShotNoise(lives) => {
                let alive = lives.alive(request);
                let chance = 1.0 / alive.len() as f64;
                Some(alive.take(most).map(|file| (file, chance)).collect())
            }
            Law::Unknown => None,
        }
    }

    /// The same, to be asked file by file.
    pub fn chances_at(&self, request: u32) -> Option<Chances<'_>> {
        match &self.law {
            Law::Ranked { by_rank, shifts: None } => Some(Chances::Steady(by_rank)),
            Law::Ranked { by_rank, shifts: Some((shifts, period)) } => {
                Some(Chances::Shifted { by_rank, shifts, period: request / period })
            }
            Law::ShotNoise(lives) => Some(Chances::Alive(lives.alive(request))),
            Law::Unknown => None,
        }
    }

    /// The shares that these requests show. Of two files with one count, the lower number comes first.
    pub fn counted(&self, requests: Range<usize>) -> Shares {
        let (mut counts, total) = (FxHashMap::<ItemId, u32>::default(), requests.len() as f64);
        self.asked[requests].iter().for_each(|&file| *counts.entry(file).or_default() += 1);
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_unstable_by_key(|&(file, count)| (Reverse(count), file));
        counts.into_iter().map(|(file, count)| (file, f64::from(count) / total)).collect()
    }
}

fn file_at(shifts: &Option<(Shifts, u32)>, request: u32, rank: u32) -> ItemId {
    shifts.as_ref().map_or(rank, |(shifts, period)| shifts.file(request / period, rank))
}
