//! What holds in every scenario, on random ones.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::{World, measure};
use edgelab_kit::data::Data;
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::mobility::source::Source;
use edgelab_kit::view::{Events, Focus, NodeId, NodeKind};
use proptest::prelude::*;

use super::metric;
use crate::opportunistic::rules::catalogue::bytes_of;
use crate::opportunistic::rules::state::State;
use crate::opportunistic::rules::tally::measurements;
use crate::opportunistic::rules::world::{self, OpportunisticWorld};
use crate::opportunistic::show::scene::Stage;
use crate::opportunistic::show::{inspector, picture};
use crate::opportunistic::{LAB, build};
use crate::testing::{seeded, variants};

const CHOICES: [(&str, &[&str]); 24] = [
    ("seed", &["1", "2", "3", "4", "5", "6"]),
    ("mobility", &["city", "waypoint", "manhattan"]),
    ("mobiles", &["1", "5", "14"]),
    ("hours", &["0.01", "0.3", "0.5"]),
    ("start_hour", &["0", "0.31"]),
    ("cache_gb", &["0.025", "0.06", "1000"]),
    ("cache_share", &["auto", "auto", "0.3", "1"]),
    ("cache_start", &["empty", "filled"]),
    ("policy", &["lfu", "lru", "lru-star", "fifo", "random", "sieve", "s3fifo", "arc"]),
    ("ap_count", &["0", "1", "12"]),
    ("aps_per_mobile", &["auto", "auto", "0", "10"]),
    ("ap_spacing", &["0", "10000"]),
    ("push_items", &["1", "100000"]),
    ("push_hours", &["0.01", "0.1", "1440"]),
    ("tourist_share", &["0", "0.5", "1"]),
    ("tourist_patience_minutes", &["0.1", "4", "1440"]),
    ("demand", &["fares", "poisson"]),
    ("requests_per_day", &["0.1", "1440", "1440"]),
    ("patience_minutes", &["0.1", "3", "1440"]),
    ("items", &["10", "33", "400"]),
    ("popular_share", &["0.001", "0.2", "0.8"]),
    ("range_metres", &["10", "200", "1000"]),
    ("wifi_mbps", &["0.1", "6", "1000"]),
    ("step_seconds", &["3", "10", "60"]),
];

fn scenarios() -> impl Strategy<Value = Settings> {
    variants("opportunistic-small", &CHOICES)
}

fn classroom() -> Settings {
    crate::testing::preset("opportunistic-small").unwrap()
}

fn world_of(scenario: &Settings) -> Arc<OpportunisticWorld> {
    let data = Data::default();
    let source = Source::new(scenario, &data).unwrap();
    Arc::new(world::make(scenario, scenario.seed(), &source, &mut |_, _| ()).unwrap())
}

fn stage_of(scenario: &Settings) -> Arc<dyn World> {
    build(scenario, scenario.seed(), &Data::default(), &mut |_, _| ()).unwrap()
}

fn runs(world: &Arc<OpportunisticWorld>) -> impl Iterator<Item = State> {
    (LAB.schemes)().into_iter().map(|info| State::new(Arc::clone(world), info.key))
}

/// All that has come over Wi-Fi, but for what failed requests had got.
fn delivered(run: &State) -> u64 {
    let counts = &run.tally.counts;
    let under_way: u64 = run.phones.iter().flat_map(|phone| &phone.waiting).map(|wait| wait.received).sum();
    counts.offloaded_bytes - counts.own_bytes + counts.push_bytes + under_way
}

