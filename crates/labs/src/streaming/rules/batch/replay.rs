//! The second half of a batch run: each AP goes through its own requests and messages.

use std::sync::Arc;

use edgelab_kit::cache::ItemId;

use super::agenda::Turn;
use super::landing::Landing;
use super::mail::{Mailbox, Message};
use super::streams::Streams;
use super::visits::Visit;
use crate::streaming::rules::config::Config;
use crate::streaming::rules::itinerary::Requests;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::store::Store;
use crate::streaming::rules::tally::{Counter, Tally};
use crate::streaming::rules::world::StreamingWorld;

const VISITS_READ_TOGETHER: usize = 256;
/// An AP keeps its chunks on pages if it has a visit for each so many of the catalogue's. With fewer, setting the
/// pages up takes longer than they save.
const CHUNKS_A_VISIT: u32 = 16_384;
/// Their counters then take 134 MB at most.
const MOST_PAGED_CHUNKS: u32 = 1 << 25;

/// What one thread needs to replay APs.
#[derive(Clone)]
pub(super) struct Replayer {
    world: Arc<StreamingWorld>,
    parts: Parts,
    /// The first second that is left out.
    until: u32,
    pub streams: Streams,
    /// Of the APs that this one has replayed.
    pub tally: Tally,
}

impl Replayer {
    /// `tally` has counted nothing yet.
    pub fn new(world: Arc<StreamingWorld>, parts: Parts, until: u32, tally: Tally) -> Self {
        Self { streams: Streams::new(&world), world, parts, until, tally }
    }

    /// Gives the AP's store as the batch ends.
    pub fn replay(&mut self, ap: usize, mailbox: Mailbox, landing: Option<&mut Landing>) -> Store {
        let Self { world, parts, tally, .. } = self;
        let (world, config) = (&**world, &world.config);
        let is_begun =
            |visit: &Visit| world.itinerary(visit.mobile).start_of(visit.stay as usize) < self.until;
        let visits = &world.visits(ap)[..world.visits(ap).partition_point(is_begun)];
        let (mut store, catalogue) = (Store::new(parts, world, ap as u16), config.files * config.file_chunks);
        let is_busy = visits.len() > (catalogue / CHUNKS_A_VISIT) as usize;
        if is_busy && catalogue <= MOST_PAGED_CHUNKS && landing.is_none() {
            store.expect_runs_below(catalogue);
        }
        let messages = mailbox.into_messages();
        let mut replay = Replay {
            world,
            store,
            streams: &mut self.streams,
            messages: &messages,
            counter: tally.counter(),
            landing,
        };
        for visits in visits.chunks(VISITS_READ_TOGETHER) {
            let arrivals = read(visits, world);
            replay.store.expect(&chunks_ahead(&arrivals, replay.messages, config));
            for (turn, requests) in arrivals {
                replay.run_until(turn);
                replay.streams.add(turn.mobile(), requests);
            }
        }
        replay.run_until(Turn::new(self.until, 0));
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
    landing: Option<&'a mut Landing>,
}

impl Replay<'_> {
    /// Merges the mobiles' requests before this turn with the messages. Within a turn, messages go first.
    fn run_until(&mut self, end: Turn) {
        let Self { world, store, streams, messages, counter, landing } = self;
        loop {
            let next_message = messages.first().map_or(Turn::LAST, Message::turn);
            streams.serve_before(end.min(next_message), world, |mobile, request| {
                let served = store.request(request.chunk(&world.config), request.second);
                counter.add_request(request.second, served);
                if let Some(landing) = landing {
                    landing.hear(mobile, request, served.source);
                }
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
