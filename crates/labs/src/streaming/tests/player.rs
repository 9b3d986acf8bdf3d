//! The players, against closed forms and against a second player that is stepped a millisecond at a time.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::arena::{LIMITED, SECONDS, Settings, finished, wanderers, world};
use super::edgebuffer::metric;
use crate::streaming::composing::recipe::parts_of;
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::event::{Answer, Event, Listener};
use crate::streaming::rules::network::Fetch;
use crate::streaming::rules::state::State;
use crate::streaming::rules::world::StreamingWorld;
use crate::streaming::schemes::SCHEMES;

const BUFFERED: (&str, &str) = ("player", "buffered");

/// One mobile at one AP, with no hits. A chunk plays for 2 s.
fn alone<const N: usize>(settings: Settings, keys: [&str; N]) -> [f64; N] {
    let track = (0..=SECONDS as i32).step_by(300).map(|second| (second, 0.0, 0.0)).collect();
    let world = world(&[&[("files", "100000"), ("zipf", "0")], settings].concat(), &[track]);
    let model = finished(&world, "lru");
    keys.map(|key| metric(&*model, key))
}

#[test]
fn a_backhaul_or_a_radio_below_the_streams_rate_stalls_a_player_by_its_shortfall() {
    for player in ["paced", "buffered"] {
        for (key, mbps) in ["backhaul_mbps", "radio_mbps"]
            .into_iter()
            .flat_map(|key| [1.0, 2.0, 3.0, 3.99].map(|mbps| (key, mbps)))
        {
            let [stall] = alone(&[("player", player), (key, &mbps.to_string())], ["stall_time"]);
            let expected = 60.0 * (1.0 - mbps / 4.0);
            // The run ends part of the way through a chunk, and a paced player has a queue left.
            let tolerance = if player == "paced" { 0.03 } else { 0.01 };
            assert!((stall / expected - 1.0).abs() < tolerance, "{player}, {key} {mbps}: {stall}");
        }
        for mbps in ["4", "50", "0"] {
            let settings = [("player", player), ("backhaul_mbps", mbps)];
            assert_eq!(
                alone(&settings, ["stall_time", "stalls_per_hour", "never_stalled_ratio"]),
                [0.0, 0.0, 1.0]
            );
        }
    }
}

#[test]
fn a_long_round_trip_stalls_a_paced_player_once_and_a_buffered_one_at_every_chunk() {
    let (keys, five_seconds) =
        (["stall_time", "stalls_per_hour", "start_wait", "never_stalled_ratio"], ("origin_ms", "5000"));
    let [stall, stalls, wait, never] = alone(&[five_seconds], keys);
    assert_eq!(
        [(stall / 60.0 * 898e3).round(), (stalls / 3600.0 * 898.0).round(), wait, never],
        [3000.0, 1.0, 2.0, 0.0]
    );
    // 895 s are 179 rounds of 2 s of video and a pause of 3 s.
    let [stall, stalls, wait, _] = alone(&[five_seconds, BUFFERED], keys);
    assert_eq!([stall, stalls.round(), wait], [60.0 * (1.0 - 2.0 / 5.0), 720.0, 5.0]);
}

#[test]
fn a_buffered_player_asks_for_what_it_plays_and_its_buffer() {
    for (seconds, requests) in [("10", 455.0), ("60", 480.0), ("1", 451.0)] {
        assert_eq!(alone(&[BUFFERED, ("player_seconds", seconds)], ["requests"]), [requests]);
    }
}

#[test]
fn a_request_takes_over_its_aps_prefetch_with_or_without_filtration() {
    let track = vec![(0, 0.0, 0.0), (70, 0.0, 0.0)];
    for player in ["paced", "buffered"] {
        // A chunk takes 1.6 s and then 1 s, so a request finds its prefetch crossing, or past the backhaul.
        let settings =
            [("player", player), ("backhaul_mbps", "5"), ("origin_ms", "1000"), ("read_ahead", "2")];
        let (mut state, mut requests) =
            (started(&world(&settings, std::slice::from_ref(&track)), "read-ahead"), Requests::default());
        state.advance(70, &mut requests);
        assert!(
            requests
                .0
                .iter()
                .any(|it| matches!(it.answer, Some(Answer::Network(Fetch::TakenOver { .. }, _))))
        );
        let sent = metric(&state, "backhaul_per_request") * metric(&state, "requests");
        assert!(sent.round() <= metric(&state, "requests") + 2.0, "{player}: no chunk crosses twice");
    }
}

struct Request {
    mobile: u16,
    time: u64,
    ap: u16,
    answer: Option<Answer>,
}

#[derive(Default)]
struct Requests(Vec<Request>);

impl Listener for Requests {
    fn hear(&mut self, state: &State, mobile: u16, event: Event<'_>) {
        if let Event::Request { ap, answer, .. } = event {
            self.0.push(Request { mobile, time: state.now, ap, answer });
        }
    }
}

pub(super) fn started(world: &Arc<StreamingWorld>, scheme: &str) -> State {
    State::new(Arc::clone(world), parts_of(scheme, &world.config)).live()
}

