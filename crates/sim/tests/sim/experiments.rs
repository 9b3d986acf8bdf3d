use std::sync::Arc;

use edgelab_kit::contract::lab::Unit;
use edgelab_kit::contract::model::measure;
use edgelab_kit::contract::param::Kind;
use edgelab_kit::view::Events;
use edgelab_sim::experiment::{Axis, Experiment, Findings, Shard, Trial, Workbench, by_world, merge};
use edgelab_sim::labs::LABS;
use edgelab_sim::{Data, Scenario, run};
use serde_json::{Value, json};

use crate::{ALL_SCHEMES, small, world_of};

fn sweep(scenario: Scenario, axes: &[(&str, &str)], warm_up: &str) -> Result<Experiment, String> {
    let axes =
        axes.iter().map(|(key, text)| Axis::parse(scenario.lab(), key, text)).collect::<Result<_, _>>();
    axes.and_then(|axes| Experiment::new(scenario, axes, warm_up)).map_err(|error| error.to_string())
}

fn grid() -> Experiment {
    let scenario = small(&[("hours", "0.1"), ("mobility", "waypoint"), ("runs", "3")]);
    sweep(scenario, &[("buffer_share", "0.25,0.5"), ("zipf", "0.5,1")], "0").unwrap()
}

fn outcome(trial: &Trial, workbench: &mut Workbench) -> Vec<Vec<Option<f64>>> {
    let world = workbench.world_for(trial, &Data::default()).unwrap();
    let of_scheme = |scheme: &String| trial.measure(&world, scheme, &mut |_| ()).unwrap().measurements;
    trial.scenario.schemes().iter().map(of_scheme).collect()
}

fn conduct(experiment: &Experiment, shard: Shard) -> Findings {
    let (trials, mut workbench) = (experiment.trials(), Workbench::default());
    let mut findings = Findings::new(experiment.clone());
    for trial in shard.of(&trials) {
        assert!(findings.record(trial, outcome(&trials[trial], &mut workbench)));
    }
    findings
}

#[test]
fn ranges_hold_both_ends_and_the_decimals_typed() {
    let values = |key, text| Axis::parse(LABS[0], key, text).unwrap().text();
    assert_eq!(values("zipf", "0:0.5:0.1"), "0, 0.1, 0.2, 0.3, 0.4, 0.5");
    assert_eq!(values("zipf", "1:0.5:-0.25, 2"), "1, 0.75, 0.5, 2");
    assert_eq!(values("mobiles", "10:35:10,auto"), "10, 20, 30, auto");
    assert_eq!(values("region", "1,2,3,4;"), "1,2,3,4;");
}

