//! Each chunk bids at each possible next AP, and is prefetched where its bid covers one city-wide price.
//! The price moves so that the chunks ordered stay within the budget, and never may exceed it.

use std::ops::Range;

use edgelab_kit::cache::ItemId;
use edgelab_kit::rules::price::PriceRule;
use smallvec::SmallVec;

use super::bids::{Auction, Lots};
use super::outlooks::Outlooks;
use super::passages::Passages;
use super::sight::{Pacing, Sight};
use super::{Plan, Prefetcher, Reason};
use crate::streaming::rules::itinerary::Playhead;
use crate::streaming::rules::world::StreamingWorld;

const RULE: PriceRule = PriceRule { step: 0.02, relative: true };
const PRICES: Range<f64> = 0.01..1.0;
const OPENING_PRICE: f64 = 0.2;
const REPRICING_SECONDS: u32 = 60;
/// Savings beyond this share of all that has been earned are spent over this many repricings.
const RESERVE: f64 = 0.003;
const SPENDING_ROUNDS: f64 = 20.0;
/// Bids are renewed after this share of the stay so far, within these bounds in seconds.
const RENEWAL_SHARE: f32 = 0.15;
const RENEWAL_SECONDS: Range<u32> = 2..60;
/// On a limited backhaul, an order needs the time of this many chunks to arrive.
const LEAD_CHUNKS: f32 = 4.0;
const HORIZON_SECONDS: f64 = 90.0;

#[derive(Clone, Default)]
struct Bidder {
    stay: usize,
    due: u32,
    /// Its last auction, in seconds since its arrival. `None` until the stay begins.
    elapsed: Option<u32>,
    /// As of that auction.
    pacing: Pacing,
    outlooks: Outlooks,
    /// The first request that has not yet earned its share of the budget.
    counted: u64,
    /// The requests to come that are on order, and where.
    ordered: Vec<(u16, Range<u64>)>,
}

impl Bidder {
    fn has_ordered(&self, ap: u16, request: u64) -> bool {
        self.ordered.iter().any(|(target, requests)| *target == ap && requests.contains(&request))
    }
}

#[derive(Clone, Copy, Default)]
struct Account {
    requests: u64,
    ordered: u64,
}

#[derive(Clone)]
pub(crate) struct Priced {
    passages: Passages,
    bidders: Vec<Bidder>,
    pub price: f64,
    account: Account,
    /// The second of the last repricing, and the account as it stood.
    repriced: (u32, Account),
}

pub(crate) struct StandingBid {
    pub mobile: u16,
    pub ap: u16,
    pub chunk: ItemId,
    pub chance: f32,
    pub is_ordered: bool,
}

fn renewal(elapsed: u32) -> u32 {
    ((elapsed as f32 * RENEWAL_SHARE) as u32).clamp(RENEWAL_SECONDS.start, RENEWAL_SECONDS.end)
}

impl Priced {
    pub fn new(world: &StreamingWorld) -> Self {
        let bidder = |mobile| Bidder { due: world.itinerary(mobile).start_of(0), ..Bidder::default() };
        Self {
            passages: Passages::default(),
            bidders: (0..world.mobiles() as u16).map(bidder).collect(),
            price: OPENING_PRICE,
            account: Account::default(),
            repriced: (0, Account::default()),
        }
    }

    fn savings(&self, budget: f64) -> f64 {
        budget * self.account.requests as f64 - self.account.ordered as f64
    }

    fn reprice(&mut self, second: u32, budget: f64) {
        let (now, then) = (self.account, self.repriced.1);
        let earned = budget * (now.requests - then.requests) as f64;
        let spare = self.savings(budget) - RESERVE * budget * now.requests as f64 - earned;
        let supply = (earned + spare / SPENDING_ROUNDS).max(earned / 2.0);
        let price = RULE.next(self.price, (now.ordered - then.ordered) as f64, supply);
        self.price = price.clamp(PRICES.start, PRICES.end);
        self.repriced = (second, now);
    }

    /// The mobile's place in its stream at its last auction, and its bids for the chunks from there on.
    /// A `floor` of 0 gives them all.
    fn bids(&self, world: &StreamingWorld, mobile: u16, floor: f64) -> Option<(Playhead, Lots)> {
        let (config, itinerary) = (&world.config, world.itinerary(mobile));
        let bidder @ &Bidder { stay, elapsed, pacing, ref outlooks, .. } = &self.bidders[usize::from(mobile)];
        let elapsed = elapsed.filter(|_| !outlooks.is_empty())?;
        let next = itinerary.playhead(pacing.next, config);
        // The next file is not known until its first chunk is asked for.
        let known = (config.file_chunks - next.offset) % config.file_chunks;
        let arrival = i64::from(itinerary.stay(stay).start) * 1_000_000;
        let chunk_seconds = pacing.step as f64 / 1e6;
        let lead = LEAD_CHUNKS * config.backhaul.chunk_microseconds as f32 / 1e6;
        let auction = Auction {
            elapsed: elapsed as f32,
            soon: (elapsed + 2 * renewal(elapsed)) as f32 + lead,
            first_due: (pacing.due(next.request) - arrival) as f32 / 1e6,
            chunk_seconds: chunk_seconds as f32,
            chunks: (known as usize).min((HORIZON_SECONDS / chunk_seconds) as usize + 2),
        };
        let is_open = |ap, chunk| floor == 0.0 || !bidder.has_ordered(ap, next.request + chunk as u64);
        Some((next, auction.lots(outlooks, floor, is_open)))
    }

