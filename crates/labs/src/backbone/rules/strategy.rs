//! Which routers on a reply's way keep a copy. The rules are those of the Icarus simulator.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::random::Random;

use super::world::BackboneWorld;

const CHANCE: f64 = 0.2;
/// ProbCache's target time window, `T_tw`.
const TIME_WINDOW: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Everywhere,
    Down,
    Edge,
    Central,
    Hash,
    Chance,
    ProbCache,
}

/// The part of a request's route that lacked the object.
#[derive(Clone, Copy)]
pub struct Reply {
    /// The AP's router.
    pub to: u32,
    pub object: ItemId,
    /// How many routers it passes, not counting one that served it.
    pub passed: u32,
    pub is_from_router: bool,
}

impl Strategy {
    /// `key` is one of `router_strategy`'s choices.
    pub fn of(key: &str) -> Self {
        match key {
            "everywhere" => Self::Everywhere,
            "down" => Self::Down,
            "edge" => Self::Edge,
            "central" => Self::Central,
            "hash" => Self::Hash,
            "chance" => Self::Chance,
            "probcache" => Self::ProbCache,
            _ => unreachable!("settings hold only the choices on offer, and not `{key}`"),
        }
    }

    /// How many routers of a route look into their caches.
    pub fn asked(self) -> usize {
        if self == Self::Edge { 1 } else { usize::MAX }
    }

    /// Whether `router`, which is `hops` along the route from the AP's, keeps the reply.
    #[inline]
    pub fn keeps(
        self,
        world: &BackboneWorld,
        reply: Reply,
        router: u32,
        hops: u32,
        random: &mut Random,
    ) -> bool {
        match self {
            Self::Everywhere => true,
            Self::Down => hops + 1 == reply.passed,
            Self::Edge => hops == 0,
            Self::Central => most_central(world, reply) == Some(router),
            Self::Hash => router == world.hashed_router(reply.object),
            Self::Chance => random.unit() < CHANCE,
            Self::ProbCache => random.unit() < probcache_chance(reply, hops),
        }
    }
}

/// Of equals, the nearest to the user.
fn most_central(world: &BackboneWorld, reply: Reply) -> Option<u32> {
    let betweenness = world.topology.betweenness();
    let passed = world.route(reply.to, reply.object).take(reply.passed as usize);
    passed.min_by_key(|&router| std::cmp::Reverse(betweenness[router as usize]))
}

/// All routers are of one size, so capacities are counts of routers.
fn probcache_chance(reply: Reply, hops: u32) -> f64 {
    let caches = reply.passed + u32::from(reply.is_from_router);
    let below_server = reply.passed - hops;
    let from_previous_hop = (hops + 2).min(caches);
    let nearness = libm::pow(f64::from(below_server) / f64::from(caches), caches.into());
    f64::from(from_previous_hop) / TIME_WINDOW * nearness
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probcache_by_hand() {
        let chance = |passed, is_from_router, hops| {
            probcache_chance(Reply { to: 0, object: 0, passed, is_from_router }, hops)
        };
        let cases = [
            (chance(3, false, 2), 0.3 / 27.0),
            (chance(3, false, 1), 0.3 * 8.0 / 27.0),
            (chance(3, false, 0), 0.2),
            (chance(2, true, 1), 0.3 / 27.0),
            (chance(2, true, 0), 0.2 * 8.0 / 27.0),
        ];
        assert!(cases.iter().all(|(chance, expected)| (chance - expected).abs() < 1e-12), "{cases:?}");
    }
}