#[test]
fn bad_sweeps_are_refused_with_their_cause() {
    let cases: [(&[(&str, &str)], &str); 12] = [
        (&[("zipff", "1")], "Did you mean `zipf`?"),
        (&[("zipf", " ")], "needs values"),
        (&[("zipf", "1,1.0")], "twice"),
        (&[("zipf", "0:1")], "three numbers"),
        (&[("zipf", "0:1:0")], "never reaches"),
        (&[("zipf", "1:0:0.5")], "never reaches"),
        (&[("zipf", "0:1:1e-300")], "limit of 10000 points"),
        (&[("zipf", "2:4:1")], "from 0 to 3"),
        (&[("runs", "1,2")], "cannot be varied"),
        (&[("zipf", "1"), ("zipf", "2")], "varied twice"),
        (&[("chunk_mb", "1,100")], "at `chunk_mb=100`: `storage_gb` holds no whole chunk"),
        (&[("files", "1:200:1"), ("history", "1:100:1")], "20000 points, and the limit is 10000"),
    ];
    for (axes, cause) in cases {
        let message = sweep(small(&[]), axes, "0").unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
    let many = sweep(small(&[("runs", "1000")]), &[("files", "1:101:1")], "0");
    assert!(many.unwrap_err().contains("101000 runs"));
    assert!(sweep(small(&[]), &[], "1").unwrap_err().contains("`warm_up` must be"));
}

#[test]
fn each_point_equals_a_run_of_its_own() {
    let experiment = grid();
    let findings = conduct(&experiment, Shard::WHOLE);
    for (point, (share, zipf)) in
        [("0.25", "0.5"), ("0.25", "1"), ("0.5", "0.5"), ("0.5", "1")].iter().enumerate()
    {
        let scenario = experiment.scenario().with([("buffer_share", *share), ("zipf", *zipf)]).unwrap();
        let alone = run(&scenario, &Data::default()).unwrap();
        assert_eq!(findings.estimate(point, 1, 0, None), alone.metric("net-predict", "hit_ratio"));
    }
}

#[test]
fn points_that_differ_in_tuning_share_a_world() {
    let trials = grid().trials();
    assert_eq!(by_world(&trials, 0..12), [[0, 2], [1, 3], [4, 6], [5, 7], [8, 10], [9, 11]]);
}

#[test]
fn a_retuned_world_equals_one_built_anew() {
    for lab in LABS {
        let base = Scenario::preset(lab.presets[0].key).unwrap();
        let base = base.with([("hours", "0.3")]).unwrap_or(base);
        let mut workbench = Workbench::default();
        outcome(&Trial::new(Arc::new(base.clone()), 0), &mut workbench);
        for param in lab.params().filter(|param| param.is_tuning) {
            let other = match (param.kind, base.get(param.key).unwrap().parse::<f64>()) {
                (Kind::Choice(choices), _) => choices[choices.len() - 1].0.to_owned(),
                (Kind::Number { min, whole: true, .. }, Ok(now)) => now.midpoint(min).floor().to_string(),
                (Kind::Number { min, .. }, Ok(now)) => (now.midpoint(min) + 0.1).to_string(),
                _ => continue,
            };
            let trial = Trial::new(Arc::new(base.with([(param.key, &*other)]).unwrap()), 0);
            let world = workbench.world_for(&trial, &Data::default()).unwrap();
            assert!(world.retuned(&trial.scenario).is_some(), "{} cannot be retuned", lab.key);
            let anew = outcome(&trial, &mut Workbench::default());
            assert_eq!(outcome(&trial, &mut workbench), anew, "{}: {}", lab.key, param.key);
        }
    }
}

#[test]
fn intervals_and_paired_differences_match_hand_worked_ones() {
    let experiment = sweep(small(&[("runs", "3")]), &[], "0").unwrap();
    let metrics = experiment.scenario().lab().metrics.len();
    let mut findings = Findings::new(experiment);
    for (trial, pair) in [[0.2, 0.31], [0.4, 0.52], [0.6, 0.73]].into_iter().enumerate() {
        findings.record(trial, pair.map(|value| vec![Some(value); metrics]).to_vec());
    }
    let json: Value = serde_json::from_str(&findings.to_json()).unwrap();
    let results = &json["points"][0]["results"];
    let is_near = |value: &Value, expected: f64| (value.as_f64().unwrap() - expected).abs() < 1e-5;
    // The deviation is 0.2, and t is 4.30265 for two degrees of freedom: 4.30265 × 0.2 / √3.
    assert!(is_near(&results[0]["metrics"]["hit_ratio"]["ci95"], 0.49683));
    // The differences are 0.11, 0.12 and 0.13, so pairing makes the interval 20 times as narrow.
    let difference = &results[1]["differences"]["hit_ratio"];
    assert!(is_near(&difference["mean"], 0.12) && is_near(&difference["ci95"], 0.024841), "{difference}");
}

#[test]
fn a_warm_up_leaves_out_exactly_the_first_share() {
    let scenario = small(&[ALL_SCHEMES, ("hours", "0.5")]);
    let world = world_of(&scenario);
    let trial = Trial { warm_up: 0.4, ..Trial::new(Arc::new(scenario.clone()), 0) };
    for scheme in scenario.schemes() {
        let mut early = Arc::clone(&world).start(scheme);
        early.advance(720 * 30, &mut Events::ignored());
        let hits_and_requests = |values: Vec<Option<f64>>| {
            ((values[0].unwrap() * values[3].unwrap()).round(), values[3].unwrap())
        };
        let (early, whole) = (
            hits_and_requests(early.measurements()),
            hits_and_requests(measure(&world, scheme, &mut |_| ()).unwrap()),
        );
        let late = hits_and_requests(trial.measure(&world, scheme, &mut |_| ()).unwrap().measurements);
        assert_eq!(late, (whole.0 - early.0, whole.1 - early.1), "{scheme}");
    }
}

#[test]
fn every_lab_can_leave_out_a_warm_up() {
    for lab in LABS {
        let scenario = Arc::new(Scenario::preset(lab.presets[0].key).unwrap());
        let (whole, mut workbench) = (Trial::new(scenario, 0), Workbench::default());
        let late = outcome(&Trial { warm_up: 0.75, ..whole.clone() }, &mut workbench);
        assert_ne!(late, outcome(&whole, &mut workbench), "{}", lab.key);
        for (metric, value) in late.iter().flat_map(|values| lab.metrics.iter().zip(values)) {
            let fits = |value: f64| value.is_finite() && (metric.unit != Unit::Share || value.abs() <= 1.0);
            assert!(value.is_none_or(fits), "{}: {} is {value:?}", lab.key, metric.key);
        }
    }
}

#[test]
fn merged_shards_equal_the_whole_and_gaps_are_named() {
    let experiment = grid();
    let file = |shard: &str| {
        let shard: Shard = shard.parse().unwrap();
        shard.to_json(&conduct(&experiment, shard))
    };
    let merged = |texts: &[&String]| {
        merge(["a", "b", "c"].into_iter().zip(texts.iter().map(|text| text.as_str())))
            .map_err(|error| error.to_string())
    };
    let (one, two, three, whole) =
        (file("1/3"), file("2/3"), file("3/3"), conduct(&experiment, Shard::WHOLE));
    assert_eq!(merged(&[&three, &one, &two]).unwrap().to_json(), whole.to_json());
    let other = two.replace("\"seed\": 1,", "\"seed\": 2,");
    for (texts, cause) in [
        (&[&one, &three][..], "shard 2/3 is missing"),
        (&[&two], "shards 1/3, 3/3 are missing"),
        (&[&one, &two, &one], "shard 1/3 is repeated, in a and c"),
        (&[&one, &other], "a and b are shards of different sweeps"),
        (&[&one, &file("20/20")], "into 3 and 20 shards"),
        (&[&whole.to_json()], "a: this is no shard"),
    ] {
        let message = merged(texts).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
    assert!(["0/2", "3/2", "1", "a/b", "1/0"].iter().all(|text| text.parse::<Shard>().is_err()));
}

#[test]
fn files_and_links_open_again() {
    let experiment = grid();
    assert_eq!(Experiment::from_link(&experiment.to_link().unwrap()).unwrap(), experiment);
    assert_eq!(Experiment::from_json(&experiment.to_json()).unwrap(), experiment);
    let half = conduct(&experiment, "1/2".parse().unwrap());
    assert_eq!(Findings::from_json(&half.to_json()).unwrap(), half);
    assert_eq!(Scenario::from_json(&half.to_json()).unwrap(), *experiment.scenario());

    for (key, value, cause) in [
        ("version", json!(2), "newer EdgeLab"),
        ("vray", json!([]), "Did you mean `vary`?"),
        ("chart", json!({ "metric": "hit_rate" }), "Did you mean `hit_ratio`?"),
        ("trials", json!([{ "point": 4, "run": 0, "metrics": {} }]), "does not fit"),
    ] {
        let mut json: Value = serde_json::from_str(&half.to_json()).unwrap();
        json[key] = value;
        let message = Findings::from_json(&json.to_string()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_frozen_samples_open_and_give_the_same_results() {
    let saved = Findings::from_json(include_str!("../frozen/sweep-v1.json")).unwrap();
    assert_eq!(
        Experiment::from_link(include_str!("../frozen/experiment-link-v1.txt")).unwrap(),
        *saved.experiment()
    );
    assert_eq!(
        Experiment::from_json(include_str!("../frozen/experiment-v1.json")).unwrap(),
        *saved.experiment()
    );
    let now = conduct(saved.experiment(), Shard::WHOLE);
    for (point, scheme) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        assert_eq!(now.samples(point, scheme, 0, None), saved.samples(point, scheme, 0, None));
    }
    let shards = [include_str!("../frozen/shard-1-v1.json"), include_str!("../frozen/shard-2-v1.json")];
    assert_eq!(merge(shards.map(|text| ("shard", text))).unwrap(), saved);
}

#[test]
fn a_shared_world_keeps_the_seed_of_its_run() {
    let trial = |storage| {
        let settings =
            [("schemes", "policy"), ("policy", "random"), ("hours", "0.5"), ("storage_gb", storage)];
        Trial::new(Arc::new(small(&settings)), 1)
    };
    let mut used = Workbench::default();
    outcome(&trial("0.032"), &mut used);
    assert_eq!(outcome(&trial("0.064"), &mut used), outcome(&trial("0.064"), &mut Workbench::default()));
}
