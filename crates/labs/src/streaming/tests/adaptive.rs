//! The adaptive scheme's prices and bids, in cases worked by hand.

use edgelab_kit::view::Events;

use super::arena::{Settings, world};
use super::edgebuffer::metric;
use super::player::started;
use crate::streaming::rules::prefetch::adaptive::Adaptive;
use crate::streaming::rules::state::State;

/// One buffered mobile that has stood at the first AP for this long. Its buffer holds 30 chunks.
fn after(seconds: u64, settings: Settings) -> State {
    let always = [("player", "buffered"), ("files", "100000"), ("file_chunks", "200")];
    let world = world(&[&always, settings].concat(), &[vec![(0, 0.0, 0.0), (300, 0.0, 0.0)]]);
    let mut state = started(&world, "adaptive");
    state.advance(seconds, &mut Events::ignored());
    state
}

fn adaptive(state: &State) -> &Adaptive {
    state.prefetchers_of().next().unwrap()
}

fn price(state: &State, ap: u16) -> f32 {
    adaptive(state).tariff(&state.world, &state.as_live().unwrap(), ap).price()
}

#[test]
fn a_backhauls_price_is_0_while_it_is_idle_and_rises_with_its_queue_and_a_full_buffer() {
    // The first chunk needs 3 s more of its 4 s: 2 s × (3 ÷ 5)².
    let slow = after(1, &[("backhaul_mbps", "2")]);
    assert!((price(&slow, 0) - 0.72).abs() < 1e-6, "{}", price(&slow, 0));
    assert_eq!(price(&slow, 1), 0.0);
    let unlimited = |storage| price(&after(100, &[("waste_cost", "0"), ("storage_gb", storage)]), 0);
    assert!(unlimited("0.06") > 100.0 * unlimited("10"));
}

#[test]
fn a_chunk_saves_more_for_an_empty_player_and_on_a_slow_backhaul() {
    let saving = |mbps| {
        let state = after(101, &[("backhaul_mbps", mbps)]);
        adaptive(&state).lots(&state.sight(0).unwrap(), &state.as_live().unwrap(), true)[0].saving
    };
    // At 2 Mbps the player has 2 s of its 10 as it asks. At the others it is full, and a miss takes 1 s or 0.5 s.
    for (mbps, expected) in [("2", 2.0 * 0.9), ("8", 2.0 * 0.25 * 0.5), ("16", 2.0 * 0.0625 * 0.5)] {
        assert!((saving(mbps) - expected).abs() < 1e-4, "{mbps} Mbps: {}", saving(mbps));
    }
}

#[test]
fn it_reads_further_ahead_the_longer_a_mobile_has_stood_and_the_less_waste_costs() {
    let ahead = |seconds, cost| {
        let state = after(seconds, &[("storage_gb", "1"), ("waste_cost", cost)]);
        (metric(&state, "backhaul_per_request") - 1.0) * metric(&state, "requests")
    };
    let [brief, long, dear] = [ahead(20, "0.01"), ahead(100, "0.01"), ahead(100, "0.25")];
    assert!(brief < long && dear < long, "{brief}, {long}, {dear}");
}
