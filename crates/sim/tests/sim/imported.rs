//! The labs on imported topologies and request traces.

use edgelab_kit::data::{Content, Network, NetworkNode, RequestTrace};
use edgelab_kit::view::{Events, Focus};
use edgelab_sim::labs::LABS;
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, DataSet, Error, Results, Scenario, run};
use proptest::prelude::*;

use crate::seeded;

fn requests(objects: &[u32], aps: &[u32], sizes: &[u32]) -> DataSet {
    let trace = RequestTrace { objects: objects.into(), aps: aps.into(), sizes: sizes.into() };
    DataSet::new("log", Content::Requests(trace)).unwrap()
}

fn network(links: impl IntoIterator<Item = [u32; 2]>) -> DataSet {
    let mut links: Vec<[u32; 2]> =
        links.into_iter().filter(|[a, b]| a != b).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    links.sort_unstable();
    links.dedup();
    let nodes = (0..=links.iter().map(|link| link[1]).max().unwrap())
        .map(|node| NetworkNode { name: format!("n{node}"), place: None });
    DataSet::new("net", Content::Topology(Network { nodes: nodes.collect(), links })).unwrap()
}

fn on(preset: &str, settings: &[(&str, &str)], sets: &[DataSet]) -> (Scenario, Data) {
    let (mut scenario, mut data) = (Scenario::preset(preset).unwrap(), Data::default());
    for set in sets {
        scenario = scenario.with_data(set).unwrap();
        data.add(set.clone());
    }
    (scenario.with(settings.iter().copied()).unwrap(), data)
}

fn results(preset: &str, settings: &[(&str, &str)], sets: &[DataSet]) -> Result<Results, Error> {
    let (scenario, data) = on(preset, settings, sets);
    run(&scenario, &data)
}

#[test]
fn stations_hold_the_top_of_a_trace() {
    // Each of two stations has room for one of the four objects, and object 1 gets half of the requests.
    let log = requests(&[0, 1, 1, 2, 1, 3, 1, 2], &[], &[]);
    let settings = [("stations", "2"), ("cache_share", "0.5"), ("window", "1"), ("runs", "1")];
    let results = results("ran", &settings, &[log]).unwrap();
    assert_eq!(results.metric("non-coordinated", "origin_load").unwrap().mean, 0.5);
}

#[test]
fn requests_merge_at_the_station_that_the_trace_names() {
    // Without caches, the first request takes 4 hops, and a merged one 1 from a new station and else 0.
    let settings = [("stations", "2"), ("cache_share", "0"), ("runs", "1")];
    let hops =
        |aps| results("ran", &settings, &[requests(&[0, 0], aps, &[])]).unwrap().metric("filtration", "hops");
    assert_eq!([hops(&[0, 0]).unwrap().mean, hops(&[0, 1]).unwrap().mean], [2.0, 2.5]);
}

#[test]
fn handoff_delays_follow_an_imported_topology() {
    let star = network((1..=8).map(|leaf| [0, leaf]));
    let settings = [("total_cache", "0"), ("runs", "1"), ("delay_per_hop", "1")];
    // The only source is the hub, 5 hops nearer than the one that has the delay of 10.
    let delay =
        results("handoff", &settings, std::slice::from_ref(&star)).unwrap().metric("naive", "mean_delay");
    assert_eq!(delay.unwrap().mean, 5.0);
    let too_small = results("handoff", &[], &[network([[0, 1]])]).unwrap_err();
    assert!(too_small.to_string().contains("needs 8 APs and a source"));
    assert_eq!(on("handoff", &[("topology", "fixed")], &[star]).0.data().count(), 0);
}

