//! Each chunk bids the stall that it is expected to save, at the present AP and at those that may follow.
//! It is prefetched where the bid covers that backhaul's own price and the cost of its being wasted.

mod course;
pub(crate) mod lots;
mod routes;
mod secured;
pub(crate) mod tariff;

use std::ops::Range;

use smallvec::SmallVec;

use self::lots::Lot;
use self::routes::{Prospects, Routes};
use self::secured::Secured;
use self::tariff::Tariff;
use super::sight::{Follower, Live, Sight};
use super::{Order, Plan, Prefetcher, Reason};
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::world::StreamingWorld;

/// Bids are renewed after this share of the stay so far, within these bounds in seconds.
const RENEWAL_SHARE: f32 = 0.1;
const RENEWAL_SECONDS: Range<u32> = 2..6;
/// How far each bidding moves an AP's usual crowd toward its present one.
const CROWD_STEP: f32 = 0.01;

#[derive(Clone, Default)]
struct Bidder {
    follower: Follower,
    /// Its last auction, in seconds since its arrival.
    elapsed: u32,
    prospects: Prospects,
    secured: Vec<Secured>,
}

/// What the mobiles ask of one AP.
#[derive(Clone, Copy, Default)]
struct Load {
    /// A chunk's seconds on its backhaul.
    crossing: f32,
    crowd: u32,
    /// How many others a mobile has lately had beside it here.
    usual_others: f32,
    /// The chunks that it holds for requests to come.
    claimed: u32,
}

#[derive(Clone)]
pub(crate) struct Adaptive {
    routes: Routes,
    bidders: Vec<Bidder>,
    loads: Vec<Load>,
}

impl Load {
    /// Changes what a mobile has secured here, and keeps the claims in step.
    fn change(&mut self, secured: &mut Secured, change: impl FnOnce(&mut Secured)) {
        self.claimed -= secured.count();
        change(secured);
        self.claimed += secured.count();
    }
}

/// In seconds of stall, but for the chance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct WinningBid {
    pub ap: u16,
    pub is_here: bool,
    pub chance: f32,
    pub saving: f32,
    pub price: f32,
    pub hurdle: f32,
}

impl Adaptive {
    pub fn new(world: &StreamingWorld) -> Self {
        let bidders =
            Follower::of_each(world).map(|follower| Bidder { follower, ..Bidder::default() }).collect();
        Self {
            routes: Routes::default(),
            bidders,
            loads: (0..world.aps.len() as u16)
                .map(|ap| Load { crossing: world.chunk_time(ap) as f32 / 1e6, ..Load::default() })
                .collect(),
        }
    }

    pub fn tariff(&self, world: &StreamingWorld, live: &Live<'_>, ap: u16) -> Tariff {
        Tariff::new(world, live, ap, self.loads[usize::from(ap)].claimed)
    }

    /// The mobile's stay, if it is online and `picks` picks its present AP or one that it may reach.
    pub fn bids_at(&self, sight: &Sight<'_>, picks: impl Fn(u16) -> bool) -> Option<usize> {
        let Bidder { follower, prospects, .. } = &self.bidders[usize::from(sight.mobile)];
        let is_online = sight.itinerary().start_of(follower.stay) <= sight.second;
        (is_online && prospects.aps.iter().copied().any(picks)).then_some(follower.stay)
    }

