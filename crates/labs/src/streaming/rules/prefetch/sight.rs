//! What a prefetcher sees at a mobile's turn.

use std::ops::Range;

use edgelab_kit::cache::ItemId;

use super::Order;
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::itinerary::Itinerary;
use crate::streaming::rules::network::Network;
use crate::streaming::rules::player::Player;
use crate::streaming::rules::store::Store;
use crate::streaming::rules::world::StreamingWorld;

#[derive(Clone, Copy)]
pub(crate) struct Sight<'a> {
    pub world: &'a StreamingWorld,
    pub second: u32,
    pub mobile: u16,
    /// `None` in a run without a network, whose players are paced and whose chunks arrive at once.
    pub live: Option<Live<'a>>,
}

/// The players, backhauls and stores as they are.
#[derive(Clone, Copy)]
pub(crate) struct Live<'a> {
    /// In microseconds of the run.
    pub now: u64,
    pub players: &'a [Player],
    pub network: &'a Network,
    pub stores: &'a [Store],
}

impl Live<'_> {
    /// Whether the AP has the chunk, or has begun to fetch it.
    pub fn is_secured(&self, ap: u16, chunk: ItemId) -> bool {
        self.stores[usize::from(ap)].holds(chunk) || self.network.link(ap).is_under_way(chunk, self.now)
    }
}

/// When a mobile is expected to make its requests, if it stays online. For a paced player it is exact.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pacing {
    /// The first that it has not made.
    pub next: u64,
    /// When it makes that one, in microseconds of the run, and the time from one to the next.
    next_due: i64,
    pub step: u64,
}

impl Pacing {
    pub fn due(&self, request: u64) -> i64 {
        self.next_due + (request as i64 - self.next as i64) * self.step as i64
    }

    /// The first request that it makes in this second or later.
    pub fn request_at(&self, second: u32) -> u64 {
        let wait = i64::from(second) * MICROSECONDS as i64 - self.next_due;
        self.next + (wait.max(0) as u64).div_ceil(self.step)
    }
}

impl<'a> Sight<'a> {
    pub fn itinerary(&self) -> &'a Itinerary {
        self.world.itinerary(self.mobile)
    }

    /// The mobile's clock, in a stay that has begun and has not ended before this second.
    pub fn clock(&self, stay: usize) -> u64 {
        (i64::from(self.second) * MICROSECONDS as i64 - self.itinerary().shift(stay)) as u64
    }

    /// `stay` is as for `clock`.
    #[inline]
    pub fn pacing(&self, stay: usize) -> Pacing {
        let (config, shift) = (&self.world.config, self.itinerary().shift(stay));
        let step = config.pace.chunk_microseconds;
        let Some(live) = self.live.filter(|_| config.is_buffered()) else {
            let next = self.clock(stay).div_ceil(step);
            return Pacing { next, next_due: (next * step) as i64 + shift, step };
        };
        let player = &live.players[usize::from(self.mobile)];
        Pacing { next: player.next, next_due: player.asks_at as i64 + shift, step }
    }

    /// An order for the chunks of these requests, which are of one file.
    pub fn order(&self, pacing: &Pacing, target: u16, probability: f64, requests: Range<u64>) -> Order {
        let first = self.itinerary().chunk(requests.start, &self.world.config);
        let (chunks, request) = (first..first + (requests.end - requests.start) as u32, requests.start);
        Order { target, probability, chunks, request, due: pacing.due(request), lapses: u64::MAX }
    }
}

/// Follows a mobile from stay to stay, for a prefetcher that has a turn as each begins and ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Follower {
    pub stay: usize,
    /// The second of its next turn.
    pub due: u32,
}

impl Follower {
    pub fn of_each(world: &StreamingWorld) -> impl Iterator<Item = Self> {
        world.itineraries.iter().map(|itinerary| Self { stay: 0, due: itinerary.start_of(0) })
    }

    /// Moves on if its stay ends now, and gives that stay.
    pub fn leave(&mut self, sight: &Sight<'_>) -> Option<usize> {
        let (ended, itinerary) = (self.stay, sight.itinerary());
        let has_ended = self.due == sight.second && itinerary.stay(ended).end == sight.second;
        has_ended.then(|| {
            *self = Self { stay: ended + 1, due: itinerary.start_of(ended + 1) };
            ended
        })
    }

    /// The stay's end is read only to wake when the mobile leaves.
    pub fn sleep_until(&mut self, sight: &Sight<'_>, second: u32) {
        self.due = second.min(sight.itinerary().stay(self.stay).end);
    }
}
