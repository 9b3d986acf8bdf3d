//! Shot noise with flat pulses, after Traverso and others, "Temporal Locality in Today's Content Caching"
//! (2013). Files are born as a Poisson process, and each draws requests as another while it lives.

use std::collections::VecDeque;
use std::ops::Range;

use crate::cache::ItemId;
use crate::math::random::Random;

/// By file, how many requests came before its birth, and before its death. All live equally long, so both rise.
#[derive(Default)]
pub(super) struct Lives {
    births: Vec<u32>,
    deaths: Vec<u32>,
}

impl Lives {
    pub fn files(&self) -> u32 {
        self.births.len() as u32
    }

    pub fn alive(&self, request: u32) -> Range<ItemId> {
        let until = |moments: &[u32]| moments.partition_point(|&moment| moment <= request) as u32;
        until(&self.deaths)..until(&self.births)
    }
}

/// One file is born every `volume` units of time, so that one request comes in each on average.
pub(super) fn generate(life: f64, volume: f64, requests: u32, random: &mut Random) -> (Vec<ItemId>, Lives) {
    let (mut asked, mut lives) = (Vec::with_capacity(requests as usize), Lives::default());
    // Births start a life early, so that the run begins with files of every age.
    let (mut now, mut next_birth, mut ends) = (0.0f64, random.exponential(volume) - life, VecDeque::new());
    while asked.len() < requests as usize {
        let next_death = ends.front().copied().unwrap_or(f64::INFINITY);
        let (next_change, alive) = (next_birth.min(next_death), ends.len() as u32);
        // Waits have no memory, so one that a birth or a death cuts short is simply drawn anew.
        let next_request = match alive {
            0 => f64::INFINITY,
            _ => now + random.exponential(life / volume / f64::from(alive)),
        };
        now = now.max(next_request.min(next_change));
        if next_request < next_change {
            asked.push(lives.deaths.len() as u32 + random.below(alive));
        } else if next_birth <= next_death {
            lives.births.push(asked.len() as u32);
            ends.push_back(next_birth + life);
            next_birth += random.exponential(volume);
        } else {
            lives.deaths.push(asked.len() as u32);
            ends.pop_front();
        }
    }
    (asked, lives)
}