    /// Orders the chunks of a lot whose bids win, the highest first.
    fn buy(&mut self, sight: &Sight<'_>, live: &Live<'_>, lot: &Lot, renewal: u32, plan: &mut Plan) {
        let (&Lot { ap, mut tariff, saving, .. }, chances) = (lot, &lot.chances[..]);
        let (config, bidder) = (&sight.world.config, &mut self.bidders[usize::from(sight.mobile)]);
        let (pacing, link, is_here) =
            (sight.pacing(bidder.follower.stay), live.network.link(ap), ap == plan.ap);
        let index = bidder.secured.iter().position(|it| it.ap == ap).unwrap_or_else(|| {
            bidder.secured.push(Secured::none(ap, pacing.next));
            bidder.secured.len() - 1
        });
        let (secured, least) = (&mut bidder.secured[index], tariff.least_chance(saving));
        let could_win = |&ahead: &usize| chances[ahead] > least && !secured.has(ahead);
        let mut offers: SmallVec<[usize; 32]> = (0..chances.len()).filter(could_win).collect();
        if !is_here {
            offers.sort_by(|&a, &b| chances[b].total_cmp(&chances[a]));
        }
        let first = sight.itinerary().chunk(pacing.next, config);
        for ahead in offers {
            let (chunk, request, chance) = (first + ahead as u32, pacing.next + ahead as u64, chances[ahead]);
            if !tariff.accepts(chance, saving) {
                break;
            }
            if live.is_secured(ap, chunk) {
                self.loads[usize::from(ap)].change(secured, |secured| secured.add(ahead));
                continue;
            }
            // An order that is held up lapses, and can be made again on what is known by then.
            let arrival = live.now + tariff.backlog + link.chunk_time + config.backhaul.latency;
            let lapses = arrival + u64::from(renewal) * MICROSECONDS;
            let order = Order { lapses, ..sight.order(&pacing, ap, chance.into(), request..request + 1) };
            if link.queued.contains(&chunk) || arrival > order.deadline(request, config) {
                continue;
            }
            if plan.orders.last().is_none_or(|last| last.target == plan.ap && !is_here) {
                let (price, hurdle) = (tariff.price(), tariff.hurdle(chance));
                plan.reason = Reason::Stall(WinningBid { ap, is_here, chance, saving, price, hurdle });
            }
            tariff.add_chunk();
            plan.add(order, config);
        }
    }
}

impl Prefetcher for Adaptive {
    fn due(&self, mobile: u16) -> u32 {
        self.bidders[usize::from(mobile)].follower.due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let (itinerary, bidder) = (sight.itinerary(), &mut self.bidders[usize::from(sight.mobile)]);
        if let Some(ended) = bidder.follower.leave(sight) {
            self.loads[usize::from(itinerary.stay(ended).ap)].crowd -= 1;
            self.routes.learn(itinerary, ended);
            bidder.prospects.all.clear();
            for secured in bidder.secured.iter_mut().filter(|_| itinerary.next_ap(ended).is_none()) {
                self.loads[usize::from(secured.ap)].change(secured, Secured::clear);
            }
        }
        if bidder.follower.due != sight.second {
            return None;
        }
        let (stay, here) = (bidder.follower.stay, itinerary.stay(bidder.follower.stay));
        let (elapsed, load) = (sight.second - here.start, &mut self.loads[usize::from(here.ap)]);
        if elapsed == 0 {
            load.crowd += 1;
            self.routes.foresee(itinerary, stay, &mut bidder.prospects);
        }
        load.usual_others += CROWD_STEP * ((load.crowd - 1) as f32 - load.usual_others);
        bidder.prospects.outlast(elapsed as f32);
        bidder.elapsed = elapsed;
        let next = sight.pacing(stay).next;
        bidder.secured.retain_mut(|secured| {
            let is_ahead = bidder.prospects.aps.contains(&secured.ap);
            self.loads[usize::from(secured.ap)]
                .change(secured, |it| if is_ahead { it.begin_at(next) } else { it.clear() });
            secured.count() > 0
        });
        let renewal =
            ((elapsed as f32 * RENEWAL_SHARE) as u32).clamp(RENEWAL_SECONDS.start, RENEWAL_SECONDS.end);
        bidder.follower.sleep_until(sight, sight.second + renewal);

        let (live, reason) = (sight.live?, Reason::Stall(WinningBid::default()));
        let mut plan = Plan { ap: here.ap, orders: Default::default(), reason };
        for lot in &self.lots(sight, &live, false) {
            self.buy(sight, &live, lot, renewal, &mut plan);
        }
        (!plan.orders.is_empty()).then_some(plan)
    }

    fn next_aps(&self, _: &StreamingWorld, mobile: u16, _: usize) -> Vec<(u16, f64)> {
        let Bidder { prospects, elapsed, .. } = &self.bidders[usize::from(mobile)];
        let (total, visits) =
            (prospects.total(*elapsed as f32), prospects.visits(*elapsed as f32, f32::INFINITY, 1));
        let chances = prospects.aps.iter().zip(visits).map(|(&ap, weight)| (ap, f64::from(weight / total)));
        let mut aps: Vec<_> = chances.filter(|&(_, chance)| chance > 0.0).collect();
        aps.sort_by(|a, b| b.1.total_cmp(&a.1));
        aps
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let of_bidder = |bidder: &Bidder| size_of::<Bidder>() + size_of_val(&*bidder.prospects.all);
        self.routes.bytes() + self.bidders.iter().map(of_bidder).sum::<usize>() + size_of_val(&*self.loads)
    }
}