/// Does one tick, and checks its bytes against the phones' airtime and their places on the map.
fn check_tick(run: &mut State, link_bytes: u64) {
    let world = Arc::clone(&run.world);
    let (step, phone) =
        ((run.moment / world.ticks_per_step()) as u32, run.moment as usize % run.phones.len());
    let second = step * world.config.step_seconds;
    let airtimes =
        |run: &State| run.phones.iter().map(|phone| phone.bytes_moved_in(step)).collect::<Vec<_>>();
    let fails = run.phones[phone].waiting.iter().filter(|wait| wait.request.deadline() <= second);
    let dropped: u64 = fails.filter(|_| world.owners[phone].is_tourist).map(|wait| wait.received).sum();
    let (before, delivered_before) = (airtimes(run), delivered(run));
    run.advance(run.moment + 1, &mut Events::ignored());

    let (after, received) = (airtimes(run), delivered(run) + dropped - delivered_before);
    assert_eq!(after[phone] - before[phone], received);
    assert!(after.iter().all(|&bytes| bytes <= link_bytes));
    let place = |phone| world.movement.position(phone, second.into()).unwrap();
    let mut from_peers = 0;
    for peer in (0..after.len()).filter(|&peer| peer != phone && after[peer] > before[peer]) {
        assert!(place(peer).distance(place(phone)) <= world.config.range);
        from_peers += after[peer] - before[peer];
    }
    if received != from_peers {
        assert!(received > from_peers && run.scheme.has_aps());
        assert!(world.aps.iter().any(|ap| ap.distance(place(phone)) <= world.config.range));
    }
    assert!(run.phones[phone].store.cache().used() <= run.scheme.capacity(&world.config));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_link_exceeds_its_rate_or_range_and_the_cutting_of_a_run_changes_nothing(scenario in scenarios()) {
        let world = world_of(&scenario);
        let link_bytes = (scenario.number("wifi_mbps") * 125_000.0 * scenario.number("step_seconds")).round();
        for mut whole in runs(&world) {
            let mut by_ticks = whole.clone();
            (0..world.end()).for_each(|_| check_tick(&mut by_ticks, link_bytes as u64));
            whole.advance(world.end(), &mut Events::listening(Some(NodeId::ap(0))));
            prop_assert_eq!((measurements(&by_ticks), &by_ticks.tally.history), (measurements(&whole), &whole.tally.history));
        }
    }

    #[test]
    fn a_retuned_world_equals_one_made_anew(scenario in scenarios(), other in scenarios()) {
        let tuning = LAB.params().filter(|param| param.is_tuning);
        let values: Vec<_> = tuning.map(|param| (param.key, other.get(param.key).unwrap())).collect();
        let tuned = scenario.with(values.iter().map(|(key, value)| (*key, value.as_str()))).unwrap();
        let worlds = [stage_of(&scenario).retuned(&tuned).unwrap(), stage_of(&tuned)];
        let [kept, anew] = worlds.map(|world| measure(&world, "random", &mut |_| ()).unwrap());
        prop_assert_eq!(kept, anew);
    }

    #[test]
    fn each_request_ends_in_exactly_one_way(scenario in scenarios()) {
        let world = world_of(&scenario);
        for mut run in runs(&world) {
            run.advance(world.end(), &mut Events::ignored());
            for (phone, owner) in run.phones.iter().zip(&*world.owners) {
                let made = owner.requests.iter().filter(|request| request.second <= run.second()).count();
                prop_assert_eq!(phone.waits.ended as usize + phone.waiting.len(), made);
                prop_assert!(phone.waiting.iter().all(|wait| wait.request.deadline() > run.second()));
                prop_assert!(phone.waits.mean_delay() <= phone.waits.mean_patience());
            }
            let mut warmed_up = State::new(Arc::clone(&world), run.scheme.info.key);
            warmed_up.advance(world.end() / 3, &mut Events::ignored());
            let ended_before = warmed_up.tally.counts.waits.ended;
            warmed_up.restart_metrics();
            warmed_up.advance(world.end(), &mut Events::ignored());
            prop_assert_eq!(warmed_up.tally.counts.requests + ended_before, run.tally.counts.requests);
            let ways = ["hit", "peer", "ap", "cellular", "failed", "waiting"];
            for run in [&run, &warmed_up] {
                let sum: Option<f64> = ways.iter().map(|way| metric(run, &format!("{way}_ratio"))).sum();
                prop_assert!(sum.is_none_or(|sum| (sum - 1.0).abs() < 1e-12));
            }
        }
    }

    #[test]
    fn no_cache_exceeds_its_size_and_every_node_can_be_shown(scenario in scenarios()) {
        let world = world_of(&scenario);
        let data = Data::default();
        let stage = Stage::new((*world).clone(), &scenario, &Source::new(&scenario, &data).unwrap()).unwrap();
        let (scene, config) = (stage.scene(), &world.config);
        let selected = Some(NodeId { kind: NodeKind::Phone, index: 0 });
        for mut run in runs(&world) {
            for part in 0..=3 {
                run.advance(scene.clock.end * part / 3, &mut Events::listening(selected));
                for store in run.phones.iter().map(|phone| &phone.store) {
                    let held: Vec<u32> = (0..config.catalogue.items).filter(|&item| store.holds(item)).collect();
                    let bytes: u64 = held.iter().map(|&item| bytes_of(item)).sum();
                    prop_assert!(held.iter().all(|&item| store.cache().contains(item)));
                    prop_assert_eq!(bytes, store.cache().used());
                    prop_assert!(run.scheme.unlimited || bytes <= config.capacity);
                }
                for (detail, item) in [(None, u32::MAX), (Some(Rect::default().grown(1e5)), part as u32 * 5)] {
                    let frame = picture::draw(&stage, &run, 0.5, &Focus { detail, selected, item: Some(item), ..Focus::default() });
                    prop_assert!(frame.nodes.iter().all(|node| node.id.is_in(&scene.census)));
                }
                for &(kind, count) in &scene.census {
                    for id in (0..count).map(|index| NodeId { kind, index }) {
                        prop_assert_eq!(inspector::describe(&run, id).title, id.to_string());
                    }
                }
                prop_assert!(measurements(&run).into_iter().flatten().all(f64::is_finite));
            }
        }
    }
}