#[test]
fn backbone_requests_cross_the_imported_network() {
    // On a path of three routers without caches, a random origin is 0, 1 or 2 hops from an end, and 1 on average.
    let objects: Vec<u32> = (0..6000).collect();
    let sets = [network([[0, 1], [1, 2]]), requests(&objects, &[0; 6000], &[])];
    let results = results("backbone", &[("schemes", "none"), ("runs", "1"), ("warmup", "0")], &sets).unwrap();
    let delay = results.metric("none", "delay").unwrap().mean;
    assert!((delay - (2.0 + 5.0 + 10.0 + 50.0)).abs() < 0.4, "{delay}");
}

#[test]
fn an_ap_caches_by_the_sizes_of_a_trace() {
    // The sizes are 1, 1 and 3 times their mean, rounded, so that the last object never fits.
    let log = requests(&[0, 1, 2, 0, 1, 2], &[0; 6], &[100, 100, 1000]);
    let settings = [("schemes", "lru"), ("runs", "1"), ("warmup", "0"), ("ap_cache", "2")];
    let hits = results("backbone", &settings, &[log]).unwrap().metric("lru", "hit_ratio");
    assert_eq!(hits.unwrap().mean, 2.0 / 6.0);
}

#[test]
fn a_scenario_carries_its_data_and_no_lab_takes_what_it_cannot_use() {
    let log = requests(&[0], &[], &[]);
    let (scenario, _) = on("ran", &[], std::slice::from_ref(&log));
    assert_eq!(Scenario::from_link(&scenario.to_link()).unwrap(), scenario);
    assert!(
        run(&scenario, &Data::default()).unwrap_err().to_string().contains("needs the request trace log")
    );
    assert!(Scenario::preset("streaming").unwrap().with_data(&log).is_err());
}

/// Numbered in the order of first use.
fn dense(values: Vec<u32>) -> Vec<u32> {
    let mut seen = Vec::new();
    let number = |value| {
        seen.iter().position(|&own| own == value).unwrap_or_else(|| (seen.push(value), seen.len() - 1).1)
    };
    values.into_iter().map(number).map(|number| number as u32).collect()
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn any_data_runs_and_draws_or_is_refused(
        asked in prop::collection::vec((0..40u32, 0..9u32), 1..60),
        sizes in prop::option::of(prop::collection::vec(prop_oneof![Just(0), 1..9000u32, Just(u32::MAX)], 40)),
        parents in prop::collection::vec((any::<u32>(), any::<u32>()), 1..40),
    ) {
        let (objects, aps): (Vec<u32>, Vec<u32>) = asked.into_iter().unzip();
        let objects = dense(objects);
        let sizes = sizes.map(|sizes| sizes[..=*objects.iter().max().unwrap() as usize].to_vec());
        let links = parents.iter().zip(1..).flat_map(|(&(a, b), node)| [[a % node, node], [if b % 3 == 0 { b % node } else { node }, node]]);
        let sets = [requests(&objects, &dense(aps), &sizes.unwrap_or_default()), network(links)];
        for lab in LABS {
            let own: Vec<DataSet> = sets.iter().filter(|set| lab.takes(set.kind())).cloned().collect();
            if own.is_empty() {
                continue;
            }
            let (scenario, data) = on(lab.presets[0].key, &[], &own);
            let world = match build_world(&scenario, 0, &data, &mut |_, _| ()) {
                Ok(world) => world,
                Err(error) => {
                    prop_assert!(error.to_string().contains("Use a larger network"), "{}", error);
                    continue;
                }
            };
            let scene = world.scene();
            for scheme in scenario.schemes() {
                let mut model = world.clone().start(scheme);
                for moment in [0, 1, 7, 300].map(|moment| scene.clock.end.min(moment)) {
                    model.advance(moment, &mut Events::listening(None));
                    prop_assert!(model.measurements().iter().flatten().all(|value| value.is_finite()));
                    model.charts();
                    for node in model.frame(0.5, &Focus::default()).nodes {
                        prop_assert!(node.at.x.is_finite() && node.at.y.is_finite());
                        model.describe(node.id);
                    }
                }
            }
        }
    }
}
