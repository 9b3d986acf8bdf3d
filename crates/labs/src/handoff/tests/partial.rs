//! Partial caching against the paper's optimisation problem, solved here without any price.

use proptest::prelude::*;

use super::{assert_near, config, mean, results, seeded};
use crate::handoff::rules::config::Config;
use crate::handoff::rules::neighbourhood::Cache;
use crate::handoff::schemes::{self, Claim, Rule};

fn parts(scheme: &str, claims: &[Claim], leaf: &Cache, config: &Config) -> Vec<f64> {
    let Rule::Anew(share) = schemes::built_in(scheme).for_parts else { panic!("{scheme} shares out anew") };
    share(claims, leaf, config)
}

/// Where EPC's price leads while the same mobiles wait.
fn settle(claims: &[Claim], capacity: f64, config: &Config) -> Vec<f64> {
    let mut leaf = Cache { capacity, ..Cache::default() };
    for _ in 0..100_000 {
        let demand: f64 = parts("epc", claims, &leaf, config).iter().sum();
        if (demand - capacity).abs() < 1e-9 {
            break;
        }
        leaf.price = config.price_rule.next(leaf.price, demand, capacity);
    }
    parts("epc", claims, &leaf, config)
}

const LEAST: f64 = 0.05;
const MOST: f64 = 0.9;

/// U, from its definition.
fn utility(sigmoid: bool, claim: &Claim, part: f64) -> f64 {
    let (least, span) = (LEAST * claim.size, (MOST - LEAST) * claim.size);
    let along = (part - least) / span;
    let level = if sigmoid { 0.5 + 0.5 * (5.0 * (along - 0.5)).tanh() / 2.5f64.tanh() } else { along };
    claim.saving * span * level / claim.weight
}

/// Maximises Σ ∫ 1/U, which is concave, by handing out thin slices, each to where it adds most.
fn greedy_optimum(sigmoid: bool, claims: &[Claim], capacity: f64) -> Vec<f64> {
    let mut parts: Vec<f64> = claims.iter().map(|claim| LEAST * claim.size).collect();
    let slice = (capacity - parts.iter().sum::<f64>()) / 10_000.0;
    for _ in 0..10_000 {
        let adds = |at: &usize| 1.0 / utility(sigmoid, &claims[*at], parts[*at] + slice / 2.0);
        let open = (0..claims.len()).filter(|&at| parts[at] + slice <= MOST * claims[at].size);
        let best = open.max_by(|a, b| adds(a).total_cmp(&adds(b))).unwrap();
        parts[best] += slice;
    }
    parts
}

#[test]
fn the_likelier_mobile_gets_the_larger_part() {
    let claims = [0.8, 0.2].map(|weight| Claim { weight, saving: 9.0, size: 100.0 });
    let settled = settle(&claims, 60.0, &config("partial=linear partial_gamma=0.001"));
    assert_near(settled[0], 48.0, 1e-6);
    assert_near(settled[1], 12.0, 1e-6);
}

#[test]
fn in_a_whole_run_the_price_tracks_the_optimum() {
    for utility in ["linear", "sigmoid"] {
        let results = results(&format!("schemes=epc,optimal partial={utility} runs=1 handoffs=3000"));
        assert_near(mean(&results, "epc", "gain"), mean(&results, "optimal", "gain"), 0.02);
        assert_near(mean(&results, "epc", "utility"), mean(&results, "optimal", "utility"), 0.03);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn prices_lead_to_the_optimum_which_is_utility_proportionally_fair(
        sigmoid: bool,
        claims in prop::collection::vec((0.1..1.0, 2.0..9.0, 1.0..4.0), 2..7),
        fullness in 0.2..0.8f64,
    ) {
        let claims: Vec<Claim> = claims.into_iter().map(|(weight, saving, size)| Claim { weight, saving, size }).collect();
        let capacity = fullness * claims.iter().map(|claim| claim.size).sum::<f64>();
        let curve = if sigmoid { "sigmoid" } else { "linear" };
        let config = config(&format!("partial={curve} min_part={LEAST} max_part={MOST} partial_gamma=0.002"));
        let settled = settle(&claims, capacity, &config);
        let exact = parts("optimal", &claims, &Cache { capacity, ..Cache::default() }, &config);
        for ((settled, exact), greedy) in settled.iter().zip(exact).zip(greedy_optimum(sigmoid, &claims, capacity)) {
            assert_near(*settled, greedy, 0.005);
            assert_near(exact, greedy, 0.005);
        }

        // Fairness asks that Σ (y − x) / U(x) ≤ 0 for every feasible y. The sum is linear in y, so it is
        // highest for the y that fills the claims in the order of 1 / U(x).
        let slope = |at: &usize| 1.0 / utility(sigmoid, &claims[*at], settled[*at]);
        let mut order: Vec<usize> = (0..claims.len()).collect();
        order.sort_by(|a, b| slope(b).total_cmp(&slope(a)));
        let (mut spare, mut sum) = (capacity * (1.0 - LEAST / fullness), 0.0);
        for at in order {
            let extra = spare.min((MOST - LEAST) * claims[at].size);
            spare -= extra;
            sum += (LEAST * claims[at].size + extra - settled[at]) * slope(&at);
        }
        prop_assert!(sum <= 1e-5, "{sum}");
    }
}
