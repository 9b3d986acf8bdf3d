//! A mobile's video player. Times are on the mobile's clock, which runs only while it is online.
//!
//! A chunk's arrival is known as soon as it is asked for, so a pause is on record before it begins.

use std::collections::VecDeque;
use std::ops::{Add, Sub};

use edgelab_kit::math::statistics::ratio;

use super::config::{Config, FOREVER, MICROSECONDS};

/// Besides those that are not over.
const PAUSES_KEPT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pause {
    pub from: u64,
    pub to: u64,
    /// The request that it begins by waiting for.
    pub request: u64,
    /// Its first part, which takes the place of dropped chunks and so puts nothing off.
    skipped: u64,
}

/// A chunk that takes time to reach the mobile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Delivery {
    pub request: u64,
    pub ap: u16,
    pub asked: u64,
    pub arrival: u64,
}

/// How a viewer's time online has gone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Viewing {
    /// For the video to begin.
    pub waiting: u64,
    pub playing: u64,
    pub paused: u64,
    pub stalls: u64,
}

impl Viewing {
    /// The time since the video began.
    pub fn watched(self) -> u64 {
        self.playing + self.paused
    }

    /// In seconds a minute.
    pub fn stall_time(self) -> Option<f64> {
        ratio(self.paused, self.watched()).map(|share| share * 60.0)
    }

    fn combine(self, other: Self, operation: fn(u64, u64) -> u64) -> Self {
        Self {
            waiting: operation(self.waiting, other.waiting),
            playing: operation(self.playing, other.playing),
            paused: operation(self.paused, other.paused),
            stalls: operation(self.stalls, other.stalls),
        }
    }
}

impl Add for Viewing {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, u64::saturating_add)
    }
}

impl Sub for Viewing {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        self.combine(earlier, u64::saturating_sub)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Player {
    chunk_time: u64,
    joined: u64,
    /// Its first request.
    pub first: u64,
    /// The first that it has not made.
    pub next: u64,
    /// When a buffered player makes that one.
    pub asks_at: u64,
    /// When the first chunk plays.
    starts_at: Option<u64>,
    /// How much later than at the start the chunks fall due.
    lag: u64,
    /// The time and the number of all pauses on record.
    paused: u64,
    stalls: u64,
    /// Oldest first.
    pauses: VecDeque<Pause>,
    deliveries: VecDeque<Delivery>,
}

impl Player {
    /// `joined` is the mobile's clock as it first comes online.
    pub fn new(joined: u64, config: &Config) -> Self {
        let chunk_time = config.pace.chunk_microseconds;
        let first = joined.div_ceil(chunk_time);
        Self {
            chunk_time,
            joined,
            first,
            next: first,
            asks_at: joined,
            // A paced chunk falls due one chunk time after its request.
            starts_at: (!config.is_buffered()).then_some((first + 1) * chunk_time),
            lag: 0,
            paused: 0,
            stalls: 0,
            pauses: VecDeque::new(),
            deliveries: VecDeque::new(),
        }
    }

    /// When the chunk of the next request is due to play, once that is settled.
    pub fn next_due(&self) -> Option<u64> {
        Some(self.starts_at? + (self.next - self.first) * self.chunk_time + self.lag)
    }

    /// Makes the next request, whose chunk its AP has after `delay`.
    #[inline]
    pub fn receive(&mut self, ap: u16, now: u64, delay: u64, config: &Config) {
        let mut arrival = now + delay;
        if config.radio_microseconds > 0 {
            // The radio carries one chunk at a time, and passes it on as it comes down the backhaul.
            let free = self.deliveries.back().map_or(now, |last| last.arrival.max(now));
            arrival = arrival.max(free.saturating_add(config.radio_microseconds)).min(FOREVER);
        }
        self.starts_at.get_or_insert(arrival);
        if arrival > now {
            while self.deliveries.front().is_some_and(|oldest| oldest.arrival <= now) {
                self.deliveries.pop_front();
            }
            self.deliveries.push_back(Delivery { request: self.next, ap, asked: now, arrival });
            self.wait_until(arrival, now);
        }
        self.next += 1;
        if let Some((buffer, due)) = config.player_buffer.zip(self.next_due()) {
            self.asks_at = arrival.max((due + 1).saturating_sub(buffer));
        }
    }

