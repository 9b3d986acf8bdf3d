//! Popularity that shifts.

use edgelab_kit::data::Data;
use edgelab_kit::demand::Shifts;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::mobility::association::Stay;

use crate::streaming::rules::config::Config;
use crate::streaming::rules::itinerary::Itinerary;
use crate::testing::{mean, run, scenario};

#[test]
fn a_file_is_the_one_that_has_its_rank_when_the_stream_reaches_it() {
    // A file lasts 20 s, and the only rank drawn is the first. Two files swap it every 50 s.
    let config = Config::new(&scenario("streaming", "file_chunks=10").unwrap()).unwrap();
    let stays = vec![Stay { ap: 0, start: 0, end: 65 }, Stay { ap: 0, start: 100, end: 160 }];
    let itinerary = Itinerary::new(stays, 5, &config, &Weighted::zipf(1, 0.0), Random::stream(1, "test", 0));
    let shifted = itinerary.shifted(&Shifts::new(2, 1.0, 4, 1).unwrap(), 50, &config);
    // They begin at 0, 15, 35, 55, 110, 130 and 150 s.
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6].map(|file| shifted.playhead(file * 10, &config).file),
        [0, 0, 0, 1, 0, 0, 1]
    );
}

#[test]
fn shifts_cost_a_popularity_cache_hits_unless_nothing_moves() {
    let hit_ratio = |settings: &str| {
        let settings = scenario("streaming-small", &format!("schemes=pop-cache hours=1 zipf=2 {settings}"));
        mean(&run(&settings.unwrap(), &Data::default()).unwrap(), "pop-cache", "hit_ratio")
    };
    assert_eq!(hit_ratio("demand=shifting shift_hours=0.1 shift_share=0"), hit_ratio(""));
    assert!(hit_ratio("demand=shifting shift_hours=0.1 shift_share=1") < 0.8 * hit_ratio(""));
}
