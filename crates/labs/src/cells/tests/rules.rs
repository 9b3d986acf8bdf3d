//! Cases worked by hand.

use std::sync::Arc;

use edgelab_kit::contract::model::Model;
use edgelab_kit::math::geometry::Point;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::view::Events;

use super::{contents, results, small, start, world_of};
use crate::cells::rules::leader::Leader;
use crate::cells::rules::map::Link;
use crate::cells::rules::state::State;
use crate::testing::{assert_near, mean, scenario};

/// Two stations at x = −100 and 100 reach 160 m, and hold two files each. A request is an x and a file.
fn after(scheme: &str, settings: &str, requests: &[(f32, u32)]) -> State {
    let settings = format!("stations=2 overlap=2 cache=2 q=1 noise=0 requests=99 {settings}");
    let mut world = world_of(&scenario("cells-small", &settings).unwrap());
    (world.places, world.demand.asked) = requests.iter().map(|&(x, file)| (Point::new(x, 0.0), file)).unzip();
    let mut state = start(&Arc::new(world), scheme);
    state.advance(requests.len() as u64, &mut Events::ignored());
    state
}

#[test]
fn each_rule_refreshes_and_stores_where_it_says() {
    // Both stations get file 1, and then one more each. File 1, 3 and 4 are then asked for where both reach.
    let requests = [(-150.0, 1), (150.0, 1), (-150.0, 2), (150.0, 3), (-10.0, 1), (-10.0, 3), (10.0, 4)];
    for (scheme, hits, newest_first) in [
        ("lru", 1, [[3, 1], [4, 3]]),
        ("multi-lru-one", 2, [[1, 2], [4, 3]]),
        ("multi-lru-all", 2, [[4, 1], [4, 3]]),
        ("qlru-lazy", 2, [[4, 2], [4, 3]]),
        ("ftpl", 2, [[1, 2], [3, 1]]),
    ] {
        let state = after(scheme, "", &requests);
        assert_eq!(contents(&state), newest_first, "{scheme}");
        assert_eq!(state.tally.totals.outcomes, [hits, 7 - hits, 0], "{scheme}");
    }
}

#[test]
fn under_changing_demand_a_plan_follows_the_last_period_and_pays_for_what_is_new() {
    let requests = [5, 5, 6, 6, 7, 7].map(|file| (0.0, file));
    let at = |moment| after("popular", "demand=shifting period=3", &requests[..moment]);
    assert_eq!(contents(&at(2)), [[0; 0]; 2]);
    assert_eq!((contents(&at(3)), at(3).tally.totals.writes), (vec![vec![5, 6]; 2], 4));
    assert_eq!((contents(&at(6)), at(6).tally.totals.writes), (vec![vec![6, 7]; 2], 6));
    assert_eq!(at(6).tally.totals.outcomes, [1, 5, 0]);
}

#[test]
fn the_leader_always_holds_the_highest_scores() {
    let mut leader = Leader::new(4, 3.0, Random::stream(1, "test", 0));
    let (zipf, mut random) = (Weighted::zipf(30, 0.5), Random::stream(1, "test", 1));
    for _ in 0..2000 {
        leader.count(zipf.draw(&mut random));
        let lowest = leader.score(leader.files()[0]);
        assert!((0..30).all(|file| leader.holds(file) || leader.score(file) <= lowest));
    }
    assert_eq!(leader.files().len(), 4);
}

#[test]
fn the_rate_follows_shannons_formula() {
    // At half the range the signal is 4 times the noise, and at the rim equal to it: log 2 against log 5.
    let world = small("rate=shannon rim_snr_db=0 path_loss=2");
    let at =
        |share: f32| Some(Link { distance_squared: (share * world.map.radius).powi(2), ..Link::default() });
    assert_near(world.air_ms(at(0.5)), 4.3068, 1e-3);
    assert_near(world.air_ms(at(1.0)), 10.0, 1e-3);
    assert_eq!(world.air_ms(None), 10.0);
    let results = results("cells-small", "");
    assert_near(mean(&results, "femto", "delay"), 100.0 - 90.0 * mean(&results, "femto", "hit_ratio"), 1e-6);
}

#[test]
fn the_extremes_give_what_they_must() {
    let nobody = results("cells-small", "overlap=0");
    assert_eq!([mean(&nobody, "femto", "hit_ratio"), mean(&nobody, "femto", "uncovered_ratio")], [0.0, 1.0]);
    let roomy =
        results("cells-small", "cache=99 warmup=0.5 schemes=popular,femto,geographic,multi-lru-all,ftpl");
    for scheme in ["popular", "femto", "geographic", "multi-lru-all", "ftpl"] {
        assert_eq!(mean(&roomy, scheme, "hit_ratio"), 1.0, "{scheme}");
    }
}

#[test]
fn edits_take_a_standard_form_and_bad_ones_are_refused_with_their_cause() {
    let with = |key, text| scenario("cells-small", "").unwrap().with([(key, text)]);
    let edited = with("placement", "none; 2: 7  1;1:4; 2: 9 3").unwrap();
    assert_eq!(edited.get("placement").unwrap(), "1: 4; 2: 9 3");
    assert_eq!(
        contents(&start(&Arc::new(world_of(&edited)), "by-hand"))[..3],
        [&[3][..], &[2, 8], &[0, 1, 2]]
    );
    assert_eq!(world_of(&with("moves", "2: 40 -9000").unwrap()).map.stations[1], Point::new(40.0, -200.0));
    for (key, text, cause) in [
        ("placement", "1: 2 2", "different files from 1"),
        ("placement", "1: 0", "different files from 1"),
        ("placement", "0: 1", "a station from 1"),
        ("moves", "1: 5", "two whole numbers"),
        ("moves", "1 5 5", "a colon"),
    ] {
        assert!(with(key, text).unwrap_err().to_string().contains(cause), "{text}");
    }
    assert!(scenario("cells", "stations=5000 cache=1000").unwrap_err().to_string().contains("Lower `cache`"));
}
