//! Against an independent prototype of the same rules (docs/backbone.md).

use super::{assert_near, mean, results};

fn assert_at_knowledge(knowledge: &str, ica: f64, unknown_share: f64, repaired: f64) {
    let results = results("backbone", &[("schemes", "ica,ica-repaired"), ("knowledge", knowledge)]);
    assert_near(&results, "ica", "delay", ica, 1.5);
    assert_near(&results, "ica", "unknown_share", unknown_share, 0.03);
    assert_near(&results, "ica-repaired", "delay", repaired, 1.5);
}

#[test]
fn the_baselines() {
    let results = results("backbone", &[("schemes", "none,lru,greedy,popular")]);
    for (scheme, delay) in [("none", 44.4), ("lru", 39.2), ("greedy", 33.2), ("popular", 33.0)] {
        assert_near(&results, scheme, "delay", delay, 1.5);
    }
}

#[test]
fn ica_at_the_default_knowledge() {
    assert_at_knowledge("0.9", 36.2, 0.68, 35.3);
}

#[test]
#[ignore = "slow"]
fn ica_at_other_knowledge() {
    assert_at_knowledge("0", 39.2, 1.0, 33.1);
    assert_at_knowledge("0.5", 39.4, 0.98, 36.0);
    assert_at_knowledge("0.75", 38.7, 0.92, 36.2);
    assert_at_knowledge("1", 33.2, 0.0, 33.2);
}

#[test]
#[ignore = "slow"]
fn the_papers_claims() {
    let cached = results("backbone", &[("schemes", "none,lru,ica,handset,handset-coop")]);
    let bare = results("backbone", &[("schemes", "handset,handset-coop"), ("router_cache", "0")]);
    let ica = mean(&cached, "ica", "delay");
    for (results, shares) in [(&cached, [0.17, 0.10]), (&bare, [0.55, 0.42])] {
        for (scheme, share) in ["handset", "handset-coop"].into_iter().zip(shares) {
            let measured = 1.0 - ica / mean(results, scheme, "delay");
            assert!((measured - share).abs() < 0.03, "{scheme}: {measured} against {share}");
        }
    }
    let longer = results("backbone", &[("schemes", "none,lru,ica"), ("requests", "24000")]);
    for (results, share) in [(&cached, 0.58), (&longer, 0.38)] {
        let saving = |scheme| mean(results, "none", "delay") - mean(results, scheme, "delay");
        let measured = saving("ica") / saving("lru") - 1.0;
        assert!((measured - share).abs() < 0.06, "{measured} against {share}");
    }
}

#[test]
#[ignore = "slow"]
fn behind_steady_routers_knowing_them_pays() {
    let results = results("backbone-steady", &[]);
    assert!(mean(&results, "greedy", "delay") < 0.95 * mean(&results, "popular", "delay"));
}
