//! The rules against hand-worked cases and closed forms.

use edgelab_kit::contract::model::Model;
use edgelab_kit::view::Events;

use super::{assert_near, config, ended, mean, results, scenario, start};
use crate::handoff::rules::neighbourhood::Cache;
use crate::handoff::rules::{CACHES, LEAVES, MID};
use crate::handoff::schemes::{self, Claim, Decision, Offer, Rule};

/// A mobile with chances 0.7, 0.2 and 0.1 meets leaves at price 1.5, with D_M = 5 and D_R = 10.
fn epc_decides(size: f64, change: impl FnOnce(&mut [Cache; CACHES])) -> Decision {
    let mut caches = [Cache { capacity: 10.0, price: 1.5, ..Cache::default() }; CACHES];
    change(&mut caches);
    let claims = [0.7, 0.2, 0.1, 0.0, 0.0, 0.0, 0.0, 0.0].map(|weight| Claim { weight, saving: 9.0, size });
    let Rule::OnRequest(decide) = schemes::built_in("epc").for_whole_objects else {
        panic!("epc decides on request")
    };
    decide(&Offer { claims, size, destination: 0, caches: &caches, config: &config("mid_share=0.25") })
}

#[track_caller]
fn assert_decision(decision: Decision, delays: [f64; 2], asked: &[usize]) {
    for (problem, delay) in decision.problems.unwrap().iter().zip(delays) {
        assert_near(problem.delay, delay, 1e-12);
    }
    assert_eq!((0..CACHES).filter(|&cache| decision.asks[cache]).collect::<Vec<_>>(), asked);
}

#[test]
fn the_mid_cache_weighs_two_problems() {
    // Without it, bids of 6.3 and 1.8 pass: 0.9 + 0.1 × 10. With it, only 2.8 does: 0.7 + 0.3 × 5.
    assert_decision(epc_decides(1.0, |_| ()), [1.9, 2.2], &[0, 1]);
    // A full first leaf reports "not cached": 7 + 0.2 + 1 against 5, and 3.2 covers the price.
    assert_decision(epc_decides(1.0, |caches| caches[0].used = 10.0), [8.2, 5.0], &[0, MID]);
    // A full mid cache is still asked, but the leaves go on reckoning with the origin.
    let both_full = epc_decides(1.0, |caches| (caches[0].used, caches[MID].used) = (10.0, 10.0));
    assert_decision(both_full, [8.2, 5.0], &[0, 1, MID]);
    // Twice the size pays twice the price: only 6.3 covers 3.
    assert_decision(epc_decides(2.0, |_| ()), [3.7, 5.0], &[0]);
}

#[test]
fn gains_match_closed_forms() {
    let all = "schemes=epc,naive,oracle,optimal runs=1 handoffs=2000";
    let (none, ample) =
        (results(&format!("{all} total_cache=0")), results(&format!("{all} total_cache=1280")));
    for scheme in ["epc", "naive", "oracle", "optimal"] {
        assert_eq!((mean(&none, scheme, "gain"), mean(&none, scheme, "mean_delay")), (0.0, 10.0));
        // Optimal and prices keep nothing for a leaf that a class has not yet been seen to visit.
        assert_near(
            mean(&ample, scheme, "gain"),
            0.9,
            if ["optimal", "epc"].contains(&scheme) { 0.06 } else { 1e-12 },
        );
    }
    // Naive's leaves all hold the same 30 of the 160 objects.
    assert_near(mean(&results("schemes=naive"), "naive", "leaf_hit_ratio"), 30.0 / 160.0, 0.005);
    let in_mid = results("mid_share=1 delay_mid=2 delay_remote=18 runs=1 handoffs=500");
    assert_near(mean(&in_mid, "epc", "gain"), 1.0 - 2.0 / 18.0, 1e-12);
}

#[test]
fn no_object_is_stored_where_its_chance_is_zero() {
    let free = epc_decides(1.0, |caches| caches.iter_mut().for_each(|cache| cache.price = 0.0));
    assert_eq!(free.asks[..LEAVES], [true, true, true, false, false, false, false, false]);
    // When every mobile goes one way, only the cold start and a crowded class keep it from 0.9.
    assert_near(mean(&results("schemes=epc skew=1 noise=0"), "epc", "gain"), 0.87, 0.02);
}

#[test]
fn mobiles_follow_their_row_and_never_go_where_it_has_a_zero() {
    let run = ended("epc", "skew=0.75,0,0.25 handoffs=40000");
    for (class, seen) in run.neighbourhoods[0].seen.iter().enumerate() {
        let [first, third] = [0, 2].map(|offset| seen[(class + offset) % LEAVES]);
        assert_eq!(first + third, seen.iter().sum::<u32>());
        assert_near(f64::from(first) / f64::from(first + third), 0.75, 0.02);
    }
    let wild = ended("epc", "skew=1 noise=1 handoffs=2000");
    assert_eq!((0..LEAVES).map(|class| wild.neighbourhoods[0].seen[class][class]).sum::<u32>(), 2000);
}

