//! The oracle of a buffered player. It knows the route and the files, but how far the player gets depends on
//! what is fetched. So it plays the next minutes through, and orders each chunk where that has it asked for.

use smallvec::SmallVec;

use super::sight::{Follower, Live, Sight};
use super::{Order, Plan, Prefetcher, Reason};
use crate::streaming::rules::config::FOREVER;
use crate::streaming::rules::world::StreamingWorld;

const HORIZON_CHUNKS: u64 = 128;
const RENEWAL_SECONDS: u32 = 2;
/// A chunk is ordered while its backhaul has less than this to send, in microseconds. One that is not needed
/// within `URGENT` gets the second, and so leaves room for the others.
const QUEUES: [u64; 2] = [4_000_000, 2_000_000];
const URGENT: u64 = 30_000_000;

#[derive(Clone)]
pub(crate) struct Rehearsal {
    followers: Vec<Follower>,
    /// By AP: the mobiles that are there.
    crowds: Vec<u32>,
    /// By AP: the requests that it gets in all mobiles' last rehearsals.
    wanted: Vec<u64>,
    /// By mobile: its part in those.
    shares: Vec<Vec<(u16, u64)>>,
}

/// An AP on the route. Times are on the mobile's clock.
struct Stop {
    ap: u16,
    others: u64,
    /// When its backhaul will have sent this mobile's chunks so far.
    free: u64,
    /// The time that the prefetches in its queue need.
    queue: u64,
    chunks: u64,
}

impl Rehearsal {
    pub fn new(world: &StreamingWorld) -> Self {
        let (aps, followers) = (world.aps.len(), Follower::of_each(world).collect());
        Self {
            followers,
            crowds: vec![0; aps],
            wanted: vec![0; aps],
            shares: vec![Vec::new(); world.itineraries.len()],
        }
    }

    fn rehearse(&mut self, sight: &Sight<'_>, live: &Live<'_>, present: usize) -> Option<Plan> {
        let (world, itinerary, config) = (sight.world, sight.itinerary(), &sight.world.config);
        let (player, pacing) = (&live.players[usize::from(sight.mobile)], sight.pacing(present));
        let (here, now, buffer) = (itinerary.stay(present).ap, sight.clock(present), config.player_buffer?);
        let latency = config.backhaul.latency + config.backhaul.origin_latency;
        let (mut stay, mut asks, mut due) = (present, player.asks_at, player.next_due().unwrap_or(0));
        let mut stops: SmallVec<[Stop; 16]> = SmallVec::new();
        let mut plan = Plan { ap: here, orders: Default::default(), reason: Reason::Rehearsal };
        for request in player.next..itinerary.stream_length(config).min(player.next + HORIZON_CHUNKS) {
            let Some(then) = (stay..itinerary.stays().len()).find(|&it| itinerary.clock_at_end_of(it) > asks)
            else {
                break;
            };
            let (ap, chunk) = (itinerary.stay(then).ap, itinerary.chunk(request, config));
            let link = live.network.link(ap);
            let index = stops.iter().rposition(|stop| stop.ap == ap).unwrap_or_else(|| {
                let others = u64::from(self.crowds[usize::from(ap)]) - u64::from(ap == here);
                let (free, queue) = (now + link.demand_backlog(live.now), link.prefetch_backlog(live.now));
                stops.push(Stop { ap, others, free, queue, chunks: 0 });
                stops.len() - 1
            });
            let (stop, mut arrival) = (&mut stops[index], asks + config.radio_microseconds);
            stop.chunks += 1;
            if !live.is_secured(ap, chunk) {
                // While a chunk waits, the buffer takes in as many again as it serves.
                let ahead = request - player.next;
                let of_others =
                    (stop.others * ahead).max(2 * self.wanted[usize::from(ap)] * ahead / HORIZON_CHUNKS);
                let passing = 2 * (stop.chunks + of_others);
                let would_last = passing <= u64::from(world.buffer_capacity(ap)).max(2);
                if !would_last {
                    stop.free = stop.free.max(asks);
                } else if stop.queue < QUEUES[usize::from(asks > now + URGENT)]
                    && !link.queued.contains(&chunk)
                {
                    stop.queue += link.chunk_time;
                    let lapses = live.now + 2 * QUEUES[0] + link.chunk_time + latency;
                    plan.add(Order { lapses, ..sight.order(&pacing, ap, 1.0, request..request + 1) }, config);
                }
                stop.free = (stop.free + link.chunk_time * (stop.others + 1).min(1000)).min(FOREVER);
                arrival = arrival.max(stop.free + latency);
            }
            due = due.max(arrival) + pacing.step;
            (stay, asks) = (then, arrival.max((due + 1).saturating_sub(buffer)));
        }
        for Stop { ap, chunks, .. } in stops {
            self.wanted[usize::from(ap)] += chunks;
            self.shares[usize::from(sight.mobile)].push((ap, chunks));
        }
        (!plan.orders.is_empty()).then_some(plan)
    }
}

impl Prefetcher for Rehearsal {
    fn due(&self, mobile: u16) -> u32 {
        self.followers[usize::from(mobile)].due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let (itinerary, follower) = (sight.itinerary(), &mut self.followers[usize::from(sight.mobile)]);
        if let Some(ended) = follower.leave(sight) {
            self.crowds[usize::from(itinerary.stay(ended).ap)] -= 1;
        }
        if follower.due != sight.second {
            return None;
        }
        for (ap, chunks) in self.shares[usize::from(sight.mobile)].drain(..) {
            self.wanted[usize::from(ap)] -= chunks;
        }
        let (stay, here) = (follower.stay, itinerary.stay(follower.stay));
        self.crowds[usize::from(here.ap)] += u32::from(here.start == sight.second);
        follower.sleep_until(sight, sight.second + RENEWAL_SECONDS);
        self.rehearse(sight, &sight.live?, stay)
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.followers)
            + size_of_val(&*self.crowds)
            + size_of_val(&*self.wanted)
            + self.shares.iter().map(|shares| size_of_val(&**shares)).sum::<usize>()
    }
}
