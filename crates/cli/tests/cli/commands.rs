use std::fs;

use serde_json::json;

use crate::support::{edgelab, json, mean, printed};
use crate::{text, write_cabs};

const QUICK: &[&str] = &["run", "streaming-small", "--set", "hours=0.2"];

#[test]
fn results_are_the_same_on_any_number_of_threads_and_in_every_format() {
    let run = |options: &[&str]| printed(&[QUICK, &["--set", "runs=3"], options].concat());
    let results = run(&["--format", "json", "--jobs", "1"]);
    assert_eq!(results, run(&["--format", "json", "--jobs", "2"]));

    let results: serde_json::Value = serde_json::from_str(&results).unwrap();
    let figure = &results["results"][1]["metrics"]["hit_ratio"];
    let row = format!("streaming,1,net-predict,hit_ratio,{},{},3", figure["mean"], figure["ci95"]);
    assert!(run(&["--format", "csv"]).lines().any(|line| line == row));
    assert!(run(&[]).contains(&format!("{:.4} ± ", mean(&results, "net-predict", "hit_ratio"))));
}

#[test]
fn a_run_that_is_long_enough_for_threads_to_share_a_scheme_gives_the_same_results() {
    let settings =
        ["mobility=manhattan", "mobiles=200", "hours=12", "air_mbps=0.2", "ap_count=400", "area_km=4"];
    let mut args = vec!["sweep", "streaming-small", "--warm-up", "0.3", "--format", "json"];
    args.extend(settings.iter().flat_map(|setting| ["--set", setting]));
    let on = |jobs| printed(&[&args[..], &["--jobs", jobs]].concat());
    assert_eq!(on("1"), on("2"));
}

#[test]
fn a_results_file_and_a_link_run_again_to_the_same_results() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("results.json");
    assert_eq!(printed(&[QUICK, &["--format", "json", "-o", text(&file)]].concat()), "");
    let saved = fs::read_to_string(&file).unwrap();
    assert_eq!(printed(&["run", text(&file), "--format", "json"]), saved);

    let link = format!("https://example.org/lab/{}", printed(&["link", text(&file)]).trim());
    assert_eq!(printed(&["run", &link, "--format", "json"]), saved);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_trace_is_the_same_as_a_folder_and_as_files() {
    let parent = tempfile::tempdir().unwrap();
    let folder = write_cabs(parent.path(), 60);
    let report = json(&["inspect", text(&folder)]);
    let expected = json!({
        "kind": "mobility", "format": "Cabspotting", "unit": "degrees", "hash": report["hash"], "mobiles": 2, "fixes": 122,
        "start": 1_200_000_000, "end": 1_200_003_600, "bounds": [48.0, 11.5, 48.01, 11.5], "warnings": [],
        "columns": "time=4,lat=1,lon=2,occupied=3",
    });
    assert_eq!(report, expected);
    assert!(printed(&["inspect", text(&folder)]).contains("2008-01-10 21:20:00 UTC"));
    assert_eq!(
        json(&["inspect", text(&folder.join("new_cab1.txt")), text(&folder.join("new_cab0.txt"))]),
        report
    );

    let results = json(&["run", "streaming", "--trace", text(&folder)]);
    assert_eq!(mean(&results, "lru", "requests"), 3600.0);
    assert_eq!(results["scenario"]["data"]["trace"], json!({ "hash": report["hash"], "name": "cabs-60" }));
}

#[test]
fn the_look_ups_agree_with_each_other() {
    let (params, schema) = (json(&["params", "streaming"]), json(&["schema"]));
    let keys: Vec<&str> =
        params.as_array().unwrap().iter().map(|param| param["key"].as_str().unwrap()).collect();
    let described = &schema["allOf"][0]["then"]["properties"]["params"]["properties"];
    assert!(described.as_object().unwrap().keys().eq(&keys));
    assert!(json(QUICK)["scenario"]["params"].as_object().unwrap().keys().eq(&keys));
    assert_eq!(described["zipf"]["default"], 0.75);

    for preset in json(&["presets"]).as_array().unwrap() {
        assert!(printed(&["link", preset["preset"].as_str().unwrap()]).starts_with("#s="));
    }
}

#[test]
fn calibrate_prints_both_columns() {
    let rows = json(&["calibrate", "--set", "mobiles=20", "--set", "hours=1", "--set", "mobility=waypoint"]);
    // Random waypoint mobiles are always online, and carry no fares.
    assert_eq!(
        (&rows[0]["real"], &rows[0]["measured"], &rows[0]["within"]),
        (&json!(321.0), &json!(537.0), &json!(false))
    );
    assert!(rows[7]["measured"].is_null());
}

#[test]
fn a_setting_without_effect_gets_a_warning() {
    let output = edgelab(&[QUICK, &["--set", "region=1,2,3,4"]].concat());
    assert!(output.status.success());
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("`region` has no effect unless `mobility` is trace")
    );
}
