//! Against an independent prototype of the same rules (docs/cells.md).

use super::results;
use crate::testing::mean;

const SCHEMES: [&str; 7] =
    ["popular", "geographic", "femto", "lru", "multi-lru-one", "multi-lru-all", "qlru-lazy"];

fn assert_row(settings: &str, tolerance: f64, expected: [f64; 7]) {
    let results = results("cells", &format!("schemes={} {settings}", SCHEMES.join(",")));
    for (scheme, expected) in SCHEMES.into_iter().zip(expected) {
        let (measured, tolerance) =
            (mean(&results, scheme, "hit_ratio"), if scheme == "geographic" { 0.015 } else { tolerance });
        assert!(
            (measured - expected).abs() <= tolerance,
            "{settings} {scheme}: {measured} against {expected}"
        );
    }
}

#[test]
fn at_the_default_overlap() {
    assert_row("overlap=3", 0.006, [0.305, 0.359, 0.401, 0.143, 0.262, 0.215, 0.338]);
}

#[test]
#[ignore = "slow"]
fn at_other_overlaps() {
    assert_row("overlap=0.7", 0.006, [0.213, 0.213, 0.213, 0.100, 0.100, 0.100, 0.181]);
    assert_row("overlap=6", 0.006, [0.304, 0.436, 0.504, 0.143, 0.378, 0.252, 0.432]);
}

#[test]
#[ignore = "slow"]
fn with_stations_at_random() {
    assert_row("layout=random runs=10", 0.015, [0.292, 0.337, 0.384, 0.137, 0.252, 0.189, 0.325]);
}
