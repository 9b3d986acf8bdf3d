//! Cases worked by hand, and figures from an independent prototype of the same rules (docs/ran.md).

use super::*;
use crate::ran::rules::phones::Phones;

#[test]
fn the_worked_example_comes_out_exactly() {
    // Origin fetches and hops, for 30 requests.
    for (scheme, spaced, at_once) in [
        ("non-coordinated", (18, 54), (18, 54)),
        ("coordinated", (3, 45), (18, 60)),
        ("filtration", (3, 45), (1, 14)),
        ("direct", (3, 27), (3, 27)),
    ] {
        for (preset, expected) in [("ran-example-spaced", spaced), ("ran-example", at_once)] {
            let counts = finished(&world(preset, ""), scheme).tally.counts;
            assert_eq!((counts.requests, (counts.origin, counts.hops)), (30, expected), "{preset} {scheme}");
        }
    }
}

#[test]
fn origin_load_and_hops_match_the_reference() {
    for (preset, settings, references) in [
        ("ran", "", [(0.612, 2.45), (0.370, 2.24), (0.331, 2.12)]),
        ("ran", "window=300", [(0.612, 2.45), (0.478, 2.46), (0.320, 1.96)]),
        ("ran-fitted", "", [(0.512, 2.05), (0.296, 1.94), (0.250, 1.80)]),
    ] {
        let world = world(preset, settings);
        for (scheme, (origin_load, hops)) in SCHEMES.into_iter().zip(references) {
            let state = finished(&world, scheme);
            assert_near(metric(&state, "origin_load"), origin_load, 0.01);
            assert_near(metric(&state, "hops"), hops, 0.03);
        }
    }
}

#[test]
fn gateway_requests_rise_with_eta() {
    for scheme in ["coordinated", "filtration"] {
        let sent = |settings| metric(&finished(&world("ran", settings), scheme), "gateway_requests");
        assert!(sent("eta=0.8333") > 1.1 * sent("eta=0.1667"), "{scheme}");
    }
}

#[test]
fn edge_values_give_what_they_must() {
    let counts = |settings, scheme| finished(&world("ran-small", settings), scheme).tally.counts;
    assert_eq!(counts("eta=0", "coordinated"), counts("eta=0", "non-coordinated"));
    assert_eq!(counts("window=1", "filtration"), counts("window=1", "coordinated"));
    assert_eq!(counts("eta=1", "filtration").overflowed, 0);
    assert_eq!(counts("eta=1 window=1", "coordinated").origin, counts("", "direct").origin);
    for scheme in ["coordinated", "direct"] {
        assert_eq!(counts("stations=1", scheme), counts("stations=1", "non-coordinated"));
    }
    for scheme in SCHEMES {
        assert_eq!(counts("stations=1 cache_share=2", scheme).local, 1600);
        assert_eq!(counts("cache_share=0.01 window=1", scheme).origin, 1600);
    }
    assert!(world("ran-small", "cache_share=0.01").notes()[0].contains("smaller than one content"));
}

#[test]
fn impossible_settings_are_refused_by_name() {
    for (settings, key) in [
        ("peer_ms=5", "peer_ms"),
        ("origin_ms=19", "origin_ms"),
        ("mode=timed requests=1000000 request_rate=100000 origin_ms=1000", "request_rate"),
    ] {
        assert_eq!(scenario("ran", settings).unwrap_err().key(), Some(key));
    }
}

#[test]
fn a_station_knows_only_what_is_on_the_phones_in_its_cell() {
    let world = world("ran-small", "stations=2 cell_phones=2 volunteer_share=1 phone_cache=2");
    let mut phones = Phones::new(&world.config, &world.config.phone_policy, 1);
    assert_eq!(phones.offer(0, 7), Some(vec![]));
    assert_eq!(phones.offer(1, 7), None, "its cell has a copy");
    assert_eq!((phones.serve(1, 7), phones.serve(3, 7)), (Some(0), None));
    phones.exchange([0, 2]);
    assert_eq!((phones.serve(1, 7), phones.serve(3, 7)), (None, Some(0)));
    phones.offer(0, 8);
    phones.serve(3, 7);
    assert_eq!(phones.offer(0, 9), Some(vec![8]), "serving 7 has refreshed it");
    assert_eq!(phones.serve(3, 8), None);
}

#[test]
fn phones_with_room_for_everything_fetch_each_content_once_a_cell() {
    let world = world("ran-small", "volunteer_share=1 phone_cache=20 window=1");
    // The stations hold 1 + 3 of the 12 contents.
    assert_eq!(finished(&world, "filtration").tally.counts.origin, 3 * 8);
}
