//! The arena's promises: no foresight, no backhaul over its rate, no hit before its chunk.

use std::collections::BTreeMap;
use std::sync::Arc;

use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::math::geometry::Point;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::mobility::association::associate;
use edgelab_kit::mobility::movement::Movement;
use edgelab_kit::view::{Events, NodeId};

use super::edgebuffer::{metric, run_to};
use crate::streaming::composing::recipe::parts_of;
use crate::streaming::metrics::METRICS;
use crate::streaming::rules::config::{Config, MICROSECONDS};
use crate::streaming::rules::itinerary::Itinerary;
use crate::streaming::rules::network::link::Waiting;
use crate::streaming::rules::network::{Fetch, Network, Supplier};
use crate::streaming::rules::phones::find_contacts;
use crate::streaming::rules::prefetch::sight::Sight;
use crate::streaming::rules::world::StreamingWorld;
use crate::streaming::schemes::SCHEMES;

type Track = Vec<(i32, f32, f32)>;
pub(super) type Settings<'a> = &'a [(&'a str, &'a str)];

pub(super) const SECONDS: u32 = 900;
const COMPOSED: &str = "a = ica+priced+filtration+push; b = split+epc+share; c = arc+read-ahead+filtration; \
                        merging = lru+filtration; sharing = lru+share; dealt = split; \
                        both = adaptive+net-predict";