#[test]
fn a_change_of_mobility_starts_at_its_handoff() {
    let run = ended("epc", "skew=1 skew_after=0,1 change_at=50 handoffs=100");
    for (serial, request) in run.world.requests[0].iter().enumerate() {
        assert_eq!(request.destination, (request.class + u8::from(serial >= 160 + 49)) % 8);
    }
    let changed = results("schemes=epc change_at=5000");
    assert_near(mean(&changed, "epc", "gain"), f64::midpoint(0.521, 0.678), 0.02);
    // The 160 mobiles that wait at the change must mostly leave first.
    assert!((100.0..1000.0).contains(&mean(&changed, "epc", "settling_handoffs")));
}

#[test]
fn the_other_counts_of_demand_fail_as_documented() {
    assert_eq!(mean(&results("schemes=epc runs=1 demand=stored"), "epc", "leaf_price"), 0.0);
    assert!(mean(&results("schemes=epc runs=1 demand=all"), "epc", "gain") < 0.01);
}

#[test]
fn optimal_holds_the_best_set_of_objects_of_different_sizes() {
    let run = ended("optimal", "mobiles=12 max_size=5 total_cache=84 handoffs=300 popularity=1");
    let neighbourhood = &run.neighbourhoods[0];
    for leaf in 0..LEAVES {
        let claims: Vec<Claim> =
            neighbourhood.waiting().map(|mobile| neighbourhood.claim(&run.world, mobile, leaf)).collect();
        let sum = |set: u32, of: fn(&Claim) -> f64| {
            (0..12).filter(|at| set >> at & 1 == 1).map(|at| of(&claims[at])).sum::<f64>()
        };
        let fitting =
            (0..1 << 12).filter(|&set| sum(set, |claim| claim.size) <= neighbourhood.caches[leaf].capacity);
        let best = fitting.map(|set| sum(set, Claim::value)).fold(0.0, f64::max);
        let held =
            neighbourhood.waiting().zip(&claims).map(|(mobile, claim)| mobile.share(leaf) * claim.value());
        assert_near(held.sum(), best, 1e-9);
    }
}

#[test]
fn popularity_in_the_bids_serves_all_users_better_at_the_mobiles_cost() {
    let [blind, aware] =
        [0, 1].map(|weight| results(&format!("schemes=epc runs=3 popularity=2 popularity_weight={weight}")));
    assert_eq!(mean(&blind, "epc", "gain"), mean(&results("schemes=epc runs=3"), "epc", "gain"));
    assert!(mean(&aware, "epc", "total_gain") > mean(&blind, "epc", "total_gain") + 0.05);
    assert!(mean(&aware, "epc", "gain") < mean(&blind, "epc", "gain"));
}

#[test]
fn a_warm_up_leaves_the_metrics_and_stays_in_the_charts() {
    let (whole, mut later) = (ended("epc", "handoffs=1000"), start("epc", "handoffs=1000"));
    let mean_delay = |run: &dyn Model| run.measurements()[1].unwrap();
    later.advance(400 * 3, &mut Events::ignored());
    let early_delay = mean_delay(&later);
    assert!(later.restart_metrics());
    later.advance(1000 * 3, &mut Events::ignored());
    assert_near(0.4 * early_delay + 0.6 * mean_delay(&later), mean_delay(&whole), 1e-9);
    assert_eq!(later.charts(), whole.charts());
}

#[test]
fn storage_is_split_without_loss() {
    assert_eq!(config("mid_share=0.25").capacities, [23, 23, 23, 23, 22, 22, 22, 22, 60]);
    assert_eq!(config("mid_cache=80 total_cache=160").capacities, [10, 10, 10, 10, 10, 10, 10, 10, 80]);
}

#[test]
fn a_bad_setting_names_its_cause() {
    for (settings, cause) in [
        (
            "schemes=optimal mid_share=0.25",
            "`optimal` is defined only for a flat structure, but there is a mid-level",
        ),
        ("skew=0.5,0.3,0.1", "the row sums to 0.9, not to 1"),
        ("skew_after=0.5,0.6", "the row sums to 1.1, not to 1"),
        ("skew=1.5,-0.5", "`1.5` is not a number from 0 to 1"),
        ("skew=NaN", "`NaN` is not a number from 0 to 1"),
        ("skew=skd80", "must be skd50, skd70, skd90, or"),
        ("skew=1,0,0,0,0,0,0,0,0", "it has 9 numbers"),
        ("mid_cache=300", "is part of `total_cache`"),
        ("mid_share=0.5 delay_mid=11", "must not exceed `delay_remote`"),
        ("partial=linear mid_share=0.5", "partial caching is defined only for a flat structure"),
        ("partial=linear min_part=0.5", "may need 80.00 slots in a leaf that has 30"),
        ("partial=sigmoid min_part=0.1 max_part=0.1", "must be less than `max_part`"),
        ("schemes=optimal max_size=2 mobiles=1000 total_cache=8000", "solves a knapsack at every handoff"),
    ] {
        let message = scenario(settings).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
