//! One mobile's stays and requests. No scheme has a say in them.

use std::ops::Range;

use super::config::{Config, MICROSECONDS};
use super::prefetch::{NEVER, Order};
use crate::cache::ItemId;
use crate::mobility::association::Stay;
use crate::random::{Random, Weighted};

pub(super) struct Itinerary {
    pub stays: Vec<Stay>,
    /// How long its stream has run when each stay begins.
    online_before: Vec<u32>,
    /// The files that it streams, back to back.
    files: Vec<u32>,
}

/// A place in a mobile's stream.
#[derive(Clone, Copy, Debug)]
pub(super) struct Playhead {
    /// The index of a request.
    pub request: u64,
    pub file: u32,
    pub offset: u32,
}

impl Itinerary {
    /// Its stream has already run for `head_start` seconds when it first comes online.
    pub fn new(
        stays: Vec<Stay>,
        head_start: u32,
        config: &Config,
        popularity: &Weighted,
        mut random: Random,
    ) -> Self {
        let mut online = head_start;
        let mut add = |stay: &Stay| {
            online += stay.seconds();
            online - stay.seconds()
        };
        let online_before = stays.iter().map(&mut add).collect();
        let files = config.pace.requests_within(online) / u64::from(config.file_chunks) + 1;
        Self { stays, online_before, files: (0..files).map(|_| popularity.draw(&mut random)).collect() }
    }

    /// The AP that it came from, unless it was offline before this stay.
    pub fn previous_ap(&self, stay: usize) -> Option<u16> {
        let previous = self.stays.get(stay.checked_sub(1)?)?;
        (previous.end == self.stays[stay].start).then_some(previous.ap)
    }

    /// The AP that it goes to, unless it goes offline after this stay.
    pub fn next_ap(&self, stay: usize) -> Option<u16> {
        self.stays.get(stay + 1).filter(|next| next.start == self.stays[stay].end).map(|next| next.ap)
    }

    /// When a stay begins, if there is one.
    pub fn start_of(&self, stay: usize) -> u32 {
        self.stays.get(stay).map_or(NEVER, |stay| stay.start)
    }

    /// When in the run a request falls due, if the mobile stays online from this stay on.
    pub fn due_microseconds(&self, stay: usize, request: u64, config: &Config) -> i64 {
        let shift = i64::from(self.stays[stay].start) - i64::from(self.online_before[stay]);
        shift * MICROSECONDS as i64 + (request * config.pace.chunk_microseconds) as i64
    }

    /// An order for the chunks of these requests, which are of one file.
    pub fn order(
        &self,
        stay: usize,
        target: u16,
        probability: f64,
        requests: Range<u64>,
        config: &Config,
    ) -> Order {
        let chunks = u64::from(config.file_chunks);
        let first =
            config.chunk(self.files[(requests.start / chunks) as usize], (requests.start % chunks) as u32);
        let due = self.due_microseconds(stay, requests.start, config);
        Order { target, probability, chunks: first..first + (requests.end - requests.start) as u32, due }
    }

    pub fn stay_at(&self, second: u32) -> Option<usize> {
        let stay = self.stays.partition_point(|stay| stay.end <= second);
        (self.stays.get(stay)?.start <= second).then_some(stay)
    }

    /// The index of the first request that falls due `seconds` or more into a stay, if the mobile stays online.
    pub fn request_due(&self, stay: usize, seconds: u32, config: &Config) -> u64 {
        config.pace.requests_within(self.online_before[stay] + seconds)
    }

    /// The next request from `seconds` into a stay, which must not be past its end.
    pub fn playhead(&self, stay: usize, seconds: u32, config: &Config) -> Playhead {
        let (request, chunks) = (self.request_due(stay, seconds, config), u64::from(config.file_chunks));
        Playhead { request, file: self.files[(request / chunks) as usize], offset: (request % chunks) as u32 }
    }

    /// The requests of a stay, unless it is too short to have any.
    pub fn requests(&self, stay: usize, config: &Config) -> Option<Requests> {
        let playhead = self.playhead(stay, 0, config);
        let shift = self.stays[stay].start.wrapping_sub(self.online_before[stay]);
        let end = self.request_due(stay, self.stays[stay].seconds(), config);
        let second = shift.wrapping_add(config.pace.second_of(playhead.request));
        (playhead.request < end).then_some(Requests { second, playhead, end, shift })
    }
}

/// Points at the next of a stay's requests.
#[derive(Clone, Copy, Debug)]
pub(super) struct Requests {
    pub second: u32,
    playhead: Playhead,
    end: u64,
    /// From the stream's time to the run's, with wrap-around if the stream is ahead.
    shift: u32,
}

impl Requests {
    pub fn chunk(&self, config: &Config) -> ItemId {
        config.chunk(self.playhead.file, self.playhead.offset)
    }

    /// The requests after this one, if the stay has more.
    pub fn rest(mut self, itinerary: &Itinerary, config: &Config) -> Option<Self> {
        let playhead = &mut self.playhead;
        playhead.request += 1;
        playhead.offset += 1;
        if playhead.offset == config.file_chunks {
            playhead.offset = 0;
            playhead.file = itinerary.files[(playhead.request / u64::from(config.file_chunks)) as usize];
        }
        self.second = self.shift.wrapping_add(config.pace.second_of(playhead.request));
        (playhead.request < self.end).then_some(self)
    }
}
