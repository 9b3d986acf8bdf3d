//! Gains measured with a separate prototype of the same rules, each the mean of 10 runs.

use super::{assert_near, mean, results};

const TOLERANCE: f64 = 0.02;

#[track_caller]
fn assert_gain(scheme: &str, settings: &str, expected: f64) {
    assert_near(mean(&results(&format!("schemes={scheme} {settings}")), scheme, "gain"), expected, TOLERANCE);
}

#[track_caller]
fn assert_row(scheme: &str, skew: &str, gains: &[f64]) {
    for (share, &gain) in [0.0, 0.25, 0.5, 0.75, 1.0].iter().zip(gains) {
        assert_gain(scheme, &format!("skew={skew} mid_share={share}"), gain);
    }
}

#[test]
fn epc_matches_at_every_skew_and_share() {
    assert_row("epc", "skd50", &[0.365, 0.447, 0.517, 0.530, 0.5]);
    assert_row("epc", "skd70", &[0.521, 0.576, 0.589, 0.545, 0.5]);
    assert_row("epc", "skd90", &[0.678, 0.715, 0.674, 0.591, 0.5]);
}

#[test]
fn naive_and_the_oracle_match_at_every_share() {
    assert_row("naive", "skd70", &[0.170, 0.246, 0.413, 0.519, 0.5]);
    assert_row("oracle", "skd70", &[0.895, 0.866, 0.771, 0.641, 0.5]);
}

#[test]
fn optimal_matches_at_every_skew() {
    for (skew, gain) in [("skd50", 0.537), ("skd70", 0.672), ("skd90", 0.816)] {
        assert_row("optimal", skew, &[gain]);
    }
}

#[test]
fn the_other_readings_match() {
    for (reading, gain) in [
        // The prototype gives 0.18. Its prices swing to 0 here, and it then stores objects without a chance.
        ("handoff_order=oldest", 0.2),
        ("handoff_order=oldest gamma=0.05", 0.69),
        ("price_step=absolute", 0.46),
        ("gamma=8", 0.52),
        ("newcomer_class=inherited", 0.79),
    ] {
        assert_gain("epc", &format!("skew=skd90 {reading}"), gain);
    }
}
