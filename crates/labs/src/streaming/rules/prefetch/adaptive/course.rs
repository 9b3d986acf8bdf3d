//! Where a mobile will ask for each of its next chunks. A buffered player's pace depends on what its APs hold,
//! so its requests are first played through as if it stayed. Each prospect takes them on from where it leaves.

use std::ops::Range;

use edgelab_kit::math::bounds::Bounds;

use super::routes::{Prospects, SPREAD, UNSEEN_WEIGHT};
use super::secured::{HORIZON_CHUNKS, Secured};
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::prefetch::ramps::{Levels, Ramps};
use crate::streaming::rules::prefetch::sight::{Live, Sight};

/// A prospect that leaves later than this, in seconds, is left to a later renewal.
pub(super) const HORIZON_SECONDS: usize = 64;
/// Where no route tells, a mobile is as likely as not to stay as long again as it has, and this many seconds.
const UNSEEN_STAY: f32 = 10.0;

/// An AP that the mobile may reach.
pub(super) struct Stop {
    pub secured: Secured,
    pub misses_a_second: f32,
    /// If its chances are wanted, its place among the ramps.
    pub lot: Option<usize>,
}

/// Times are seconds from now, and places are chunks from the next.
pub(super) struct Course {
    /// Since the mobile's arrival.
    elapsed: f32,
    /// When it asks for each chunk that is on offer, if it stays.
    asks: Levels,
    /// By second: its place, and its hunger: the chunks that it could then take at once if they were there.
    places: [(f32, f32); HORIZON_SECONDS + 2],
    chunk_seconds: f32,
    is_buffered: bool,
    most_hunger: f32,
    /// How much of its buffer the player has in hand, from 0 to 1.
    pub fullness: f32,
}

impl Course {
    /// `service` is the time that a miss takes at the present AP.
    pub fn new(sight: &Sight<'_>, live: &Live<'_>, stay: usize, secured: Secured, service: f32) -> Self {
        let (config, pacing, now) = (&sight.world.config, sight.pacing(stay), sight.clock(stay));
        let seconds = |microseconds: i64| microseconds as f32 / 1e6;
        let (chunk_seconds, radio) = (seconds(pacing.step as i64), seconds(config.radio_microseconds as i64));
        let buffer = config.player_buffer.map(|buffer| seconds(buffer as i64));
        let mut ask = seconds(pacing.due(pacing.next) - i64::from(sight.second) * MICROSECONDS as i64);
        let mut due = live.players[usize::from(sight.mobile)]
            .next_due()
            .map_or(ask, |due| seconds(due as i64 - now as i64));
        let fullness = buffer.map_or(0.0, |buffer| ((due - ask) / buffer).clamp(0.0, 1.0));
        // The next file is not known until its first chunk is asked for.
        let known = (pacing.next.next_multiple_of(config.file_chunks.into()) - pacing.next) as usize;
        let (mut asks, mut places) = (Levels::new(), [(0.0, 0.0); HORIZON_SECONDS + 2]);
        let (mut second, mut last_ask) = (0, ask - chunk_seconds);
        for ahead in 0..known.min(HORIZON_CHUNKS) {
            asks.push(ask);
            let hunger = buffer.map_or(0.0, |buffer| (buffer - (due - ask)).at_least(0.0) / chunk_seconds);
            while second < places.len() && second as f32 <= ask {
                places[second] =
                    (ahead as f32 - (ask - second as f32) / (ask - last_ask).at_least(0.01), hunger);
                second += 1;
            }
            last_ask = ask;
            ask = buffer.map_or(ask + chunk_seconds, |buffer| {
                let arrival = ask + if secured.has(ahead) { radio } else { service.at_least(radio) };
                due = due.at_least(arrival) + chunk_seconds;
                arrival.at_least(due - buffer)
            });
        }
        for (place, beyond) in places[second..].iter_mut().zip(0u8..) {
            *place = (asks.len() as f32 + f32::from(beyond) / chunk_seconds, 0.0);
        }
        let elapsed = (sight.second - sight.itinerary().stay(stay).start) as f32;
        Self {
            elapsed,
            asks,
            places,
            chunk_seconds,
            is_buffered: buffer.is_some(),
            most_hunger: buffer.unwrap_or(0.0) / chunk_seconds,
            fullness,
        }
    }

    /// Its place and its hunger at a time since its arrival.
    #[inline]
    fn at(&self, time: f32) -> (f32, f32) {
        let time = (time - self.elapsed).at_least(0.0);
        let second = time.at_most(HORIZON_SECONDS as f32) as u8;
        let ((place, hunger), (later, _)) =
            (self.places[usize::from(second)], self.places[usize::from(second) + 1]);
        let part = time - f32::from(second);
        let beyond = || later + (part - 1.0) / self.chunk_seconds;
        (if part <= 1.0 { place + (later - place) * part } else { beyond() }, hunger)
    }

    /// How many chunks are on offer.
    pub fn chunks(&self) -> usize {
        self.asks.len()
    }

    /// How many of them it asks for within this time, and at least two.
    pub fn chunks_within(&self, seconds: f32) -> usize {
        self.asks.partition_point(|&ask| ask <= seconds).max(2).min(self.chunks())
    }

    /// Adds each chunk's chance of being asked for at the stops that have ramps. The first of both is the present AP.
    pub fn follow(&self, prospects: &Prospects, total: f32, stops: &[Stop], ramps: &mut [Ramps<'_>]) {
        let per_second = 1.0 / self.chunk_seconds;
        let (horizon, mut seen) = (self.elapsed + HORIZON_SECONDS as f32, 0.0);
        for prospect in &prospects.all {
            let (Range { start, end }, weight) = prospect.leaving(self.elapsed);
            let (chance, (first, early_hunger), (last, late_hunger)) =
                (weight / total, self.at(start), self.at(end));
            seen += chance;
            ramps[0].add(first..last, -chance);
            let wanted = prospect.legs().enumerate().filter(|&(_, (stop, _))| stops[stop].lot.is_some());
            let hops = wanted.last().filter(|_| start < horizon).map_or(0, |(hop, _)| hop + 1);
            let (mut places, mut hunger) = (first..last, early_hunger.midpoint(late_hunger));
            for (stop, stay) in prospect.legs().take(hops) {
                let (stop, played) = (&stops[stop], stay * per_second);
                let mut taken = played;
                if self.is_buffered {
                    let held =
                        stop.secured.count_from((places.start.midpoint(places.end) + 1.0) as u32) as f32;
                    // The chunk that bids is one more.
                    taken = (stay * stop.misses_a_second + held + 1.0).at_most(played + hunger);
                    hunger = (hunger + played - taken).at_most(self.most_hunger);
                }
                let after = places.start + taken * (1.0 - SPREAD)..places.end + taken * (1.0 + SPREAD);
                if let Some(lot) = stop.lot {
                    ramps[lot].add(places, chance);
                    ramps[lot].add(after.clone(), -chance);
                }
                places = after;
            }
        }
        ramps[0].add(-1.0..0.0, seen);
    }

    /// Adds what no route has shown to the present AP's chances.
    pub fn add_unseen(&self, chances: &mut [f32], total: f32) {
        let (unseen, usual) = (UNSEEN_WEIGHT / total, self.elapsed + UNSEEN_STAY);
        for (chance, ask) in chances.iter_mut().zip(&self.asks) {
            *chance += unseen * usual / (usual + ask.at_least(0.0));
        }
    }
}
