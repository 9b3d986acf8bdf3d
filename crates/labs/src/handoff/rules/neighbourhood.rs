//! The books of one neighbourhood: who waits, what each cache holds and charges, and what has been measured.

use std::array::from_fn;
use std::ops::Range;

use edgelab_kit::contract::hooks::Bidder;
use edgelab_kit::contract::own::Running;

use super::config::{Config, Demand};
use super::row::{self, Row};
use super::world::{HandoffWorld, Request};
use super::{CACHES, LEAF_DELAY, LEAVES, MID};
use crate::handoff::schemes::{Claim, Decision, Offer, Rule, Scheme, own};

/// Parts are whole multiples of this many to a slot, so that sums of them are exact.
const GRAINS: f64 = (1u64 << 30) as f64;

fn in_grains(slots: f64) -> f64 {
    (slots * GRAINS) as u64 as f64 / GRAINS
}

/// Amounts are in slots.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cache {
    pub capacity: f64,
    pub used: f64,
    /// What the waiting mobiles have asked of it, stored or not.
    pub asked: f64,
    pub price: f64,
}

impl Cache {
    pub fn room(&self) -> f64 {
        self.capacity - self.used
    }
}

#[derive(Clone, Copy)]
pub struct Mobile {
    pub request: Request,
    /// Its place in the order of arrival.
    pub serial: u32,
    /// The slots of each cache that it has asked for, and those that it has got.
    pub asked: [f64; CACHES],
    pub held: [f64; CACHES],
}

impl Mobile {
    pub fn size(&self) -> f64 {
        self.request.size.into()
    }

    pub fn seat(&self) -> usize {
        self.request.seat.into()
    }

    pub fn destination(&self) -> usize {
        self.request.destination.into()
    }

    /// The share of its object that is in a cache.
    pub fn share(&self, cache: usize) -> f64 {
        self.held[cache] / self.size()
    }
}

#[derive(Clone)]
pub struct Neighbourhood {
    pub index: usize,
    pub caches: [Cache; CACHES],
    /// By seat.
    seats: Vec<Mobile>,
    /// The seats of those that wait, oldest first.
    queue: Vec<u16>,
    /// Handoffs seen, by class and leaf.
    pub seen: [[u32; LEAVES]; LEAVES],
    estimates: [Row; LEAVES],
    /// The slots that all the waiting mobiles' objects would fill.
    wanted: f64,
    /// The last to leave, as it was then.
    pub leaver: Option<Mobile>,
    /// Each cache's price before its last step, and the demand that moved it.
    pub last_step: [(f64, f64); CACHES],
    /// For the newest mobile.
    pub decision: Decision,
    pub bidder: Option<Running<dyn Bidder>>,
}

impl Neighbourhood {
    /// The first mobiles make their requests one by one, knowing nothing.
    pub fn new(
        world: &HandoffWorld,
        scheme: &Scheme,
        bidder: Option<Running<dyn Bidder>>,
        index: usize,
    ) -> Self {
        let mut new = Self {
            index,
            caches: world.config.capacities.map(|slots| Cache { capacity: slots.into(), ..Cache::default() }),
            seats: Vec::new(),
            queue: Vec::new(),
            seen: Default::default(),
            estimates: [[1.0 / LEAVES as f64; LEAVES]; LEAVES],
            wanted: 0.0,
            leaver: None,
            last_step: Default::default(),
            decision: Decision::default(),
            bidder,
        };
        for serial in 0..world.config.mobiles {
            new.arrive(world, scheme, serial);
            new.store(&world.config, 0..CACHES);
            if scheme.priced || serial + 1 == world.config.mobiles {
                new.share_anew(world, scheme, 0..LEAVES);
            }
        }
        new
    }

    /// Oldest first.
    pub fn waiting(&self) -> impl Iterator<Item = &Mobile> {
        self.queue.iter().map(|&seat| &self.seats[usize::from(seat)])
    }

    pub fn newest(&self) -> Option<&Mobile> {
        self.queue.last().map(|&seat| &self.seats[usize::from(seat)])
    }

    pub fn estimates(&self, mobile: &Mobile) -> &Row {
        &self.estimates[usize::from(mobile.request.class)]
    }

    /// The first of the likeliest leaves, as measured.
    pub fn likeliest(&self, mobile: &Mobile) -> usize {
        row::likeliest(self.estimates(mobile))
    }

    pub fn claim(&self, world: &HandoffWorld, mobile: &Mobile, leaf: usize) -> Claim {
        Claim {
            weight: self.estimates(mobile)[leaf]
                + world.config.popularity_weight * world.popularity(mobile.request),
            saving: world.remote_delay(self.index, mobile.request, leaf) - LEAF_DELAY,
            size: mobile.size(),
        }
    }

    /// What a request for the mobile's object takes at a leaf, and what it would without caches.
    pub fn delays(&self, world: &HandoffWorld, mobile: &Mobile, leaf: usize) -> (f64, f64) {
        let remote = world.remote_delay(self.index, mobile.request, leaf);
        let above = if mobile.held[MID] > 0.0 { remote.min(world.config.delay_mid) } else { remote };
        let length = if world.config.utility.is_some() { mobile.size() } else { 1.0 };
        let near = mobile.share(leaf);
        (length * (near * LEAF_DELAY + (1.0 - near) * above), length * remote)
    }

