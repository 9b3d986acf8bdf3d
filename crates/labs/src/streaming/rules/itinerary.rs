//! One mobile's stays and files. No scheme has a say in them.
//!
//! A mobile's clock counts microseconds, and runs only while it is online. A request is a place in its stream.

use edgelab_kit::cache::ItemId;
use edgelab_kit::demand::Shifts;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::mobility::association::Stay;

use super::config::{Config, MICROSECONDS};
use super::prefetch::NEVER;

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
#[derive(Clone, Copy, Debug, Default)]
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
        // A buffered player runs ahead of the paced one, by its buffer and a few chunks of rounding.
        let lead = config.player_buffer.map_or(0, |buffer| buffer / config.pace.chunk_microseconds + 3);
        let files = (config.pace.requests_within(online) + lead) / u64::from(config.file_chunks) + 1;
        Self { arrivals, files: (0..files).map(|_| popularity.draw(&mut random)).collect() }
    }

    /// Takes its files for ranks: each becomes the file that has that rank when the paced stream reaches it.
    pub fn shifted(mut self, shifts: &Shifts, period_seconds: u32, config: &Config) -> Self {
        let stays = &self.arrivals[..self.arrivals.len() - 1];
        for (file, index) in self.files.iter_mut().zip(0..) {
            let online =
                index * u64::from(config.file_chunks) * config.pace.chunk_microseconds / MICROSECONDS;
            let begun = &stays
                [..stays.partition_point(|stay| u64::from(stay.online) <= online).max(1).min(stays.len())];
            let second = begun
                .last()
                .map_or(0, |stay| u64::from(stay.second) + online.saturating_sub(stay.online.into()));
            *file = shifts.file((second / u64::from(period_seconds)) as u32, *file);
        }
        self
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

    /// The run's time less the mobile's clock, during this stay.
    pub fn shift(&self, stay: usize) -> i64 {
        let Arrival { second, online, .. } = self.arrivals[stay];
        (i64::from(second) - i64::from(online)) * MICROSECONDS as i64
    }

    pub fn clock_at(&self, time: u64) -> u64 {
        let begun = self.arrivals.partition_point(|arrival| u64::from(arrival.second) * MICROSECONDS <= time);
        let next = u64::from(self.arrivals[begun].online) * MICROSECONDS;
        begun.checked_sub(1).map_or(next, |stay| next.min((time as i64 - self.shift(stay)) as u64))
    }

    /// The mobile's clock as it first comes online.
    pub fn first_clock(&self) -> u64 {
        u64::from(self.arrivals[0].online) * MICROSECONDS
    }

    /// The requests for which it has files, which are all that a player can reach.
    pub fn stream_length(&self, config: &Config) -> u64 {
        self.files.len() as u64 * u64::from(config.file_chunks)
    }

    pub fn chunk(&self, request: u64, config: &Config) -> ItemId {
        let Playhead { file, offset, .. } = self.playhead(request, config);
        config.chunk(file, offset)
    }

    /// How many stays have begun before this second.
    pub fn begun_before(&self, second: u32) -> usize {
        self.arrivals.partition_point(|arrival| second > { arrival.second })
    }

    pub fn stay_at(&self, second: u32) -> Option<usize> {
        let stay = self.begun_before(second + 1).checked_sub(1)?;
        (second < self.stay(stay).end).then_some(stay)
    }

    pub fn playhead(&self, request: u64, config: &Config) -> Playhead {
        let chunks = u64::from(config.file_chunks);
        Playhead { request, file: self.files[(request / chunks) as usize], offset: (request % chunks) as u32 }
    }

    /// The first paced request after a stay.
    pub fn requests_by_end_of(&self, stay: usize, config: &Config) -> u64 {
        config.pace.requests_within(self.span(stay).online_to)
    }

    /// The mobile's clock as a stay ends.
    pub fn clock_at_end_of(&self, stay: usize) -> u64 {
        u64::from(self.span(stay).online_to) * MICROSECONDS
    }

    /// Of the first paced request from the stay's start on.
    #[inline]
    pub fn first_playhead(&self, stay: Span, config: &Config) -> Playhead {
        self.playhead(config.pace.requests_within(stay.online_from), config)
    }

    /// The paced requests of a stay, unless it is too short to have any.
    #[inline]
    pub fn requests(&self, stay: Span, config: &Config) -> Option<Requests> {
        let playhead = self.first_playhead(stay, config);
        let shift = stay.start.wrapping_sub(stay.online_from);
        let end = config.pace.requests_within(stay.online_to);
        let second = shift.wrapping_add(config.pace.second_of(playhead.request));
        (playhead.request < end).then_some(Requests { second, playhead, end, shift })
    }
}

/// Points at the next of a stay's requests.
#[derive(Clone, Copy, Debug, Default)]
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

    /// Its place in the mobile's stream.
    pub fn request(&self) -> u64 {
        self.playhead.request
    }

    /// How many there are, with this one.
    pub fn left(&self) -> u64 {
        self.end - self.playhead.request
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
