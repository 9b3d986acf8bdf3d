//! A mobile's bids: at each AP, each chunk's chance of being asked for there, and the stall that it then saves.

use edgelab_kit::math::bounds::Bounds;
use smallvec::SmallVec;

use super::course::{Course, HORIZON_SECONDS, Stop};
use super::routes::HOPS;
use super::tariff::Tariff;
use super::{Adaptive, Bidder, RENEWAL_SECONDS};
use crate::streaming::rules::prefetch::ramps::{Levels, Ramps, settle};
use crate::streaming::rules::prefetch::sight::{Live, Sight};

/// No bids are worked out at an AP that the mobile is less likely to reach.
const LEAST_CHANCE: f32 = 0.15;
/// Even an idle backhaul may be crowded by the time that a chunk is asked for.
const LEAST_SCARCITY: f32 = 0.02;
/// The part of a chunk's saving that a player with a full buffer has no need of.
const FULL_PLAYER_DISCOUNT: f32 = 0.5;
/// How far beyond the next renewal a paced player's chunks bid on a saturated backhaul, in seconds.
const PACED_LEAD: f32 = 40.0;
const USUAL_LOTS: usize = 6;

/// A mobile's bids at one AP.
pub(crate) struct Lot {
    pub ap: u16,
    pub tariff: Tariff,
    /// The seconds of stall that a chunk saves if it is asked for there.
    pub saving: f32,
    /// That chance, for each chunk from the mobile's next.
    pub chances: Levels,
}

impl Adaptive {
    /// The present AP's lot comes first. Unless `all`, another has one only if a bid there could win.
    pub fn lots(&self, sight: &Sight<'_>, live: &Live<'_>, all: bool) -> Vec<Lot> {
        let (world, config) = (sight.world, &sight.world.config);
        let Bidder { follower, prospects, secured, .. } = &self.bidders[usize::from(sight.mobile)];
        let (here, next) = (sight.itinerary().stay(follower.stay), sight.pacing(follower.stay).next);
        let chunk_seconds = config.pace.chunk_seconds() as f32;
        let latency = (config.backhaul.latency + config.backhaul.origin_latency) as f32 / 1e6;
        let load = |ap: u16| &self.loads[usize::from(ap)];
        let others = |ap| (load(ap).crowd - u32::from(ap == here.ap)) as f32;
        // The seconds that a miss takes while these others miss too.
        let service = |ap, others: f32| load(ap).crossing * (others + 1.0) + latency;
        // The share of the backhaul's time that misses would take, with the present crowd or the usual one.
        let strain =
            |ap| (service(ap, others(ap).at_least(load(ap).usual_others)) / chunk_seconds).at_most(1.0);
        let stop = |&ap: &u16| {
            let mut secured = secured.iter().find(|it| it.ap == ap).copied().unwrap_or_default();
            secured.begin_at(next);
            Stop { secured, misses_a_second: 1.0 / service(ap, others(ap)).at_least(0.001), lot: None }
        };
        let mut stops: SmallVec<[Stop; 32]> = prospects.aps.iter().map(stop).collect();
        let course =
            Course::new(sight, live, follower.stay, stops[0].secured, service(here.ap, others(here.ap)));
        let elapsed = (sight.second - here.start) as f32;
        let (total, visits) =
            (prospects.total(elapsed), prospects.visits(elapsed, elapsed + HORIZON_SECONDS as f32, HOPS));

        let mut lots = Vec::with_capacity(USUAL_LOTS);
        for ((&ap, stop), visit) in prospects.aps.iter().zip(&mut stops).zip(visits) {
            let (chance, is_listed) = ((visit / total).at_most(1.0), all || ap == here.ap);
            if chance < LEAST_CHANCE && !is_listed {
                continue;
            }
            // A paced player has nothing in hand, so every miss is a wait.
            let scarcity =
                if config.is_buffered() { (strain(ap) * strain(ap)).at_least(LEAST_SCARCITY) } else { 1.0 };
            let saving = chunk_seconds * scarcity * (1.0 - FULL_PLAYER_DISCOUNT * course.fullness);
            let tariff = self.tariff(world, live, ap);
            if is_listed || tariff.accepts(chance, saving) {
                stop.lot = Some(lots.len());
                lots.push(Lot { ap, tariff, saving, chances: Levels::new() });
            }
        }
        let on_offer = |ap| {
            let lead = RENEWAL_SECONDS.end as f32 + PACED_LEAD * strain(ap) * strain(ap);
            // While a chunk waits, the buffer takes in as many again as it serves.
            let passing = 2.0 * (others(ap) + if ap == here.ap { 1.0 } else { 0.5 });
            let kept = (world.buffer_capacity(ap) as f32 / passing) as usize + 1;
            kept.min(if config.is_buffered() { course.chunks() } else { course.chunks_within(lead) })
        };
        let rows = lots.iter_mut().map(|lot| Ramps::over(on_offer(lot.ap), &mut lot.chances));
        course.follow(prospects, total, &stops, &mut rows.collect::<SmallVec<[_; USUAL_LOTS]>>());
        lots.iter_mut().for_each(|lot| settle(&mut lot.chances));
        course.add_unseen(&mut lots[0].chances, total);
        lots
    }
}