    /// Orders each run of chunks that covers the price and is not on order yet.
    fn buy(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let Sight { world, mobile, .. } = *sight;
        let (next, lots) = self.bids(world, mobile, self.price)?;
        let (config, itinerary) = (&world.config, world.itinerary(mobile));
        let mut affordable = self.savings(config.prefetch_budget) as u64;
        let bidder = &mut self.bidders[usize::from(mobile)];
        bidder.ordered.retain(|(_, requests)| requests.end > next.request);
        let reason = Reason::Auction { elapsed: bidder.elapsed?, price: self.price };
        let mut plan = Plan { ap: itinerary.stay(bidder.stay).ap, orders: Default::default(), reason };
        for lot in lots.iter().filter(|lot| !lot.bids.is_empty()) {
            let mut runs = SmallVec::<[(Range<u64>, f64); 4]>::new();
            for (bid, request) in lot.bids.iter().zip(next.request..) {
                if bid.offer() < self.price || affordable == 0 || bidder.has_ordered(lot.ap, request) {
                    continue;
                }
                affordable -= 1;
                self.account.ordered += 1;
                match runs.last_mut().filter(|(run, _)| run.end == request) {
                    Some((run, lowest)) => (run.end, *lowest) = (request + 1, lowest.min(bid.offer())),
                    None => runs.push((request..request + 1, bid.offer())),
                }
            }
            for (run, lowest) in runs {
                plan.orders.push(sight.order(&bidder.pacing, lot.ap, lowest, run.clone()));
                bidder.ordered.push((lot.ap, run));
            }
        }
        (!plan.orders.is_empty()).then_some(plan)
    }

    /// The bids of the mobiles and at the APs that `picks` picks, as of each one's last auction.
    pub fn standing_bids(
        &self,
        world: &StreamingWorld,
        picks: impl Fn(u16, u16) -> bool,
    ) -> Vec<StandingBid> {
        let mut standing = Vec::new();
        for (bidder, mobile) in self.bidders.iter().zip(0..) {
            let is_picked = bidder.outlooks.by_next_ap().any(|(next, _)| picks(mobile, next));
            let Some((next, lots)) = is_picked.then(|| self.bids(world, mobile, 0.0)).flatten() else {
                continue;
            };
            for lot in lots.iter().filter(|lot| picks(mobile, lot.ap)) {
                standing.extend(lot.bids.iter().zip(0..).map(|(bid, ahead)| StandingBid {
                    mobile,
                    ap: lot.ap,
                    chunk: world.config.chunk(next.file, next.offset + ahead),
                    chance: bid.chance,
                    is_ordered: bidder.has_ordered(lot.ap, next.request + u64::from(ahead)),
                }));
            }
        }
        standing
    }

    pub fn ordered_per_request(&self) -> f64 {
        self.account.ordered as f64 / self.account.requests.max(1) as f64
    }
}

impl Prefetcher for Priced {
    fn due(&self, mobile: u16) -> u32 {
        self.bidders[usize::from(mobile)].due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let Sight { world, second, mobile, .. } = *sight;
        let (config, itinerary) = (&world.config, world.itinerary(mobile));
        let bidder = &mut self.bidders[usize::from(mobile)];
        if bidder.due != second {
            return None;
        }
        if bidder.elapsed.is_some() {
            let stay = itinerary.stay(bidder.stay);
            let made = sight.pacing(bidder.stay).next;
            self.account.requests += made - std::mem::replace(&mut bidder.counted, made);
            if stay.end == second {
                self.passages.learn(itinerary, bidder.stay);
                bidder.outlooks.clear();
                (bidder.stay, bidder.elapsed) = (bidder.stay + 1, None);
                bidder.due = itinerary.start_of(bidder.stay);
                if bidder.due != second {
                    return None;
                }
            }
        }
        bidder.pacing = sight.pacing(bidder.stay);
        if bidder.elapsed.is_none() {
            bidder.counted = bidder.pacing.next;
            self.passages.foresee(itinerary, bidder.stay, &mut bidder.outlooks);
        }
        let stay = itinerary.stay(bidder.stay);
        let elapsed = second - stay.start;
        bidder.elapsed = Some(elapsed);
        bidder.outlooks.outlast(elapsed as f32);
        // The stay's end is read only to wake when the mobile leaves.
        bidder.due = stay.end.min(second + renewal(elapsed));
        if second >= self.repriced.0 + REPRICING_SECONDS {
            self.reprice(second, config.prefetch_budget);
        }
        self.buy(sight)
    }

    fn next_aps(&self, world: &StreamingWorld, mobile: u16, _: usize) -> Vec<(u16, f64)> {
        let lots = self.bids(world, mobile, f64::INFINITY).into_iter().flat_map(|(_, lots)| lots);
        lots.map(|lot| (lot.ap, lot.next.chance.into())).collect()
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        let of_bidder = |bidder: &Bidder| size_of::<Bidder>() + bidder.outlooks.bytes();
        self.passages.bytes() + self.bidders.iter().map(of_bidder).sum::<usize>()
    }
}
