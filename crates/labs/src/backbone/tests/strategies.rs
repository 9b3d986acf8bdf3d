//! Where routers keep copies.

use std::sync::Arc;

use super::{scenario, world};
use crate::backbone::rules::config::Config;
use crate::backbone::rules::state::State;
use crate::backbone::rules::topology::Topology;
use crate::backbone::rules::workload::{Popularity, Request, Workload};
use crate::backbone::rules::world::{BackboneWorld, Origin};

pub const ALL: [&str; 7] = ["everywhere", "down", "edge", "central", "hash", "chance", "probcache"];

fn finished(world: Arc<BackboneWorld>) -> State {
    let mut state = State::new(world, "none");
    (0..state.world.end()).for_each(|_| state.serve(false));
    state
}

/// Three routers in a line, with LRU caches of 10 and the origin behind the last. The APs of the first two
/// ask in turn.
fn on_a_line(strategy: &str, objects: u32, wanted: impl Iterator<Item = u32>) -> State {
    let settings = [("router_cache", "10"), ("router_strategy", strategy)];
    let config = Config::new(&scenario("backbone-small", &settings)).unwrap();
    let requests =
        wanted.zip([0, 1].into_iter().cycle()).map(|(object, ap)| Request { object, ap, phone: 0 }).collect();
    let workload = Workload {
        popularity: Popularity::Shares(vec![0.0; objects as usize]),
        sizes: vec![1; objects as usize],
        requests,
    };
    let mut world =
        BackboneWorld::new(config, 1, Topology::new(vec![[0, 1], [1, 2]], vec![0, 1, 2]), workload);
    world.origins.fill(Origin { router: 2, ms: 50.0 });
    finished(Arc::new(world))
}

/// The counts are those of Icarus, commit 49af6ea.
#[test]
fn the_hits_equal_those_of_icarus() {
    for (strategy, hits) in
        [("everywhere", 2512), ("down", 4063), ("edge", 2048), ("central", 2811), ("hash", 5256)]
    {
        let mut x = 1u64;
        let mut next = || {
            x = x * 48_271 % 0x7fff_ffff;
            (x % 100) as u32
        };
        let state = on_a_line(strategy, 100, (0..10_000).map(|_| next() * next() / 100));
        assert_eq!(state.tally.measured().by_tier, [0, hits, 10_000 - hits], "{strategy}");
    }
}

/// Each object is asked for by the far AP and at once by the middle one, which hits if either of the last
/// two routers kept it.
#[test]
fn the_random_strategies_keep_copies_with_their_chances() {
    for (strategy, [middle, last]) in [("chance", [0.2, 0.2]), ("probcache", [0.3 * 8.0 / 27.0, 0.3 / 27.0])]
    {
        let state = on_a_line(strategy, 20_000, (0..40_000).map(|request| request / 2));
        let share = f64::from(state.tally.measured().by_tier[1]) / 20_000.0;
        crate::testing::assert_near(share, 1.0 - (1.0 - middle) * (1.0 - last), 0.01);
    }
}

#[test]
fn betweenness_by_hand() {
    let of = |ring, stubs| {
        Topology::ring_with_stubs(ring, stubs)
            .betweenness()
            .iter()
            .map(|&sum| sum as f64 / 1e6)
            .collect::<Vec<_>>()
    };
    assert_eq!(of(1, 4), [6.0, 0.0, 0.0, 0.0, 0.0]);
    assert_eq!(of(4, 0), [0.5; 4]);
    assert_eq!(of(4, 1), [3.5, 1.0, 0.5, 1.0, 0.0]);
}

#[test]
fn the_links_traffic_adds_up_to_the_delay() {
    for strategy in ALL {
        let settings = [("router_strategy", strategy), ("stub_routers", "3"), ("warmup", "0.5")];
        let state = finished(world(&scenario("backbone-small", &settings)));
        let (traffic, measured) = (&state.tally.traffic, state.tally.measured());
        let hops: u32 = state.world.topology.links.iter().map(|&link| traffic.between(link)).sum();
        let [uplinks, origins] =
            [&traffic.uplinks, &traffic.to_origins].map(|counts| counts.iter().sum::<u32>());
        let ms = 2 * measured.requests() + 5 * uplinks + 10 * hops + 50 * origins;
        crate::testing::assert_near(measured.delay_ms, ms.into(), 1e-6);
    }
}
