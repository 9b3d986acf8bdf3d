//! What holds in every streaming scenario, on random ones.

use edgelab_kit::contract::model::{Model, complete, measure};
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::view::{Events, Focus, NodeId, NodeKind};
use edgelab_sim::Scenario;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{seeded, small, world_of};

const WITH_POLICY: (&str, &str) = ("schemes", "lru,pop-cache,user-predict,net-predict,policy");

fn scenarios() -> impl Strategy<Value = Scenario> {
    let choices: [(&str, &[&str]); 18] = [
        ("seed", &["1", "2", "3", "4", "5", "6"]),
        ("mobility", &["city", "waypoint", "manhattan", "ring"]),
        ("mobiles", &["2", "7", "25"]),
        ("hours", &["0.01", "0.2", "0.5"]),
        ("start_hour", &["0", "0.31"]),
        ("ap_count", &["1", "3", "40"]),
        ("ap_spacing", &["10", "150"]),
        ("storage_gb", &["0.001", "0.002", "0.02", "0.3"]),
        ("buffer_share", &["0", "0.01", "0.3", "0.999", "1"]),
        ("air_mbps", &["0.1", "3", "4", "37"]),
        ("files", &["1", "5", "300"]),
        ("file_chunks", &["1", "7", "300"]),
        ("padding", &["0", "1.5"]),
        ("threshold", &["0", "0.8", "1"]),
        ("history", &["1", "50"]),
        ("policy", &["fifo", "lfu", "lru-star", "random", "sieve", "s3fifo", "arc"]),
        ("buffer_policy", &["lru", "lru", "lfu", "random", "s3fifo", "arc"]),
        ("ageing", &["1", "0.7", "0.01"]),
    ];
    let setting = |(key, values): (&'static str, &[&'static str])| {
        select(values.to_vec()).prop_map(move |value| (key, value))
    };
    choices
        .map(setting)
        .prop_map(|settings| small(&[&settings[..], &[WITH_POLICY, ("ageing_hours", "0.02")]].concat()))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_batch_run_equals_the_stepped_run(scenario in scenarios()) {
        let world = world_of(&scenario);
        for scheme in scenario.schemes() {
            let mut model = world.clone().start(scheme);
            model.advance(world.scene().clock.end, &mut Events::listening(None));
            prop_assert_eq!(model.measurements(), measure(&world, scheme, &mut |_| ()).unwrap());
        }
    }

    #[test]
    fn a_leap_lands_on_the_stepped_run_and_goes_on_as_it_does(
        scenario in scenarios(),
        share in 0.0..1.0,
        extra in select(&["priced", "epc", "oracle", "all-neighbours", "read-ahead"][..]),
    ) {
        let scenario = scenario.with([("schemes", &*format!("{},{extra}", WITH_POLICY.1))]).unwrap();
        let world = world_of(&scenario);
        let (clock, everything) = (world.clock(), Some(Rect::default().grown(1e5)));
        let landing = (share * clock.time(clock.end as f64)) as u64 * clock.ticks_per_unit as u64;
        let look = |model: &dyn Model| {
            let nodes = [NodeId::mobile(1u16), NodeId::ap(0u16)];
            let frame = |node| model.frame(0.0, &Focus { detail: everything, selected: Some(node), ..Focus::default() });
            (model.measurements(), model.charts(), nodes.map(frame), nodes.map(|node| model.describe(node)))
        };
        for scheme in scenario.schemes() {
            let mut leapt = complete(world.clone().leap(scheme, landing).unwrap(), &mut |_| ()).unwrap();
            let mut stepped = world.clone().start(scheme);
            stepped.advance(landing, &mut Events::ignored());
            prop_assert_eq!(look(&*leapt), look(&*stepped), "{}", scheme);
            let go_on = |model: &mut Box<dyn Model>| {
                let mut events = Events::listening(None);
                model.advance(clock.end.min(landing + 1000), &mut events);
                (events.drain().collect::<Vec<_>>(), look(&**model))
            };
            prop_assert_eq!(go_on(&mut leapt), go_on(&mut stepped), "{}", scheme);
        }
    }

    #[test]
    fn no_store_exceeds_its_size_and_every_node_can_be_shown(scenario in scenarios()) {
        let world = world_of(&scenario);
        let (scene, everything) = (world.scene(), Some(Rect::default().grown(1e5)));
        let buffer_share: f32 = scenario.get("buffer_share").unwrap().parse().unwrap();
        let chunk_share = 0.001 / scenario.get("storage_gb").unwrap().parse::<f32>().unwrap();
        for scheme in scenario.schemes() {
            let mut model = world.clone().start(scheme);
            for part in 0..=4 {
                model.advance(scene.clock.end * part / 4, &mut Events::ignored());
                let selected = Some(NodeId { kind: NodeKind::Mobile, index: 0 });
                for node in model.frame(0.5, &Focus { detail: everything, selected, item: Some(0), ..Focus::default() }).nodes {
                    prop_assert!(node.fill[0] + node.fill[1] <= 1.0 + 1e-6);
                    prop_assert!(node.fill[1] <= buffer_share + chunk_share / 2.0 + 1e-6);
                    prop_assert_eq!(model.describe(node.id).title, node.id.to_string());
                }
            }
        }
    }

    #[test]
    fn each_request_is_counted_once(scenario in scenarios()) {
        // These mobiles are always online, so each asks once a chunk time, give or take its phase.
        let scenario = scenario.with([("mobility", "waypoint")]).unwrap();
        let number = |key| scenario.get(key).unwrap().parse::<f64>().unwrap();
        let each = number("hours") * 3600.0 * number("air_mbps") / 8.0;
        let results = edgelab_sim::run(&scenario, &Default::default()).unwrap();
        for scheme in scenario.schemes() {
            let mean = |metric| results.metric(scheme, metric).unwrap().mean;
            prop_assert!((mean("requests") / number("mobiles") - each).abs() <= 1.0);
            if mean("requests") == 0.0 {
                continue;
            }
            prop_assert!((mean("cache_hit_ratio") + mean("buffer_hit_ratio") - mean("hit_ratio")).abs() < 1e-12);
            prop_assert!((0.0..=1.0).contains(&mean("hit_ratio")));
        }
    }
}