/// Plays chunks of 2000 ms that arrive at these times, none before it is there. `None` is a dropped one.
/// Gives the milliseconds of waiting, playing and pausing.
fn play(arrivals: &[Option<u64>], not_before: u64, online: u64) -> [u64; 3] {
    let (mut times, mut chunk, mut left) = ([0; 3], 0, 2000);
    for now in (0..online).step_by(1000) {
        let is_there = |arrival: &Option<u64>| arrival.is_none_or(|time| time <= now);
        let goes_on = now >= not_before && arrivals.get(chunk).is_some_and(is_there);
        let has_begun = times[1] > 0 || (not_before > 0 && now >= not_before);
        times[if goes_on && arrivals[chunk].is_some() {
            1
        } else if has_begun {
            2
        } else {
            0
        }] += 1;
        left -= u64::from(goes_on);
        if left == 0 {
            (chunk, left) = (chunk + 1, 2000);
        }
    }
    times
}

#[test]
fn waiting_playing_and_pausing_fill_the_time_online_and_no_chunk_plays_before_it_arrives() {
    let mut tracks = wanderers(1, SECONDS);
    // One is offline for most of the run.
    tracks[0].retain(|fix| !(100..=740).contains(&fix.0));
    let slow: Settings =
        &[("backhaul_mbps", "5"), ("origin_ms", "300"), ("timeout_seconds", "2"), ("files", "1000")];
    for (player, scheme) in
        [("paced", "lru"), ("paced", "priced"), ("buffered", "read-ahead"), ("buffered", "a")]
    {
        let world = world(&[slow, &[("player", player)]].concat(), &tracks);
        let (mut state, mut requests) = (started(&world, scheme), Requests::default());
        state.advance(world.ticks(), &mut requests);
        assert!(metric(&state, "dropped_ratio") > 0.0 && metric(&state, "stall_time") > 1.0);
        for (viewing, mobile) in state.viewings(state.now).zip(0..) {
            let arrival = |request: &Request| match request.answer {
                Some(Answer::Network(Fetch::Dropped, _)) => None,
                Some(Answer::Network(_, delay)) => Some(world.clock_of(mobile, request.time) + delay),
                _ => Some(world.clock_of(mobile, request.time)),
            };
            let mut arrivals: Vec<_> =
                requests.0.iter().filter(|it| it.mobile == mobile).map(arrival).collect();
            arrivals.retain(|arrival| player == "paced" || arrival.is_some());
            let stays = world.itinerary(mobile).stays().map(|stay| u64::from(stay.seconds()) * MICROSECONDS);
            let online = stays.sum::<u64>() - world.turn_offset(mobile);
            assert_eq!(viewing.waiting + viewing.playing + viewing.paused, online);
            let expected = play(&arrivals, if player == "paced" { 2 * MICROSECONDS } else { 0 }, online);
            for (found, expected) in
                [viewing.waiting, viewing.playing, viewing.paused].into_iter().zip(expected)
            {
                assert!(
                    found.abs_diff(expected * 1000) <= 2000,
                    "{player} {scheme}, mobile {mobile}: {viewing:?}, {expected}"
                );
            }
        }
    }
}

#[test]
fn under_buffered_players_no_backhaul_exceeds_its_rate() {
    // A chunk takes 4 s, and no two mobiles stream the same file.
    let settings = [BUFFERED, ("backhaul_mbps", "2"), ("files", "100000"), ("zipf", "0")];
    let world = world(&settings, &wanderers(2, SECONDS));
    for scheme in SCHEMES.iter().map(|scheme| scheme.info.key) {
        let (mut state, mut requests) = (started(&world, scheme), Requests::default());
        // Each chunk that has reached an AP, whether it is asked for or not, and the second by which it had.
        let mut reached = vec![BTreeMap::new(); 9];
        for second in 1..=u64::from(SECONDS) {
            state.advance(second * world.mobiles(), &mut requests);
            for (ap, reached) in (0..).zip(&mut reached) {
                let held = state.shelves(ap).into_iter().flat_map(|shelf| shelf.slots());
                for &chunk in
                    held.filter(|&&chunk| !state.network.as_ref().unwrap().is_inbound(ap, chunk, state.now))
                {
                    reached.entry(chunk).or_insert(second);
                }
            }
        }
        for (ap, reached) in (0..).zip(reached) {
            let mut seconds: Vec<u64> = reached.into_values().collect();
            seconds.sort_unstable();
            // One request and one prefetch may have been under way as a stretch began.
            assert!(seconds.windows(8).all(|eight| eight[7] - eight[0] >= 6 * 4), "{scheme}, AP {ap}");
            let served = requests.0.iter().filter(|it| it.ap == ap && it.answer.is_none()).count();
            assert!(served <= seconds.len() && seconds.len() as u32 <= SECONDS / 4, "{scheme}, AP {ap}");
        }
    }
}

#[test]
fn a_buffered_run_is_the_same_however_it_is_cut_and_a_copy_partway_shows_what_is_to_come() {
    let world = world(&[LIMITED, &[BUFFERED]].concat(), &wanderers(3, SECONDS));
    let (mut whole, mut cut) = (started(&world, "a"), started(&world, "a"));
    whole.advance(2000, &mut Requests::default());
    for moment in 1..=2000 {
        let coming = cut.partway(1.0, &mut Requests::default());
        cut.advance(moment, &mut Requests::default());
        assert!(coming.viewings(coming.now).eq(cut.viewings(cut.now)));
    }
    assert_eq!(cut.measurements(), whole.measurements());
}