    /// Makes the next request, which is dropped. A paced player goes without the chunk, and a buffered one
    /// asks again after the timeout.
    pub fn go_without(&mut self, now: u64, config: &Config) {
        if config.is_buffered() {
            self.asks_at = now + config.backhaul.timeout.max(MICROSECONDS);
            self.wait_until(self.asks_at, now);
        } else if let Some(due) = self.next_due() {
            self.pause(
                Pause { from: due, to: due + self.chunk_time, request: self.next, skipped: self.chunk_time },
                now,
            );
            self.next += 1;
        }
    }

    fn wait_until(&mut self, time: u64, now: u64) {
        if let Some(due) = self.next_due().filter(|&due| due < time) {
            self.lag += time - due;
            self.pause(Pause { from: due, to: time, request: self.next, skipped: 0 }, now);
        }
    }

    fn pause(&mut self, pause: Pause, now: u64) {
        self.paused += pause.to - pause.from;
        if let Some(last) = self.pauses.back_mut().filter(|last| last.to == pause.from) {
            (last.to, last.skipped) = (pause.to, last.skipped + pause.skipped);
            return;
        }
        self.stalls += 1;
        self.pauses.push_back(pause);
        while self.pauses.get(PAUSES_KEPT).is_some_and(|later| later.to <= now) {
            self.pauses.pop_front();
        }
    }

    fn pauses_not_over(&self, now: u64) -> impl Iterator<Item = &Pause> {
        self.pauses.iter().rev().take_while(move |pause| pause.to > now)
    }

    /// The latest pauses that have begun, oldest first. The last may not be over.
    pub fn pauses(&self, now: u64) -> impl DoubleEndedIterator<Item = &Pause> {
        self.pauses.iter().filter(move |pause| pause.from <= now)
    }

    /// The pause that it is in.
    pub fn present_pause(&self, now: u64) -> Option<&Pause> {
        self.pauses_not_over(now).find(|pause| pause.from <= now)
    }

    /// The chunks on their way to it.
    pub fn deliveries(&self, now: u64) -> impl Iterator<Item = &Delivery> {
        self.deliveries.iter().filter(move |delivery| delivery.arrival > now)
    }

    /// How far the video has come, in chunks: the whole part is the request that plays, or that a pause
    /// waits for. `None` until it begins.
    pub fn position(&self, now: u64) -> Option<f64> {
        let to_come = |pause: &Pause| pause.to - now.max(pause.from + pause.skipped);
        let lag = self.lag - self.pauses_not_over(now).map(to_come).sum::<u64>();
        let played = now.checked_sub(self.starts_at? + lag)?;
        Some(self.first as f64 + played as f64 / self.chunk_time as f64)
    }

    /// The video that it can play before it lacks a chunk, in chunks.
    pub fn in_hand(&self, now: u64) -> f64 {
        let lacking = self.deliveries(now).next().map_or(self.next, |delivery| delivery.request);
        (lacking as f64 - self.position(now).unwrap_or(self.first as f64)).max(0.0)
    }

    pub fn viewing(&self, now: u64) -> Viewing {
        let start = self.starts_at.map_or(now, |start| start.min(now));
        let (mut paused, mut stalls) = (self.paused, self.stalls);
        for pause in self.pauses_not_over(now) {
            paused -= pause.to - pause.from.max(now);
            stalls -= u64::from(pause.from >= now);
        }
        Viewing { waiting: start - self.joined, playing: now - start - paused, paused, stalls }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.pauses.len() * size_of::<Pause>()
            + self.deliveries.len() * size_of::<Delivery>()
    }
}
