//! Imported data on the command line: inspecting, mapping columns, packing, and running on it.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::refusals::assert_refused;
use crate::support::{json, mean, printed};
use crate::{text, write_cabs};

fn write(folder: &Path, name: &str, content: &str) -> String {
    fs::write(folder.join(name), content).unwrap();
    text(&folder.join(name)).to_owned()
}

#[test]
fn inspect_reports_each_kind() {
    let folder = tempfile::tempdir().unwrap();
    for (content, kind, key, value) in [
        ("id,t,x,y\na,0,10,20\na,9,30,45.5\n", "mobility", "bounds", json!([20.0, 10.0, 45.5, 30.0])),
        ("lat,lon\n48,11\n49,11\n", "aps", "aps", json!(2)),
        ("1 2\n2 3\n", "topology", "nodes", json!(3)),
        ("7\n8\n7\n", "requests", "requests", json!(3)),
        (r#"{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}"#, "backdrop", "outlines", json!(1)),
    ] {
        let report = json(&["inspect", &write(folder.path(), "data", content)]);
        assert_eq!((&report["kind"], &report[key], &report["warnings"]), (&json!(kind), &value, &json!([])));
    }
}

#[test]
fn columns_are_mapped_by_an_option() {
    let folder = tempfile::tempdir().unwrap();
    let file = write(folder.path(), "taxis.csv", "a;03/04/2024 00:00;13,4;52,5\n");
    assert_refused(&["inspect", &file], "--columns");
    assert_refused(&["inspect", &file, "--columns", "id=1,time=2,lon=3,lat=4"], "times=dmy");
    let report = json(&["inspect", &file, "--columns", "id=1,time=2,lon=3,lat=4,times=dmy"]);
    assert_eq!((&report["start"], &report["bounds"][0]), (&json!(1_712_102_400), &json!(52.5)));

    let log = write(folder.path(), "log.csv", "1,7,512\n2,8,512\n3,7,512\n");
    let replay = ["replay", &log, "--policy", "lru", "--capacity", "1KiB", "--columns", "object=2,size=3"];
    assert_eq!(json(&replay)["hits"], 1);
}

#[test]
fn a_pack_stands_in_for_its_files() {
    let folder = tempfile::tempdir().unwrap();
    let cabs = write_cabs(folder.path(), 60);
    let link = printed(&["link", "streaming", "--trace", text(&cabs)]);
    printed(&["pack", text(&cabs), "-o", text(folder.path())]);
    let hash = json(&["inspect", text(&cabs)])["hash"].as_str().unwrap().to_owned();
    let packed = folder.path().join(hash + ".edgelab");
    let results = |trace: &Path| json(&["run", &link, "--trace", text(trace)])["results"].clone();
    assert_eq!(results(&packed), results(&cabs));
    assert_refused(&["pack", text(&cabs)], "-o FILE");
}

#[test]
fn listed_aps_replace_the_drawn_ones() {
    let folder = tempfile::tempdir().unwrap();
    let cabs = write_cabs(folder.path(), 60);
    let [one, two, far, plane] = [
        ("one", "lat,lon\n48.0,11.5\n"),
        ("two", "lat,lon\n48.0,11.5\n48.01,11.5\n"),
        ("far", "lat,lon\n11.5,48\n"),
        ("plane", "x,y\n1,2\n"),
    ]
    .map(|(name, content)| write(folder.path(), name, content));
    let on = |aps| ["run", "streaming", "--trace", text(&cabs), "--aps", aps];
    // With a single AP nobody moves on to another, so there is nothing to prefetch.
    let prefetches = |aps| mean(&json(&on(aps)), "net-predict", "prefetch_per_request");
    assert!(prefetches(&one) == 0.0 && prefetches(&two) > 0.0);
    assert_refused(&on(&far), "no AP of far lies where the mobiles move");
    assert_refused(&on(&plane), "plane is in metres");
    assert_refused(&["run", "streaming", "--aps", text(&cabs)], "not a list of APs");

    let link = printed(&["link", "streaming-small", "--aps", &two]);
    assert_refused(&["run", &link], "--aps PATH");
    assert_refused(&["run", &link, "--aps", &one], "--replace-data");
    assert_eq!(
        json(&["run", &link, "--aps", &one, "--replace-data"])["scenario"]["data"]["aps"]["name"],
        "one"
    );
}

#[test]
fn a_trace_in_metres_runs() {
    let folder = tempfile::tempdir().unwrap();
    let rows: String = (0..=60)
        .map(|minute| format!("{} p {} 4180000\n", minute * 60, 552_000 + minute % 2 * 900))
        .collect();
    let file = write(folder.path(), "one.txt", &format!("0 3600 552000 552900 0 4180000\n{rows}"));
    assert_eq!(mean(&json(&["run", "streaming", "--trace", &file]), "lru", "requests"), 1800.0);
    assert_refused(&["run", "streaming", "--trace", &file, "--set", "region=1,1,2,2"], "in metres");
}

#[test]
fn an_id_is_no_formula_in_csv() {
    let folder = tempfile::tempdir().unwrap();
    let file = write(folder.path(), "=1+1", "id,t,x,y\n=1+1,0,1,2\n=1+1,0,1,2\n");
    let csv = printed(&["inspect", &file, "--format", "csv"]);
    assert!(csv.contains("=1+1") && !csv.contains(",=") && !csv.contains(",\"="), "{csv}");
}
