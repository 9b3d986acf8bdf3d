//! `edgelab replay`, by hand and against libCacheSim 0.3.5 (docs/policies.md).

use std::fs;

use serde_json::{Value, json};

use crate::refusals::assert_refused;
use crate::support::{json, real_data};
use crate::text;

fn replay(file: &str, policy: &str, capacity: &str) -> Value {
    json(&["replay", file, "--policy", policy, "--capacity", capacity])
}

#[test]
fn the_textbook_trace_shows_beladys_anomaly() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ids.txt");
    fs::write(&path, "1 2 3 4 1 2 5 1 2 3 4 5".replace(' ', "\n")).unwrap();
    let file = text(&path);
    // Ids from 2³¹ up are numbered, and then found in another way than small ones.
    let wide = folder.path().join("wide.txt");
    fs::write(&wide, fs::read_to_string(file).unwrap().replace('2', "9000000000").replace('4', "4000000000"))
        .unwrap();
    for (policy, capacity, hits) in [
        ("fifo", "3", 3),
        ("fifo", "4", 2),
        ("lru", "3", 2),
        ("belady", "3", 5),
        ("arc", "0", 0),
        ("sieve", "99", 7),
    ] {
        let report = replay(file, policy, capacity);
        assert_eq!((&report["requests"], &report["hits"]), (&json!(12), &json!(hits)), "{policy} {capacity}");
        assert_eq!(replay(text(&wide), policy, capacity), report);
    }
    let report = json(&["inspect", file]);
    assert_eq!(json!([report["kind"], report["requests"], report["objects"]]), json!(["requests", 12, 5]));
    assert_refused(&["replay", file, "--policy", "lru", "--capacity", "1MB"], "gives no sizes");
    assert_refused(&["replay", file, "--policy", "lru", "--capacity", "-1"], "whole number of objects");
    assert_refused(&["replay", text(folder.path()), "--policy", "lru", "--capacity", "1"], "folder");
}

#[test]
fn a_capacity_with_a_unit_counts_bytes() {
    let record =
        |(id, size): (u64, u32)| [&[0; 4][..], &id.to_le_bytes(), &size.to_le_bytes(), &[0xff; 8]].concat();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace");
    fs::write(&path, [(1, 1000), (2, 24), (3, 5000), (1, 1000), (2, 24)].map(record).concat()).unwrap();
    let hits = ["1KB", "1 KiB", "0.01mb", "2", "3"]
        .map(|capacity| replay(text(&path), "lru", capacity)["hits"].clone());
    assert_eq!(hits, [0, 2, 2, 0, 2]);
}

#[test]
fn the_hits_on_cloud_physics_equal_libcachesims() {
    let expected = [
        ("lru", [19_049, 34_434]),
        ("fifo", [18_352, 34_662]),
        ("lfu", [18_310, 32_813]),
        ("sieve", [19_897, 32_813]),
        ("belady", [26_847, 52_029]),
        ("s3fifo", [19_867, 38_308]),
        ("arc", [19_845, 34_459]),
    ];
    for name in ["cloudPhysicsIO.txt", "cloudPhysicsIO.oracleGeneral.bin"] {
        let Some(path) = real_data(name) else { return };
        assert_eq!(json(&["inspect", text(&path)])["requests"], 113_872);
        for (policy, hits) in expected {
            let measured =
                ["1000", "10000"].map(|capacity| replay(text(&path), policy, capacity)["hits"].clone());
            assert_eq!(measured, hits, "{policy} on {name}");
        }
    }
}
