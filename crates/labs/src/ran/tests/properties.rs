use std::collections::BTreeSet;

use edgelab_kit::cache::POLICIES;
use proptest::prelude::*;

use super::*;
use crate::ran::rules::journey::Merge;

prop_compose! {
    fn network_settings()(
        (seed, stations, contents, requests) in (0..1000, 1..6, 1..40, 1..250),
        (cache_share, eta, zipf) in (0.0..1.3, prop_oneof![Just(0.0), Just(1.0), 0.0..1.0], 0.0..2.0),
        (window, rate, slots) in (1..60, 200..20_000, prop::option::of(0..3u32)),
    ) -> String {
        let slots = slots.map_or("auto".to_owned(), |slots: u32| slots.to_string());
        format!(
            "seed={seed} stations={stations} contents={contents} requests={requests} cache_share={cache_share} \
             eta={eta} zipf={zipf} window={window} request_rate={rate} uplink_slots={slots}"
        )
    }
}

prop_compose! {
    fn phone_settings()(
        (phones, room, policy) in (1..4, 1..4, 0..POLICIES.iter().filter(|policy| !policy.needs_future).count()),
        (volunteers, moves) in (prop_oneof![Just(0.0), 0.0..1.0], 0.0..1.0),
    ) -> String {
        let policy = POLICIES[policy].info.key;
        format!(
            "cell_phones={phones} phone_cache={room} phone_policy={policy} volunteer_share={volunteers} \
             move_chance={moves}"
        )
    }
}

/// Window mode as plainly as it can be put. Gives origin fetches, hops and gateway requests.
fn naive(world: &RanWorld, window: usize, scheme: &str) -> (u32, u64, u32) {
    let (n, c) = (world.config.stations, world.config.capacity);
    let x = match scheme {
        "non-coordinated" => 0,
        "direct" => c,
        _ => (world.config.eta * f64::from(c)).round() as u32,
    };
    let mut caches: Vec<Vec<u32>> = vec![(0..c - x).collect(); n as usize];
    (0..n * x).for_each(|dealt| caches[(dealt % n) as usize].push(c - x + dealt));
    let (mut origin, mut hops, mut sent) = (0, 0, 0);
    for group in world.requests.chunks(window) {
        let (mut at_station, mut at_gateway) = (BTreeSet::new(), BTreeSet::new());
        for request in group {
            let (station, content) = (request.seat / world.config.cell_phones, request.content);
            if caches[station as usize].contains(&content) {
                continue;
            }
            let is_held = caches.iter().any(|cache| cache.contains(&content));
            let (new_at_station, new_at_gateway) =
                (at_station.insert((station, content)), at_gateway.insert(content));
            match scheme {
                "direct" if is_held => hops += 1,
                "filtration" if !new_at_gateway => hops += u64::from(new_at_station),
                _ if is_held && new_at_gateway => (hops, sent) = (hops + 2, sent + 1),
                _ => (origin, hops, sent) = (origin + 1, hops + 4, sent + 1),
            }
        }
    }
    (origin, hops, sent)
}

/// The tables hold just the requests whose replies have not yet passed, each once, behind one that went on.
fn assert_tables_are_exact(state: &State) {
    let now = state.moment * state.world.config.timing.tick();
    let is_ahead = |time: Option<u64>| time.is_none_or(|time| time >= now);
    let unanswered = state.journeys.iter().filter(|journey| is_ahead(journey.answered)).count();
    let counts = &state.tally.counts;
    assert_eq!(counts.answered as usize + unanswered, counts.requests as usize);
    let mut listed = BTreeSet::new();
    for (station, table) in (0..).zip(&state.station_tables) {
        for (content, waiters) in table.entries() {
            for (place, &id) in waiters.iter().enumerate() {
                let journey = &state.journeys[id];
                assert_eq!((journey.station, journey.content), (station, content));
                assert_eq!(journey.merged == Some(Merge::AtStation), place > 0);
                assert!(is_ahead(journey.answered) && listed.insert(id));
            }
        }
    }
    assert_eq!(listed.len(), if state.scheme.filters { unanswered } else { 0 });
    for (content, waiters) in state.gateway_table.entries() {
        assert!(state.journeys[waiters[0]].turned.is_some_and(|reply| reply >= now));
        assert!(waiters.iter().all(|id| listed.contains(id) && state.journeys[*id].content == content));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn window_mode_equals_a_naive_version(settings in network_settings()) {
        let scenario = scenario("ran", &settings).unwrap();
        let world = world_of(&scenario);
        for scheme in SCHEMES {
            let counts = finished(&world, scheme).tally.counts;
            let expected = naive(&world, scenario.number("window") as usize, scheme);
            prop_assert_eq!((counts.origin, counts.hops, counts.gateway_requests), expected, "{}", scheme);
        }
    }

    #[test]
    fn each_request_is_answered_once_and_no_entry_outlives_its_reply(
        settings in network_settings(),
        phones in phone_settings(),
        mode in prop_oneof![Just("window"), Just("timed")],
    ) {
        let world = world("ran", &format!("{settings} {phones} mode={mode}"));
        for scheme in SCHEMES {
            let mut state = started(&world, scheme);
            for moment in 1..=world.clock().end {
                state.advance(moment, &mut Events::ignored());
                assert_tables_are_exact(&state);
            }
            let counts = state.tally.counts;
            prop_assert_eq!(counts.answered, world.config.requests);
            prop_assert_eq!(counts.local + counts.phone + counts.peer + counts.origin + counts.merged, counts.answered);
            prop_assert!(state.gateway_table.entries().is_empty());
            prop_assert!(state.uplinks.busy.iter().all(|&busy| busy == 0));
            let in_one_call = finished(&world, scheme);
            prop_assert_eq!(state.measurements(), in_one_call.measurements());
            prop_assert_eq!(state.frame(0.5, &Default::default()), in_one_call.frame(0.5, &Default::default()));
        }
    }

    #[test]
    fn filtration_never_loads_the_origin_more_than_coordination(
        settings in network_settings(),
        phones in phone_settings(),
    ) {
        let world = world("ran", &format!("{settings} {phones}"));
        let [filtered, unfiltered] = ["filtration", "coordinated"].map(|key| finished(&world, key).tally.counts);
        prop_assert!(filtered.origin <= unfiltered.origin && filtered.hops <= unfiltered.hops);
    }
}