/// Nine APs in a square, 100 m apart. Every stream starts at its first chunk, and a chunk takes 2 s.
pub(super) fn world(settings: Settings, tracks: &[Track]) -> Arc<StreamingWorld> {
    let small = [("files", "6"), ("file_chunks", "40"), ("storage_gb", "0.06"), ("buffer_share", "0.5")];
    let settings = [&small[..], &[("composed", COMPOSED), ("phone_gb", "0.02")], settings].concat();
    let config = Config::new(&crate::testing::preset("streaming").unwrap().with(settings).unwrap()).unwrap();
    let movement = Movement::of(SECONDS, &tracks.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let aps: Vec<Point> = (0..9).map(|ap| Point::new((ap % 3 * 100) as f32, (ap / 3 * 100) as f32)).collect();
    let popularity = Weighted::zipf(config.files, config.zipf);
    let itinerary =
        |(stays, mobile)| Itinerary::new(stays, 0, &config, &popularity, Random::stream(1, "test", mobile));
    let itineraries =
        associate(&movement, &aps, &mut |_, _| ()).into_iter().zip(0..).map(itinerary).collect();
    let contacts = find_contacts(&movement, 60.0, |_, _| Ok(())).unwrap();
    let mut world = StreamingWorld::new(config, movement, aps, itineraries);
    world.contacts = Some(Arc::new(contacts));
    Arc::new(world)
}

/// Eight mobiles with a fix each 20 s. Those after `fork` come from another stream of draws.
pub(super) fn wanderers(seed: u64, fork: u32) -> Vec<Track> {
    let track = |mobile| {
        let mut streams = ["past", "future"].map(|name| Random::stream(seed, name, mobile));
        let fix = |second: u32| {
            let mut metres = || streams[usize::from(second > fork)].between(-30.0, 230.0) as f32;
            (second as i32, metres(), metres())
        };
        (0..=SECONDS).step_by(20).map(fix).collect()
    };
    (0..8).map(track).collect()
}

/// Mobiles that stand at these places for the first ten seconds: five requests each, for the same chunks.
fn standing(settings: Settings, xs: &[f32]) -> Arc<StreamingWorld> {
    let tracks: Vec<Track> = xs.iter().map(|&x| vec![(0, x, 0.0), (10, x, 0.0)]).collect();
    world(&[&[("files", "1")], settings].concat(), &tracks)
}

pub(super) fn finished(world: &Arc<StreamingWorld>, scheme: &str) -> Box<dyn Model> {
    let mut model = Arc::clone(world).start(scheme);
    run_to(&mut *model, world, SECONDS);
    model
}

fn count(model: &dyn Model, share: &str) -> f64 {
    (metric(model, share) * metric(model, "requests")).round()
}

pub(super) const LIMITED: Settings = &[("backhaul_mbps", "9"), ("origin_ms", "700"), ("gateway_gb", "0.03")];

#[test]
fn only_the_oracle_decides_otherwise_when_the_future_is_changed() {
    const FORK: u32 = 600;
    // Every event, and in each second the metrics and all that the APs hold.
    let decisions = |world: Arc<StreamingWorld>, scheme: &str| {
        let (mut model, mut events, mut told) =
            (Arc::clone(&world).start(scheme), Events::listening(None), Vec::new());
        for second in 1..=FORK {
            model.advance(u64::from(second) * world.mobiles(), &mut events);
            let aps: Vec<_> =
                (0..9).filter(|_| second > FORK - 5).map(|ap| model.describe(NodeId::ap(ap))).collect();
            told.push((events.drain().collect::<Vec<_>>(), model.measurements(), aps));
        }
        run_to(&mut *model, &world, SECONDS);
        (told, model.measurements())
    };
    let [buffered, starved] =
        ["9", "3"].map(|mbps| [LIMITED, &[("player", "buffered"), ("backhaul_mbps", mbps)]].concat());
    for (seed, settings) in [(1, &[][..]), (2, LIMITED), (3, &[]), (4, &buffered), (5, &starved)] {
        for scheme in SCHEMES.iter().map(|scheme| scheme.info.key).chain(["a", "b", "c", "both"]) {
            let [kept, changed] =
                [SECONDS, FORK].map(|fork| decisions(world(settings, &wanderers(seed, fork)), scheme));
            assert_eq!(kept.0 == changed.0, scheme != "oracle", "{scheme}, seed {seed}");
            assert_ne!(kept.1, changed.1, "the futures differ");
        }
    }
}

#[test]
fn in_no_stretch_of_time_does_a_backhaul_deliver_more_than_its_rate() {
    for seed in 0..30 {
        let (mut random, mbps) = (Random::stream(seed, "test", 0), [3.0, 8.0, 21.0][seed as usize % 3]);
        let world = standing(&[("backhaul_mbps", &mbps.to_string())], &[0.0]);
        let parts = parts_of(["lru", "merging"][seed as usize % 2], &world.config);
        let (mut network, mut delivered, mut sent) = (Network::new(&world, &parts), [0u32; 400], 0);
        for second in 0..400u32 {
            let now = u64::from(second) * MICROSECONDS;
            // Bursts of requests, with lulls between them that only prefetches can fill.
            for _ in 0..if second < 300 && second % 50 < 10 { random.below(8) } else { 0 } {
                if let (Fetch::From(_), delay) = network.demand(&world, 0, 0, random.below(60), now) {
                    delivered[(now + delay).div_ceil(MICROSECONDS) as usize] += 1;
                    sent += 1;
                }
            }
            for _ in 0..if second < 300 { 4 } else { 0 } {
                let deadline = now + 30 * MICROSECONDS;
                network.enqueue(
                    0,
                    Waiting { chunk: random.below(60), mobile: 0, request: 0, deadline },
                    now,
                    20,
                );
            }
            network.send_prefetches(&world, &[], now + MICROSECONDS, |_| sent += 1);
            while network.landed(now + MICROSECONDS).is_some() {
                delivered[second as usize + 1] += 1;
            }
        }
        let chunks_a_second = mbps / 8.0;
        for (from, to) in (0..400).flat_map(|from| (from..400).map(move |to| (from, to))) {
            // One request and one prefetch may have been under way as the stretch began.
            let room = (to - from) as f64 * chunks_a_second + if from == 0 { 0.0 } else { 2.0 };
            assert!(
                f64::from(delivered[from + 1..to + 1].iter().sum::<u32>()) <= room,
                "seed {seed}: {from}..{to}"
            );
        }
        assert_eq!(delivered.iter().sum::<u32>(), sent);
        assert!(f64::from(sent) > 0.95 * 300.0 * chunks_a_second, "the backhaul is kept busy");
    }
}

/// For each second, the requests whose chunk their AP was first asked for, or sent for, `wait` s before or more.
fn requests_long_foreseen(world: &StreamingWorld, scheme: &str, wait: u32) -> Vec<f64> {
    let mut prefetcher = parts_of(scheme, &world.config).prefetching[0].map(|it| (it.start)(world));
    let mut first_heard = BTreeMap::new();
    let of_second = |second| {
        let mut foreseen = 0.0;
        for mobile in 0..world.mobiles() as u16 {
            let plan = prefetcher
                .as_mut()
                .and_then(|prefetcher| prefetcher.turn(&Sight { world, second, mobile, live: None }));
            for order in plan.iter().flat_map(|plan| &plan.orders) {
                order
                    .chunks
                    .clone()
                    .for_each(|chunk| _ = first_heard.entry((order.target, chunk)).or_insert(second));
            }
            let itinerary = world.itinerary(mobile);
            if let Some(stay) = itinerary.stay_at(second).filter(|_| second % 2 == 0) {
                let next = Sight { world, second, mobile, live: None }.pacing(stay).next;
                let heard = first_heard
                    .entry((itinerary.stay(stay).ap, itinerary.chunk(next, &world.config)))
                    .or_insert(second);
                foreseen += f64::from(*heard + wait <= second);
            }
        }
        foreseen
    };
    (0..SECONDS).map(of_second).collect()
}

#[test]
fn no_chunk_is_a_hit_before_it_has_arrived() {
    let slow: [(Settings, u32); 2] = [
        (&[("backhaul_ms", "3000"), ("origin_ms", "4000")], 7),
        (&[("backhaul_mbps", "2"), ("backhaul_ms", "500")], 5),
    ];
    for (seed, (settings, wait)) in (0..4).zip(slow.into_iter().cycle()) {
        let world = world(&[settings, &[("storage_gb", "1")]].concat(), &wanderers(seed, SECONDS));
        // The bound needs a scheme's orders, which those that look at the network give only in a run.
        let blind = SCHEMES.iter().filter(|scheme| !scheme.parts.couples_aps());
        for scheme in blind.map(|scheme| scheme.info.key).chain(["c", "merging"]) {
            // A request that joins a fetch at the gateway is spared some of the origin's 4 s.
            let wait = if wait == 7 && parts_of(scheme, &world.config).filtration { 3 } else { wait };
            let (mut model, mut before) = (Arc::clone(&world).start(scheme), 0.0);
            for (possible, second) in requests_long_foreseen(&world, scheme, wait).into_iter().zip(1..) {
                run_to(&mut *model, &world, second);
                let hits = count(&*model, "hit_ratio");
                assert!(hits - before <= possible, "{scheme}, seed {seed}, second {second}");
                // With room for everything and no queue, a cache reaches the bound.
                assert!(scheme != "lru" || wait != 7 || hits - before == possible);
                before = hits;
            }
            assert!(before > 0.0);
        }
    }
}

#[test]
fn a_network_that_takes_no_time_leaves_each_aps_results_as_they_were() {
    let [plain, networked] = ["0", "0.05"].map(|size| world(&[("gateway_gb", size)], &wanderers(1, SECONDS)));
    for scheme in SCHEMES.iter().map(|scheme| scheme.info.key) {
        let [plain, networked] = [&plain, &networked].map(|world| finished(world, scheme).measurements());
        for (metric, (plain, networked)) in METRICS.iter().zip(plain.into_iter().zip(networked)) {
            match metric.key {
                "origin_per_request" => assert!(networked < plain),
                key => assert_eq!(networked, plain, "{scheme}: {key}"),
            }
        }
    }
}

#[test]
fn delays_stalls_and_traffic_match_cases_worked_by_hand() {
    let figures = |settings: Settings, xs: &[f32], scheme| {
        let model = finished(&standing(settings, xs), scheme);
        [
            "mean_delay",
            "p95_delay",
            "stall_time",
            "dropped_ratio",
            "backhaul_per_request",
            "origin_per_request",
        ]
        .map(|key| metric(&*model, key))
    };
    let second_each: Settings = &[("backhaul_mbps", "8"), ("backhaul_ms", "10"), ("origin_ms", "90")];
    // Two at one AP: the second waits behind the first, which costs its player 0.1 s of the 16 s watched.
    assert_eq!(figures(second_each, &[0.0, 0.0], "lru"), [1600.0, 2100.0, 0.375, 0.0, 1.0, 1.0]);
    assert_eq!(figures(second_each, &[0.0, 0.0], "merging"), [1100.0, 1100.0, 0.0, 0.0, 0.5, 0.5]);
    // At two APs of one gateway, only the gateway's table can merge them.
    assert_eq!(figures(second_each, &[0.0, 100.0], "merging"), [1100.0, 1100.0, 0.0, 0.0, 1.0, 0.5]);
    // A chunk takes 4 s. They queue for 0, 2, 4 (dropped), 2 and 4 s (dropped). The first two are each 2 s late.
    let slow: Settings = &[("backhaul_mbps", "2"), ("timeout_seconds", "3")];
    assert_eq!(figures(slow, &[0.0], "lru"), [4400.0, 6000.0, 30.0, 0.4, 0.6, 0.6]);
    // One AP's own backhaul, and not the other's.
    assert_eq!(figures(&[("ap_edits", "backhaul 2 16")], &[0.0, 100.0], "lru")[..2], [250.0, 500.0]);
}

#[test]
fn reading_ahead_misses_only_the_first_chunk_and_the_oracle_only_the_runs_first() {
    assert_eq!(count(&*finished(&standing(&[], &[0.0]), "read-ahead"), "hit_ratio"), 4.0);
    let model =
        finished(&world(&[("storage_gb", "1"), ("files", "100000")], &wanderers(1, SECONDS)), "oracle");
    assert_eq!(metric(&*model, "requests") - count(&*model, "hit_ratio"), 8.0);
    assert_eq!(metric(&*model, "wasted_prefetch_ratio"), 0.0);
}

#[test]
fn a_phone_serves_only_those_in_range() {
    // The first two are 20 m apart but at different APs, and the third is out of range.
    let model = finished(&standing(&[], &[40.0, 60.0, 200.0]), "sharing");
    assert_eq!([count(&*model, "phone_hit_ratio"), count(&*model, "origin_per_request")], [5.0, 10.0]);
}

#[test]
fn a_split_group_serves_its_shared_chunks_from_the_member_that_holds_them() {
    // Two chunks an AP: all keep chunk 0, and chunk 1 + k is at AP k.
    let world = standing(&[("storage_gb", "0.002")], &[0.0]);
    let model = finished(&world, "dealt");
    assert_eq!(
        ["hit_ratio", "backhaul_per_request", "origin_per_request"].map(|key| count(&*model, key)),
        [2.0, 3.0, 0.0]
    );
    let mut network = Network::new(&world, &parts_of("dealt", &world.config));
    assert_eq!(
        [4, 10].map(|chunk| network.supply(&world, 0, chunk, 0).0),
        [Supplier::Peer(3), Supplier::Origin]
    );
}

#[test]
fn ica_keeps_the_chunk_that_the_gateway_lacks() {
    let mut cache =
        parts_of("a", &standing(&[], &[0.0]).config).cache(&standing(&[("storage_gb", "0.002")], &[0.0]), 0);
    let delay = |chunk| if chunk == 1 { 10.0 } else { 60.0 };
    for chunk in [1, 1, 1, 1, 1, 2, 1] {
        cache.request_knowing(chunk, 0, &delay);
    }
    assert_eq!(cache.slots(), [2], "6 × 10 ms does not beat 1 × 60 ms");
    assert_eq!(cache.last_benefits(), Some((60.0, 60.0)));
    cache.request_knowing(1, 0, &delay);
    assert_eq!(cache.slots(), [1]);
}

#[test]
fn priced_is_within_its_budget_at_every_second_and_gains_from_a_larger_one() {
    let hit_ratio = |budget: &str| {
        let world = world(&[("prefetch_budget", budget), ("files", "100000")], &wanderers(1, SECONDS));
        let mut model = Arc::clone(&world).start("priced");
        for second in 1..=SECONDS {
            run_to(&mut *model, &world, second);
            assert!(metric(&*model, "prefetch_per_request") <= budget.parse().unwrap());
        }
        metric(&*model, "buffer_hit_ratio")
    };
    let ratios = ["0", "0.1", "0.5", "2"].map(hit_ratio);
    assert!(ratios[0] == 0.0 && ratios.is_sorted_by(|a, b| a < b), "{ratios:?}");
}

#[test]
fn epc_prices_a_full_buffer_and_leaves_a_roomy_one_free() {
    let targets = |storage| {
        metric(&*finished(&world(&[("storage_gb", storage)], &wanderers(1, SECONDS)), "epc"), "mean_k")
    };
    let all =
        metric(&*finished(&world(&[("threshold", "1")], &wanderers(1, SECONDS)), "net-predict"), "mean_k");
    assert_eq!(targets("10"), all);
    assert!(targets("0.004") < 0.8 * all);
}
