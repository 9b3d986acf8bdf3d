//! How the streaming schemes rank, on small scenarios that no constant was chosen on.

use edgelab_sim::{Data, Results, Scenario, run};

const RIVALS: [&str; 3] = ["net-predict", "priced", "read-ahead"];

fn race(preset: &str, settings: &[(&str, &str)]) -> Results {
    let scenario = Scenario::preset(preset).unwrap().with([("runs", "1")].iter().chain(settings).copied());
    run(&scenario.unwrap(), &Data::default()).unwrap()
}

fn mean(results: &Results, scheme: &str, metric: &str) -> f64 {
    results.metric(scheme, metric).unwrap().mean
}

#[test]
fn from_half_the_streams_rate_to_twelve_times_it_adaptive_stalls_least_but_for_the_oracle() {
    let fleets = [("city", "9"), ("manhattan", "14"), ("waypoint", "20")].into_iter().cycle();
    for (mbps, (mobility, mobiles)) in ["1", "1.3", "1.8", "2.5", "3.5", "5", "24"].into_iter().zip(fleets) {
        let field =
            [("schemes", "net-predict,priced,read-ahead,adaptive,oracle"), ("seed", "77"), ("hours", "1.5")];
        let world = [("backhaul_mbps", mbps), ("mobility", mobility), ("mobiles", mobiles)];
        let results = race("streaming-arena", &[field, world].concat());
        let stall = |scheme| mean(&results, scheme, "stall_time");
        let best = RIVALS.into_iter().min_by(|a, b| stall(a).total_cmp(&stall(b))).unwrap();
        let [oracle, adaptive, rival] = ["oracle", "adaptive", best].map(stall);
        assert!(oracle <= adaptive && adaptive <= rival, "{mbps} Mbps: {oracle}, {adaptive}, {best} {rival}");
    }
}

#[test]
fn the_oracle_hits_most_however_small_its_buffer() {
    for (share, window) in [("0.5", "10"), ("0.1", "10"), ("0.1", "1"), ("0.03", "4"), ("0.5", "200")] {
        let field = [("schemes", "net-predict,priced,read-ahead,adaptive,oracle"), ("hours", "1")];
        let results =
            race("streaming-small", &[field, [("buffer_share", share), ("read_ahead", window)]].concat());
        for rival in RIVALS.into_iter().chain(["adaptive"]) {
            let [oracle, other] = ["oracle", rival].map(|scheme| mean(&results, scheme, "hit_ratio"));
            assert!(oracle > other, "buffer share {share}, window {window}: {oracle}, {rival} {other}");
        }
    }
}

#[test]
fn on_the_ring_road_lru_stalls_by_the_backhauls_shortfall_and_priced_only_while_it_learns() {
    let paused = |hours: &str| {
        let results = race("streaming-ring", &[("hours", hours)]);
        assert_eq!(mean(&results, "lru", "hit_ratio"), 0.0);
        assert!((mean(&results, "lru", "stall_time") - 15.0).abs() < 0.1);
        mean(&results, "priced", "stall_time") * hours.parse::<f64>().unwrap() * 60.0
    };
    let (learning, whole) = (paused("0.1"), paused("0.5"));
    assert!(learning > 15.0 && whole - learning < 5.0, "{learning} s, then {whole} s");
    let fast = race("streaming-ring", &[("backhaul_mbps", "5")]);
    assert_eq!(["lru", "priced"].map(|scheme| mean(&fast, scheme, "stall_time")), [0.0, 0.0]);
}

#[test]
fn two_prefetchers_hit_more_than_either_alone() {
    let both = [("composed", "Both = read-ahead+priced"), ("schemes", "read-ahead,priced,Both")];
    let results = race(
        "streaming-small",
        &[&both[..], &[("hours", "1"), ("storage_gb", "1"), ("files", "1000")]].concat(),
    );
    let [ahead, priced, both] =
        ["read-ahead", "priced", "Both"].map(|scheme| mean(&results, scheme, "hit_ratio"));
    assert!(both > ahead && both > priced, "{ahead}, {priced}, {both}");
}