    pub fn in_seat(&self, seat: usize) -> &Mobile {
        &self.seats[seat]
    }

    /// The mobile hands off, which is measured, and its slots are free again.
    pub fn leave(&mut self, seat: usize) {
        let mobile = self.seats[seat];
        (0..CACHES).for_each(|cache| self.book(seat, cache, 0.0, 0.0));
        if let Some(place) = self.queue.iter().position(|&waiting| usize::from(waiting) == seat) {
            self.queue.remove(place);
        }
        self.wanted -= mobile.size();
        let class = usize::from(mobile.request.class);
        self.seen[class][mobile.destination()] += 1;
        let total = f64::from(self.seen[class].iter().sum::<u32>());
        self.estimates[class] = self.seen[class].map(|count| f64::from(count) / total);
        self.leaver = Some(mobile);
    }

    /// Prices take their step, and the scheme makes up its mind about the newcomer. Nothing is stored yet.
    pub fn arrive(&mut self, world: &HandoffWorld, scheme: &Scheme, serial: usize) {
        let (config, request) = (&world.config, world.requests[self.index][serial]);
        if scheme.keeps_prices() {
            self.step_prices(config);
        }
        let mobile = Mobile { request, serial: serial as u32, asked: [0.0; CACHES], held: [0.0; CACHES] };
        match self.seats.get_mut(mobile.seat()) {
            Some(seat) => *seat = mobile,
            None => self.seats.push(mobile),
        }
        self.queue.push(request.seat);
        self.wanted += mobile.size();
        let rule = scheme.rule(config);
        if rule.is_on_request() {
            let claims = from_fn(|leaf| self.claim(world, &mobile, leaf));
            let (size, destination) = (mobile.size(), mobile.destination());
            let offer = Offer { claims, size, destination, caches: &self.caches, config };
            if let Rule::OnRequest(decide) = rule {
                self.decision = decide(&offer);
            } else if let Some(bidder) = &mut self.bidder {
                self.decision =
                    own::decide(bidder, &offer, (self.index * config.mobiles + mobile.seat()) as u16);
            }
        }
    }

    fn step_prices(&mut self, config: &Config) {
        let in_use = if config.has_mid() { CACHES } else { LEAVES };
        for (cache, step) in self.caches[..in_use].iter_mut().zip(&mut self.last_step) {
            let demand = match config.demand {
                Demand::Passed => cache.asked,
                Demand::Stored => cache.used,
                Demand::All => self.wanted,
            };
            *step = (cache.price, demand);
            cache.price = config.price_rule.next(cache.price, demand, cache.capacity);
        }
    }

    /// Those of these caches that were asked for the newest object take it, or the part that fits.
    pub fn store(&mut self, config: &Config, caches: Range<usize>) {
        let Some((seat, size)) = self.newest().map(|mobile| (mobile.seat(), mobile.size())) else { return };
        let asks = self.decision.asks;
        for cache in caches.filter(|&cache| asks[cache]) {
            let room = self.caches[cache].room();
            let (asked, held) = match config.utility.map(|utility| in_grains(utility.most * size)) {
                Some(part) => (part, part.min(room)),
                None => (size, if size <= room { size } else { 0.0 }),
            };
            self.book(seat, cache, asked, held);
        }
    }

    /// Under a scheme that does so, shares out these leaves among all who wait.
    pub fn share_anew(&mut self, world: &HandoffWorld, scheme: &Scheme, leaves: Range<usize>) {
        let Rule::Anew(share) = scheme.rule(&world.config) else { return };
        for leaf in leaves {
            let claims: Vec<Claim> = self.waiting().map(|mobile| self.claim(world, mobile, leaf)).collect();
            let asked = share(&claims, &self.caches[leaf], &world.config);
            // While a price is still too low, all give up the same share of what exceeds their least part.
            let floor = |claim: &Claim| world.config.utility.map_or(0.0, |utility| utility.floor(claim));
            let (total, floors) = (asked.iter().sum::<f64>(), claims.iter().map(floor).sum::<f64>());
            let capacity = self.caches[leaf].capacity;
            let kept =
                (total > capacity.max(floors)).then(|| (capacity - floors).max(0.0) / (total - floors));
            let (mut all_asked, mut used) = (0.0, 0.0);
            for ((&seat, claim), asked) in self.queue.iter().zip(&claims).zip(asked) {
                let held = kept.map_or(asked, |kept| floor(claim) + (asked - floor(claim)) * kept);
                let mobile = &mut self.seats[usize::from(seat)];
                (mobile.asked[leaf], mobile.held[leaf]) = (in_grains(asked), in_grains(held));
                all_asked += mobile.asked[leaf];
                used += mobile.held[leaf];
            }
            (self.caches[leaf].asked, self.caches[leaf].used) = (all_asked, used);
        }
    }

    fn book(&mut self, seat: usize, cache: usize, asked: f64, held: f64) {
        let mobile = &mut self.seats[seat];
        self.caches[cache].asked += asked - std::mem::replace(&mut mobile.asked[cache], asked);
        self.caches[cache].used += held - std::mem::replace(&mut mobile.held[cache], held);
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.seats.len() * (size_of::<Mobile>() + size_of::<u16>())
    }
}
