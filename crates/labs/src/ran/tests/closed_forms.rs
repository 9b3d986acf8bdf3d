//! The optimum against brute force, and timed mode against equations (1) and (5) and Erlang's formula.

use edgelab_kit::rules::split::Split;
use proptest::prelude::*;

use super::*;
use crate::ran::rules::latency::Latencies;

/// Equation (5) with the continuous F of equation (4), which is a logarithm at α = 1.
fn smooth_latency(tau: Latencies, [n, c, all]: [f64; 3], alpha: f64, eta: f64) -> f64 {
    let integral = |k: f64| if alpha == 1.0 { k.ln() } else { (k.powf(1.0 - alpha) - 1.0) / (1.0 - alpha) };
    let top = |k: f64| integral(k.min(all)) / integral(all);
    let (local, held) = (top(c - eta * c), top(c - eta * c + n * eta * c));
    local * tau.local + (held - local) * tau.peer + (1.0 - held) * tau.origin
}

fn with_gamma(gamma: f64) -> Latencies {
    Latencies { local: 5.0, peer: 20.0, origin: 20.0 + 15.0 * gamma }
}

#[test]
fn the_optimum_has_the_reference_values() {
    assert_near(with_gamma(1.0).optimal_eta(10, 0.9, 100.0), 0.5119, 5e-5);
    assert_near(with_gamma(5.0).optimal_eta(10, 0.9, 100.0), 0.8713, 5e-5);
    assert_eq!(with_gamma(5.0).optimal_eta(1, 0.9, 100.0), 0.0);
    assert_eq!(with_gamma(5.0).optimal_eta(10, 0.0, 100.0), 1.0);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_optimum_is_the_brute_force_minimum(
        stations in 2u32..40,
        capacity in 20u32..300,
        contents in 400u32..5000,
        alpha in prop_oneof![Just(1.0), 0.2..2.0],
        gamma in prop_oneof![0.01..1.0, 1.0..20.0],
    ) {
        let (tau, sizes) = (with_gamma(gamma), [stations, capacity, contents].map(f64::from));
        let optimum = tau.optimal_eta(stations, alpha, sizes[2] / sizes[1]);
        let grid = (0..5000).map(|step| f64::from(step) / 5000.0);
        let smooth = grid.map(|eta| (smooth_latency(tau, sizes, alpha, eta), eta));
        assert_near(optimum, smooth.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1, 1.0 / 5000.0);

        // With the exact sums of equation (3), the best whole split is within two contents of it.
        let world = world("ran", &format!("contents={contents} zipf={alpha} requests=1"));
        let split = |shared| Split { members: stations, local: capacity - shared, shared };
        let exact = |&shared: &u32| tau.mean(split(shared), |count| world.top(count));
        let best = (0..=capacity).min_by(|a, b| exact(a).total_cmp(&exact(b))).unwrap();
        assert_near(optimum * sizes[1], best.into(), 2.0);
    }
}

#[test]
fn timed_mode_agrees_with_equation_5_under_light_load() {
    let world = world("ran", "mode=timed request_rate=1 requests=400000");
    let weight = |count: u32| (1..=count).map(|rank| f64::from(rank).powf(-0.9)).sum::<f64>();
    for (scheme, (local, held), peer) in
        [(0, (30, 30), 20.0), (1, (5, 255), 20.0), (2, (5, 255), 20.0), (3, (0, 300), 10.0)]
    {
        let (local, held) = (weight(local) / weight(2000), weight(held) / weight(2000));
        let equation = 5.0 * local + peer * (held - local) + 95.0 * (1.0 - held);
        let state = finished(&world, SCHEMES[scheme]);
        assert_near(metric(&state, "model_latency"), equation, 1e-9);
        assert_near(metric(&state, "latency"), equation, 0.02 * equation);
        // The equation charges τ1 for the tenth of the shared requests that come to the holder itself.
        assert_near(metric(&state, "latency"), equation - (held - local) * (peer - 5.0) / 10.0, 0.2);
    }
}

#[test]
fn the_uplink_of_equation_1_is_enough_for_filtration_at_any_load_and_no_less_is() {
    let heavy = "eta=1 mode=timed request_rate=100000 requests=20000";
    let [filtered, unfiltered] =
        ["filtration", "coordinated"].map(|key| finished(&world("ran-small", heavy), key));
    assert_eq!((filtered.tally.counts.overflowed, filtered.uplinks.peak), (0, 2));
    assert_eq!(metric(&filtered, "uplink_needed"), 2.0 * 2.0 / 0.020);
    assert!(metric(&unfiltered, "overflow_ratio") > 0.2);
    let narrow = world("ran-small", &format!("{heavy} uplink_slots=1"));
    assert!(finished(&narrow, "filtration").tally.counts.overflowed > 0);
}

#[test]
fn an_uplink_without_filtration_blocks_as_erlangs_formula_says() {
    // Each of 2 stations gets a quarter of 800 requests a second, for 10 ms each: 2 erlangs on 2 slots.
    let settings = "stations=2 contents=4 cache_share=1 eta=1 zipf=0 request_rate=800 requests=100000";
    let counts = finished(&world("ran-timed", settings), "coordinated").tally.counts;
    let blocked = f64::from(counts.overflowed) / f64::from(counts.gateway_requests);
    assert_near(blocked, 2.0 / (1.0 + 2.0 + 2.0), 0.01);
}
