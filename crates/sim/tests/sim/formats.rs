//! What users have stored must open whole in every release. The files in tests/frozen never change:
//! a new format version adds its own beside them.

use edgelab_kit::view::{NodeId, NodeKind};
use edgelab_sim::scenario::link::{Camera, LinkView, read_link};
use edgelab_sim::{Data, Fix, Scenario, Trace, run};
use serde_json::Value;

const SCENARIO: &str = include_str!("../frozen/scenario-v1.json");
const RESULTS: &str = include_str!("../frozen/results-v1.json");
const LINK: &str = include_str!("../frozen/link-v1.txt");

/// Later releases may add keys, but must keep each stored value.
#[track_caller]
fn assert_keeps(now: &Value, stored: &Value) {
    match stored {
        Value::Object(fields) => fields.iter().for_each(|(key, value)| assert_keeps(&now[key], value)),
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(index, item)| assert_keeps(&now[index], item))
        }
        _ => assert_eq!(now, stored),
    }
}

fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

#[test]
fn a_scenario_file_of_version_1_opens_whole() {
    assert_keeps(&parsed(&Scenario::from_json(SCENARIO).unwrap().to_json()), &parsed(SCENARIO));
}

#[test]
fn a_results_file_of_version_1_opens_and_runs_to_the_same_figures() {
    let again = parsed(&run(&Scenario::from_json(RESULTS).unwrap(), &Data::default()).unwrap().to_json());
    for key in ["scenario", "results"] {
        assert_keeps(&again[key], &parsed(RESULTS)[key]);
    }
}

#[test]
fn composed_schemes_and_ap_edits_of_version_1_open_and_keep_the_figures_that_were_right() {
    let stored = include_str!("../frozen/results-v1-arena.json");
    let scenario = Scenario::from_link(include_str!("../frozen/link-v1-arena.txt")).unwrap();
    assert_eq!(scenario, Scenario::from_json(stored).unwrap());
    let (again, stored) = (parsed(&run(&scenario, &Data::default()).unwrap().to_json()), parsed(stored));
    assert_keeps(&again["scenario"], &stored["scenario"]);
    // The stored run charged one delay as a stall again and again. Without filtration it fetched again what an
    // AP was prefetching, which is rare here, and its oracle overran the buffer.
    for (now, stored) in
        again["results"].as_array().unwrap().iter().zip(stored["results"].as_array().unwrap())
    {
        let rise = |key: &str| {
            let mean = |row: &Value| row["metrics"][key]["mean"].as_f64().unwrap();
            mean(now) - mean(stored)
        };
        assert_eq!((&now["scheme"], rise("requests")), (&stored["scheme"], 0.0));
        match stored["scheme"].as_str().unwrap() {
            "oracle" => assert!(rise("hit_ratio") > 0.0),
            "Zoë’s \"best\"" => {
                let kept =
                    stored["metrics"].as_object().unwrap().iter().filter(|(key, _)| *key != "stall_time");
                kept.for_each(|(key, figure)| assert_keeps(&now["metrics"][key], figure));
            }
            _ => assert!((0.0..0.005).contains(&rise("hit_ratio")) && rise("mean_delay") < 0.0),
        }
    }
}

#[test]
fn a_link_of_version_1_opens_whole() {
    let (scenario, view) = read_link(LINK).unwrap();
    assert_eq!(scenario, Scenario::from_json(RESULTS).unwrap());
    let expected = LinkView {
        moment: Some(1234),
        camera: Some(Camera { x: 100.5, y: -50.0, span: 900.0 }),
        selected: Some(NodeId { kind: NodeKind::Mobile, index: 3 }),
        item: Some(7),
        pane: Some(1),
    };
    assert_eq!(view, expected);
}

#[test]
fn a_traces_hash_is_the_one_that_stored_scenarios_name() {
    let fix = |time, occupied| Fix::new(time, 48.125, -11.5, occupied).unwrap();
    let mobiles = vec![
        ("b".into(), vec![fix(1_200_000_060, true), fix(1_200_000_000, false)]),
        ("a".into(), vec![fix(1_200_000_000, false)]),
    ];
    let trace = Trace::new("two cabs", mobiles).unwrap();
    assert_eq!(trace.hash(), parsed(SCENARIO)["data"]["trace"]["hash"]);
}