fn at_end(settings: &[(&str, &str)], scheme: &str) -> State {
    let world = world_of(&classroom().with(settings.iter().copied()).unwrap());
    let mut run = State::new(Arc::clone(&world), scheme);
    run.advance(world.end(), &mut Events::ignored());
    run
}

#[test]
fn caches_filled_at_random_hit_their_share_of_the_catalogue_at_the_poisson_rate() {
    let settings = [
        ("mobility", "waypoint"),
        ("requests_per_day", "1440"),
        ("items", "20000"),
        ("cache_share", "0.3"),
        ("cache_start", "filled"),
    ];
    let run = at_end(&settings, "lru");
    // Three standard deviations of 4,320 requests.
    assert!((metric(&run, "requests").unwrap() - 24.0 * 180.0).abs() < 200.0);
    assert!((metric(&run, "hit_ratio").unwrap() - 0.3).abs() < 0.03);
}

#[test]
fn without_aps_every_limited_scheme_with_them_is_lfu() {
    let counts = |scheme| at_end(&[("ap_count", "0")], scheme).tally.counts;
    for scheme in ["reactive", "random", "bulky", "ranked"] {
        assert_eq!(counts(scheme), counts("lfu"), "{scheme}");
    }
}

#[test]
fn the_classroom_opens_where_pushing_has_filled_the_phones_whatever_the_seed() {
    for seed in ["1", "2", "3", "4", "5"] {
        let scenario = crate::testing::preset(LAB.presets[0].key).unwrap().with([("seed", seed)]).unwrap();
        let world = world_of(&scenario);
        let [reactive, random] = ["reactive", "random"].map(|scheme| {
            let mut run = State::new(Arc::clone(&world), scheme);
            run.advance((LAB.opening_moment)(&scenario), &mut Events::ignored());
            let holders = |video| run.phones.iter().filter(|phone| phone.store.holds(video)).count();
            let popular_held: usize = (0..world.config.catalogue.popular).map(holders).sum();
            [popular_held as f64, metric(&run, "hit_ratio").unwrap(), metric(&run, "cellular_ratio").unwrap()]
        });
        let is_ahead =
            random[0] > 1.25 * reactive[0] && random[1] > 1.4 * reactive[1] && random[2] <= reactive[2];
        assert!(is_ahead, "seed {seed}: {random:?} against {reactive:?}");
    }
}

#[test]
fn settings_that_cannot_work_are_refused_by_name() {
    for (key, value) in [("cache_share", "0.01"), ("popular_demand", "0.1"), ("policy", "belady")] {
        assert_eq!(classroom().with([(key, value)]).unwrap_err().key(), Some(key));
    }
    let refusal = |settings: &[(&str, &str)]| {
        let scenario = classroom().with([&[("hours", "0.01")], settings].concat()).unwrap();
        build(&scenario, 1, &Data::default(), &mut |_, _| ()).err().unwrap().to_string()
    };
    assert!(refusal(&[("mobiles", "600"), ("aps_per_mobile", "10")]).contains("`aps_per_mobile` gives 6000"));
    let huge = [("mobiles", "2000"), ("items", "1000000"), ("cache_gb", "1000"), ("cache_start", "filled")];
    assert!(refusal(&huge).contains("GB of memory"));
}
