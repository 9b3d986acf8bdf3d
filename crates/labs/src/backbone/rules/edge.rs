//! The caches at one AP, or in its phones, and what they do about a request.

use edgelab_kit::cache::{Access, Cache, ItemId, NEVER, Replacement};
use edgelab_kit::rules::benefit::{BenefitQueue, Verdict};

use super::event::{Change, Decision, Place, Source, Trip};
use super::outlook::{Counts, DelayRule, Outlook};
use super::routers::Routers;
use super::world::BackboneWorld;
use crate::backbone::schemes::Storage;

/// With at most this many APs × objects, each AP finds its objects in an array. No result depends on it.
const MOST_LISTED_PAIRS: u64 = 1 << 20;

#[derive(Clone)]
pub enum Edge {
    Bare,
    Plain(Cache),
    ByBenefit { queue: BenefitQueue, rule: DelayRule, counts: Option<Counts> },
    Phones { caches: Vec<Cache>, cooperate: bool },
}

impl Edge {
    pub fn new(world: &BackboneWorld, storage: Storage, chosen: &Replacement, ap: u32) -> Self {
        let (config, seed) = (&world.config, world.seed);
        match storage {
            Storage::Nowhere => Self::Bare,
            Storage::Plain(policy) => {
                let policy = policy.map_or_else(|| chosen.clone(), Replacement::from);
                let cache = policy.cache(config.ap_cache.into(), seed, ap);
                let is_listed = u64::from(world.aps()) * u64::from(config.objects) <= MOST_LISTED_PAIRS;
                Self::Plain(if is_listed { cache.with_dense_items_from(0) } else { cache })
            }
            Storage::ByBenefit { delay, .. } => Self::ByBenefit {
                queue: BenefitQueue::new(config.ap_cache.into()),
                rule: delay,
                counts: config.counts_popularity.then(|| Counts::new(world.workload.objects())),
            },
            Storage::Phones { cooperate } => {
                let member = |phone| world.phone(ap, phone);
                let cache = |phone| config.phone_policy.cache(config.phone_cache.into(), seed, member(phone));
                Self::Phones { caches: (0..config.phones).map(cache).collect(), cooperate }
            }
        }
    }

    /// Looks for the tick's object, and decides at once whether to keep it. `None` sends it to the routers.
    pub fn serve(
        &mut self,
        world: &BackboneWorld,
        routers: &Routers,
        tick: usize,
        mut trip: Option<&mut Trip>,
    ) -> Option<Source> {
        let request = world.workload.requests[tick];
        let (object, ap, size) = (request.object, u32::from(request.ap), world.size(request.object));
        let (source, keeper, evicted) = match self {
            Self::Bare => return None,
            Self::Plain(cache) => {
                if let Some(trip) = &mut trip {
                    trip.order_before = cache.contents().map(|held| held.item).collect();
                }
                let next_use = if cache.policy().needs_future { world.next_use(tick) } else { NEVER };
                let access = cache.request_foreseeing(object, size.into(), next_use);
                (access.is_hit().then_some(Source::Ap), admits(access, Place::Ap(ap)), cache.evicted())
            }
            Self::ByBenefit { queue, rule, counts } => {
                counts.iter_mut().for_each(|counts| counts.add(object));
                let outlook = Outlook::new(world, routers, ap, counts.as_ref(), tick);
                let value = |object| outlook.value(object, *rule);
                let before = trip.is_some().then(|| queue.tail_to_head().into_iter().map(value).collect());
                let verdict = outlook.request(queue, object, *rule);
                if let Some((trip, before)) = trip.as_mut().zip(before) {
                    trip.decision = Some(Decision { newcomer: value(object), verdict, before });
                }
                let keeper = (verdict == Verdict::Admitted).then_some(Place::Ap(ap));
                ((verdict == Verdict::Hit).then_some(Source::Ap), keeper, queue.evicted())
            }
            Self::Phones { caches, cooperate } => {
                let (own, id) =
                    (usize::from(request.phone), |phone: usize| Place::Phone(world.phone(ap, phone as u32)));
                let access = caches[own].request(object, size.into());
                let source = if access.is_hit() {
                    Some(Source::OwnPhone)
                } else {
                    let mut others = (0..caches.len()).filter(|&phone| *cooperate && phone != own);
                    others
                        .find(|&phone| caches[phone].touch(object))
                        .map(|phone| Source::OtherPhone(id(phone)))
                };
                (source, admits(access, id(own)), caches[own].evicted())
            }
        };
        if let Some((trip, node)) = trip.zip(keeper) {
            trip.changes.push(Change { node, evicted: evicted.to_vec() });
        }
        source
    }

    /// What the AP itself holds, in no order.
    pub fn held(&self) -> Vec<ItemId> {
        match self {
            Self::Plain(cache) => cache.items().collect(),
            Self::ByBenefit { queue, .. } => queue.items().collect(),
            Self::Bare | Self::Phones { .. } => Vec::new(),
        }
    }

    /// What it would save if each object were asked for once, by a phone picked at random.
    pub fn saved_ms(&self, air_ms: f64, present_ms: &[f64]) -> f64 {
        let Self::Phones { caches, cooperate } = self else {
            // A sum's last digit depends on its order, and a hash table's differs in WebAssembly.
            let mut held = self.held();
            held.sort_unstable();
            return held.into_iter().map(|object| present_ms[object as usize]).sum();
        };
        let mut copies: Vec<ItemId> = caches.iter().flat_map(Cache::items).collect();
        copies.sort_unstable();
        let of_object = |copies: &[ItemId]| {
            let (own, fetch_ms) =
                (copies.len() as f64 / caches.len() as f64, air_ms + present_ms[copies[0] as usize]);
            own * fetch_ms + if *cooperate { (1.0 - own) * (fetch_ms - 2.0 * air_ms) } else { 0.0 }
        };
        copies.chunk_by(|a, b| a == b).map(of_object).sum()
    }

    pub fn bytes(&self, world: &BackboneWorld) -> usize {
        let heap = match self {
            Self::Bare => 0,
            Self::Plain(cache) => cache.bytes(),
            Self::ByBenefit { queue, counts, .. } => {
                queue.bytes() + counts.as_ref().map_or(0, |_| size_of_val(&*world.workload.sizes))
            }
            Self::Phones { caches, .. } => {
                caches.iter().map(|cache| cache.bytes() + size_of::<Cache>()).sum()
            }
        };
        heap + size_of::<Self>()
    }
}

fn admits(access: Access, node: Place) -> Option<Place> {
    matches!(access, Access::Admitted { .. }).then_some(node)
}
