//! One mobile's stays and requests. No scheme has a say in them.

use std::ops::Range;

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::mobility::association::Stay;

use super::config::{Config, MICROSECONDS};
use super::prefetch::{NEVER, Order};

pub(crate) struct Itinerary {
    /// One for each stay, and a last one that never begins.
    arrivals: Vec<Arrival>,
    /// The files that it streams, back to back.
    files: Vec<u32>,
}

/// Packed, since a long run holds tens of millions. The next one tells how long the stay lasts.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
struct Arrival {
    second: u32,
    /// How long the stream has run.
    online: u32,
    ap: u16,
}

/// A stay, in the time of the run and of the stream.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub start: u32,
    online_from: u32,
    online_to: u32,
}

/// A place in a mobile's stream.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Playhead {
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
        let (mut online, mut arrivals) = (head_start, Vec::with_capacity(stays.len() + 1));
        for stay in stays {
            arrivals.push(Arrival { second: stay.start, online, ap: stay.ap });
            online += stay.seconds();
        }
        arrivals.push(Arrival { second: NEVER, online, ap: 0 });
        let files = config.pace.requests_within(online) / u64::from(config.file_chunks) + 1;
        Self { arrivals, files: (0..files).map(|_| popularity.draw(&mut random)).collect() }
    }

    #[inline]
    pub fn stay(&self, stay: usize) -> Stay {
        let Span { start, online_from, online_to } = self.span(stay);
        Stay { ap: self.arrivals[stay].ap, start, end: start + (online_to - online_from) }
    }

    #[inline]
    pub fn span(&self, stay: usize) -> Span {
        let (online_to, arrival) = (self.arrivals[stay + 1].online, self.arrivals[stay]);
        Span { start: arrival.second, online_from: arrival.online, online_to }
    }

    pub fn stays(&self) -> impl ExactSizeIterator<Item = Stay> {
        (0..self.arrivals.len() - 1).map(|stay| self.stay(stay))
    }

    /// The AP that it came from, unless it was offline before this stay.
    pub fn previous_ap(&self, stay: usize) -> Option<u16> {
        let previous = self.stay(stay.checked_sub(1)?);
        (previous.end == self.start_of(stay)).then_some(previous.ap)
    }

    /// The AP that it goes to, unless it goes offline after this stay.
    pub fn next_ap(&self, stay: usize) -> Option<u16> {
        let next = self.arrivals[stay + 1];
        (self.stay(stay).end == { next.second }).then_some(next.ap)
    }

    /// When a stay begins, if there is one.
    pub fn start_of(&self, stay: usize) -> u32 {
        self.arrivals.get(stay).map_or(NEVER, |arrival| arrival.second)
    }

    /// When in the run a request falls due, if the mobile stays online from this stay on.
    pub fn due_microseconds(&self, stay: usize, request: u64, config: &Config) -> i64 {
        let shift = i64::from(self.arrivals[stay].second) - i64::from(self.arrivals[stay].online);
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
        let stays = &self.arrivals[..self.arrivals.len() - 1];
        let stay = stays.partition_point(|arrival| second >= { arrival.second }).checked_sub(1)?;
        (second < self.stay(stay).end).then_some(stay)
    }

    /// The index of the first request that falls due `seconds` or more into a stay, if the mobile stays online.
    pub fn request_due(&self, stay: usize, seconds: u32, config: &Config) -> u64 {
        config.pace.requests_within(self.arrivals[stay].online + seconds)
    }

    /// The next request from `seconds` into a stay, which must not be past its end.
    pub fn playhead(&self, stay: usize, seconds: u32, config: &Config) -> Playhead {
        self.playhead_at(self.request_due(stay, seconds, config), config)
    }

    fn playhead_at(&self, request: u64, config: &Config) -> Playhead {
        let chunks = u64::from(config.file_chunks);
        Playhead { request, file: self.files[(request / chunks) as usize], offset: (request % chunks) as u32 }
    }

    /// The requests of a stay, unless it is too short to have any.
    #[inline]
    pub fn requests(&self, stay: Span, config: &Config) -> Option<Requests> {
        let playhead = self.playhead_at(config.pace.requests_within(stay.online_from), config);
        let shift = stay.start.wrapping_sub(stay.online_from);
        let end = config.pace.requests_within(stay.online_to);
        let second = shift.wrapping_add(config.pace.second_of(playhead.request));
        (playhead.request < end).then_some(Requests { second, playhead, end, shift })
    }
}

/// Points at the next of a stay's requests.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Requests {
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

    /// Moves on to the next request, and returns whether the stay has one.
    #[inline]
    pub fn advance(&mut self, itinerary: &Itinerary, config: &Config) -> bool {
        let playhead = &mut self.playhead;
        playhead.request += 1;
        playhead.offset += 1;
        if playhead.offset == config.file_chunks {
            playhead.offset = 0;
            playhead.file = itinerary.files[(playhead.request / u64::from(config.file_chunks)) as usize];
        }
        self.second = self.shift.wrapping_add(config.pace.second_of(playhead.request));
        playhead.request < self.end
    }
}
