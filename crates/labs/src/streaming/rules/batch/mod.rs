//! Runs a scheme to its end with only one AP's cache in memory at a time.
//!
//! Requests and prefetch messages do not depend on any cache. So the planner first runs through the
//! whole time, and then each AP replays its own requests and messages, in the order of the stepped run.

mod agenda;
mod mail;
mod streams;
pub(crate) mod visits;

use std::sync::Arc;

use edgelab_kit::cache::ItemId;

use self::agenda::Turn;
use self::mail::{Mail, Message};
use self::streams::Streams;
use self::visits::Visit;
use super::config::{Config, FOREVER};
use super::itinerary::Requests;
use super::state::{State, Stores};
use super::store::{Remains, Store};
use super::tally::Counter;
use super::world::StreamingWorld;

/// Roughly the share of a predicting scheme's time that planning takes. It only paces the progress bar.
const PLANNING_SHARE: f64 = 0.45;
const VISITS_READ_TOGETHER: usize = 256;
/// An AP keeps its chunks on pages if it has a visit for each so many of the catalogue's. With fewer, setting the
/// pages up takes longer than they save.
const CHUNKS_A_VISIT: u32 = 16_384;
/// Their counters then take 134 MB at most.
const MOST_PAGED_CHUNKS: u32 = 1 << 25;

pub(crate) struct ApByAp {
    state: State,
    mail: Mail,
    streams: Streams,
    replayed: usize,
    snapshots: Option<Vec<Remains>>,
}

impl ApByAp {
    /// `state` is at moment 0, and has no network.
    pub fn new(state: State, viewable: bool) -> Self {
        let mail = Mail::new(&state.world, viewable);
        let streams = Streams::new(&state.world);
        Self { state, mail, streams, replayed: 0, snapshots: viewable.then(Vec::new) }
    }

    /// Works one slice. Gives the share done so far, or `None` once finished.
    pub fn work(&mut self) -> Option<f64> {
        let State { world, prefetchers, .. } = &mut self.state;
        if let Some(done) = self.mail.plan_slice(world, prefetchers) {
            return Some(PLANNING_SHARE * done);
        }
        let aps = world.aps.len();
        if self.replayed == aps {
            return None;
        }
        let store = self.replay(self.replayed);
        if let Some(snapshots) = &mut self.snapshots {
            snapshots.push(store.remains());
        }
        self.replayed += 1;
        let planning = if self.state.parts.prefetches() { PLANNING_SHARE } else { 0.0 };
        Some(planning + (1.0 - planning) * self.replayed as f64 / aps as f64)
    }

    /// The state at the last moment, which can only be looked at.
    pub fn finish(mut self) -> State {
        let State { world, players, .. } = &mut self.state;
        for (player, itinerary) in players.iter_mut().zip(world.itineraries.iter()) {
            player.next = itinerary.clock_at(FOREVER).div_ceil(world.config.pace.chunk_microseconds);
        }
        let stores = Stores::Ended(Arc::new(self.snapshots.unwrap_or_default()));
        let moment = self.state.world.ticks();
        State { moment, now: self.state.world.time_of(moment), stores, ..self.state }
    }

    fn replay(&mut self, ap: usize) -> Store {
        let State { world, parts, tally, .. } = &mut self.state;
        let (world, config) = (&**world, &world.config);
        let mut store = Store::new(parts, world, ap as u16);
        let catalogue = config.files * config.file_chunks;
        if catalogue <= MOST_PAGED_CHUNKS && world.visits(ap).len() > (catalogue / CHUNKS_A_VISIT) as usize {
            store.expect_runs_below(catalogue);
        }
        let messages = self.mail.collect(ap);
        let mut replay = Replay {
            world,
            store,
            streams: &mut self.streams,
            messages: &messages,
            counter: tally.counter(),
        };
        for visits in world.visits(ap).chunks(VISITS_READ_TOGETHER) {
            let arrivals = read(visits, world);
            replay.store.expect(&chunks_ahead(&arrivals, replay.messages, config));
            for (turn, requests) in arrivals {
                replay.run_until(turn);
                replay.streams.add(turn.mobile(), requests);
            }
        }
        replay.run_until(Turn::LAST);
        replay.store
    }
}

/// One AP on its way through the run.
struct Replay<'a> {
    world: &'a StreamingWorld,
    store: Store,
    streams: &'a mut Streams,
    /// Those that are still to come.
    messages: &'a [Message],
    counter: Counter<'a>,
}

impl Replay<'_> {
    /// Merges the mobiles' requests before this turn with the messages. Within a turn, messages go first.
    fn run_until(&mut self, end: Turn) {
        let Self { world, store, streams, messages, counter } = self;
        loop {
            let next_message = messages.first().map_or(Turn::LAST, Message::turn);
            streams.serve_before(end.min(next_message), world, |chunk, second| {
                counter.add_request(second, store.request(chunk, second));
            });
            let Some(&Message { second, first, count, .. }) = messages.first().filter(|_| next_message < end)
            else {
                return;
            };
            for chunk in first..first + u32::from(count) {
                counter.add_prefetch(second, store.prefetch(chunk, second));
            }
            *messages = &messages[1..];
        }
    }
}

/// The turn in which each visit begins, and its requests. An AP's stays and their files lie all over
/// memory, and in loops of their own the processor waits for many at once.
fn read(visits: &[Visit], world: &StreamingWorld) -> Vec<(Turn, Requests)> {
    let span = |&Visit { stay, mobile }| (mobile, world.itinerary(mobile).span(stay as usize));
    let spans: Vec<_> = visits.iter().map(span).collect();
    let file = |&(mobile, span): &(u16, _)| world.itinerary(mobile).first_playhead(span, &world.config).file;
    std::hint::black_box(spans.iter().map(file).max());
    let mut arrivals = Vec::with_capacity(visits.len());
    for (mobile, span) in spans {
        let requests = world.itinerary(mobile).requests(span, &world.config);
        arrivals.extend(requests.map(|requests| (Turn::new(span.start, mobile), requests)));
    }
    arrivals
}

/// The two ends of each run of chunks that these visits ask for, and that the messages among them order.
fn chunks_ahead(arrivals: &[(Turn, Requests)], messages: &[Message], config: &Config) -> Vec<ItemId> {
    let Some(&(last, _)) = arrivals.last() else { return Vec::new() };
    let asked = arrivals.iter().map(|(_, requests)| (requests.chunk(config), requests.left() as u32));
    let ordered = messages.iter().take_while(|it| it.turn() < last).map(|it| (it.first, it.count.into()));
    let mut ends = Vec::with_capacity(4 * arrivals.len());
    asked.chain(ordered).for_each(|(first, count)| ends.extend([first, first.wrapping_add(count - 1)]));
    ends
}
