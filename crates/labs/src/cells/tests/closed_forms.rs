//! Runs against closed forms.

use super::results;
use crate::testing::{Results, assert_near, mean};

#[track_caller]
fn assert_both(results: &Results, scheme: &str, expected: f64, tolerances: [f64; 2]) {
    assert_near(mean(results, scheme, "expected_hit_ratio"), expected, tolerances[0]);
    assert_near(mean(results, scheme, "hit_ratio"), expected, tolerances[1]);
}

#[test]
fn one_cache_meets_ches_approximation() {
    let settings = "stations=1 files=100 cache=40 requests=300000 warmup=0.1 policy=fifo q=0.1";
    let results = results("cells", &format!("{settings} schemes=lru,policy,qlru-lazy"));
    for (scheme, expected) in [("lru", 0.6454), ("policy", 0.5941), ("qlru-lazy", 0.6929)] {
        assert_both(&results, scheme, expected, [1e-4, 0.006]);
    }
}

#[test]
fn many_stations_at_random_meet_poisson_coverage() {
    let settings = "stations=1000 layout=random files=100 cache=10 requests=100000 warmup=0";
    let results = results("cells", &format!("{settings} schemes=geographic,popular"));
    assert_both(&results, "geographic", 0.4874, [0.006, 0.008]);
    assert_both(&results, "popular", 0.4165, [0.006, 0.008]);
}

#[test]
fn lru_meets_the_form_for_shot_noise_alone_and_among_stations() {
    let settings = "schemes=lru demand=shot-noise life_requests=4000 cache=200 requests=300000 warmup=0.1";
    assert_both(
        &results("cells", &format!("{settings} stations=1 file_requests=8")),
        "lru",
        0.386,
        [5e-4, 0.006],
    );
    let among = results("cells", &format!("{settings} stations=4 file_requests=12"));
    assert_near(mean(&among, "lru", "hit_ratio"), mean(&among, "lru", "expected_hit_ratio"), 0.006);
}

#[test]
fn a_placement_hits_as_its_areas_say_and_no_form_is_given_where_none_applies() {
    let steady =
        results("cells-small", "requests=100000 layout=random schemes=femto,by-hand,multi-lru-one,ftpl");
    for scheme in ["femto", "by-hand"] {
        assert_near(mean(&steady, scheme, "hit_ratio"), mean(&steady, scheme, "expected_hit_ratio"), 0.006);
    }
    let shifting = results("cells-small", "demand=shifting schemes=femto,lru");
    for (results, scheme) in
        [(&steady, "multi-lru-one"), (&steady, "ftpl"), (&shifting, "femto"), (&shifting, "lru")]
    {
        assert_eq!(results.metric(scheme, "expected_hit_ratio"), None, "{scheme}");
    }
}

#[test]
fn discs_that_do_not_touch_cover_the_overlap_of_the_area() {
    let results = results("cells", "overlap=0.7 requests=100000 warmup=0 schemes=lru");
    assert_near(mean(&results, "lru", "uncovered_ratio"), 0.3, 0.005);
}
