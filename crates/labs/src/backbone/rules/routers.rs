//! The routers' caches, and the way from each router to each object's first copy.

use std::borrow::Cow;

use edgelab_kit::cache::{Access, Cache, ItemId};
use edgelab_kit::math::random::Random;

use super::event::{Change, Place, Source};
use super::strategy::{Reply, Strategy};
use super::world::BackboneWorld;

#[derive(Clone)]
pub struct Routers {
    /// Empty if the routers are adversarial.
    caches: Vec<Cache>,
    /// Both by router, then by object.
    held: Vec<bool>,
    /// An AP that weighs delays reads hundreds of these for each miss, so they are kept up to date as copies come
    /// and go. Empty under any other scheme.
    present_ms: Vec<f64>,
    random: Random,
}

impl Routers {
    pub fn new(world: &BackboneWorld, lists_delays: bool) -> Self {
        let (config, objects) = (&world.config, world.workload.objects());
        let (routers, kept) = (0..world.topology.routers(), kept_by_adversary(world));
        let pairs = routers.clone().flat_map(|router| (0..objects).map(move |object| (router, object)));
        let delay =
            |(router, object)| if object < kept { config.access_ms } else { world.origin_ms(router, object) };
        let cache = |router: u32| {
            config
                .router_policy
                .cache(config.router_cache.into(), world.seed, !router)
                .with_dense_items_from(0)
        };
        Self {
            caches: routers.filter(|_| !config.is_adversarial).map(cache).collect(),
            held: pairs.clone().map(|(_, object)| object < kept).collect(),
            present_ms: if lists_delays { pairs.map(delay).collect() } else { Vec::new() },
            random: Random::stream(world.seed, "copies", 0),
        }
    }

    pub fn cache(&self, router: u32) -> Option<&Cache> {
        self.caches.get(router as usize)
    }

    pub fn holds(&self, world: &BackboneWorld, router: u32, object: ItemId) -> bool {
        self.held[world.row(router)].get(object as usize) == Some(&true)
    }

    /// For each object, the delay from an AP of this router to the first copy on its path, if they are listed.
    pub fn present_ms(&self, world: &BackboneWorld, router: u32) -> &[f64] {
        &self.present_ms[world.row(router)]
    }

    /// The same by router and then by object, worked out now if they are not listed.
    pub fn all_present_ms(&self, world: &BackboneWorld) -> Cow<'_, [f64]> {
        if !self.present_ms.is_empty() {
            return Cow::Borrowed(&self.present_ms);
        }
        let mut all = Vec::with_capacity(self.held.len());
        for router in 0..world.topology.routers() {
            all.extend((0..world.workload.objects()).map(|object| self.first_copy_ms(world, router, object)));
        }
        Cow::Owned(all)
    }

    /// From an AP of this router.
    pub fn first_copy_ms(&self, world: &BackboneWorld, from: u32, object: ItemId) -> f64 {
        self.first_copy(world, from, object).delay_ms(world, object) - world.config.air_ms
    }

    pub fn first_copy(&self, world: &BackboneWorld, from: u32, object: ItemId) -> Source {
        let mut asked = world.route(from, object).zip(0..).take(world.config.strategy.asked());
        match asked.find(|&(router, _)| self.holds(world, router, object)) {
            Some((router, hops)) => Source::Router { router, hops },
            None => Source::Origin { hops: world.hops_to_origin(from, object) },
        }
    }

    /// Takes the object from its first copy, and leaves others on the way back as the strategy says.
    pub fn fetch(
        &mut self,
        world: &BackboneWorld,
        from: u32,
        object: ItemId,
        source: Source,
        mut changes: Option<&mut Vec<Change>>,
    ) {
        let strategy = world.config.strategy;
        let passed = match source {
            Source::Router { router, hops } => {
                if let Some(cache) = self.caches.get_mut(router as usize) {
                    cache.touch(object);
                }
                hops
            }
            _ => world.hops_to_origin(from, object) + 1,
        };
        let reply =
            Reply { to: from, object, passed, is_from_router: matches!(source, Source::Router { .. }) };
        for (hops, router) in (0..passed).zip(world.route(from, object)) {
            if strategy.keeps(world, reply, router, hops, &mut self.random)
                && self.store(world, router, object)
                && let Some(changes) = &mut changes
            {
                let evicted = self.caches[router as usize].evicted().to_vec();
                changes.push(Change { node: Place::Router(router), evicted });
            }
        }
    }

    /// Gives whether the router has admitted the object.
    fn store(&mut self, world: &BackboneWorld, router: u32, object: ItemId) -> bool {
        let Some(cache) = self.caches.get_mut(router as usize) else { return false };
        let is_admitted = matches!(cache.request(object, world.size(object).into()), Access::Admitted { .. });
        if is_admitted {
            self.set_held(world, router, object, true);
            for index in 0..self.caches[router as usize].evicted().len() {
                self.set_held(world, router, self.caches[router as usize].evicted()[index], false);
            }
        }
        is_admitted
    }

    fn set_held(&mut self, world: &BackboneWorld, router: u32, object: ItemId, is_held: bool) {
        self.held[world.row(router)][object as usize] = is_held;
        if !self.present_ms.is_empty() {
            self.list_delays(world, router, object, is_held);
        }
    }

    fn list_delays(&mut self, world: &BackboneWorld, router: u32, object: ItemId, is_held: bool) {
        let users = match world.config.strategy {
            Strategy::Edge => router..router + 1,
            Strategy::Hash => 0..world.topology.routers(),
            _ => {
                let first_copy =
                    world.route(router, object).position(|router| self.holds(world, router, object));
                let (hops, beyond_ms) = match first_copy {
                    Some(hops) => (hops as u32, 0.0),
                    None => (world.hops_to_origin(router, object), world.origins[object as usize].ms),
                };
                return self.spread(world, router, object, hops, beyond_ms);
            }
        };
        // These routers' requests for the object ask this cache and no other.
        for user in users {
            self.present_ms[world.row(user)][object as usize] = match is_held {
                true => world.fetch_ms(world.topology.hops(user, router), 0.0),
                false => world.origin_ms(user, object),
            };
        }
    }

    /// Sets the delay here, and at every router that relies on this one for the object.
    fn spread(&mut self, world: &BackboneWorld, router: u32, object: ItemId, hops: u32, beyond_ms: f64) {
        self.present_ms[world.row(router)][object as usize] = world.fetch_ms(hops, beyond_ms);
        for &behind in &world.topology.tree(world.origins[object as usize].router).behind[router as usize] {
            if !self.holds(world, behind, object) {
                self.spread(world, behind, object, hops + 1, beyond_ms);
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.caches.iter().map(Cache::bytes).sum::<usize>() + self.held.len() + size_of_val(&*self.present_ms)
    }
}

/// The paper's theorem 2: routers hold the objects before this one, and leave out just what an AP could hold.
/// An AP that cannot see them fills up with objects that are next door anyway.
pub fn kept_by_adversary(world: &BackboneWorld) -> u32 {
    if !world.config.is_adversarial {
        return 0;
    }
    let totals = world.workload.sizes.iter().rev().scan(0, |total, size| {
        *total += size;
        Some(*total)
    });
    world.workload.objects() - totals.take_while(|&total| total <= world.config.ap_cache).count() as u32
}
