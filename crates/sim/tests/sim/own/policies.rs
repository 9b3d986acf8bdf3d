use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};

use super::{CLOSED_FORM, changed, classics, figures, refusal, results, scenario, scoring};

const BACKBONE: &str =
    "objects=200 requests=100 warmup=0 max_size=3 ap_cache=20 router_cache=30 phone_cache=5";
const OPPORTUNISTIC: &str = "runs=1";
const STREAMING: &str = "hours=0.5 files=10 storage_gb=0.03";
const CELLS: &str = "runs=1 requests=5000 stations=4 files=100 cache=10";
const RAN: &str = "runs=1 requests=3000 contents=100 volunteer_share=0.5 phone_cache=3";

#[test]
fn the_classic_policies_as_scores_equal_the_built_in_ones_in_every_lab() {
    for (key, mine) in classics() {
        let mut cases = vec![
            ("backbone", format!("{BACKBONE} policy={key}"), "policy"),
            ("streaming-small", format!("{STREAMING} policy={key}"), "policy"),
            ("streaming-ring", format!("policy={key}"), "policy"),
            ("cells", format!("{CELLS} demand=shifting policy={key}"), "policy"),
            ("ran", format!("{RAN} phone_policy={key}"), "coordinated"),
        ];
        cases.extend((key != "fifo").then(|| ("opportunistic-small", OPPORTUNISTIC.to_owned(), key)));
        for (preset, settings, twin) in cases {
            let both =
                scenario(preset, &format!("{settings} schemes={twin}")).with_scheme(mine.clone()).unwrap();
            let results = results(&both);
            assert_eq!(figures(&results, "mine"), figures(&results, twin), "{key} in {preset}");
        }
    }
}

#[test]
fn every_parameter_that_picks_a_policy_takes_an_own_one() {
    let [_, (_, fifo), _] = classics();
    for (preset, settings, scheme, parameter) in [
        ("backbone", BACKBONE, "policy", "policy"),
        ("backbone", BACKBONE, "lru", "router_policy"),
        ("backbone", BACKBONE, "handset", "phone_policy"),
        ("opportunistic-small", OPPORTUNISTIC, "ranked", "policy"),
        ("streaming-small", STREAMING, "policy", "policy"),
        ("streaming-small", STREAMING, "net-predict", "buffer_policy"),
        ("cells", CELLS, "policy", "policy"),
        ("ran", RAN, "direct", "phone_policy"),
    ] {
        let offering = scenario(preset, settings).with_scheme(fifo.clone()).unwrap();
        let under = |policy| {
            let mut figures = figures(
                &results(&changed(&offering, &format!("schemes={scheme} {parameter}={policy}"))),
                scheme,
            );
            // No closed form is known for an own policy.
            figures.retain(|(key, _)| *key != CLOSED_FORM);
            figures
        };
        assert_eq!(under("mine"), under("fifo"), "{parameter} in {preset}");
        assert_ne!(under("mine"), under("lru"), "{parameter} in {preset}");
    }
}

#[test]
fn a_score_that_is_no_number_is_refused_in_every_lab() {
    for (preset, settings) in [
        ("backbone", BACKBONE),
        ("opportunistic-small", OPPORTUNISTIC),
        ("ran", RAN),
        ("streaming-small", STREAMING),
        ("cells", CELLS),
    ] {
        let broken = scenario(preset, settings).with_scheme(scoring("mine", |_, _| Ok(f64::NAN))).unwrap();
        let message = refusal(&changed(&broken, "schemes=mine"));
        assert!(message.starts_with("the scheme `mine` failed: its score for item "), "{message}");
    }
}

#[test]
fn a_policy_that_no_cache_would_use_is_refused() {
    let [(_, lru), ..] = classics();
    let error = scenario("ran", "volunteer_share=0").with_scheme(lru).unwrap_err();
    assert_eq!(error.key(), Some("volunteer_share"));
}

#[test]
fn phones_that_admit_nothing_serve_nothing() {
    #[derive(Clone)]
    struct Closed;
    impl Policy for Closed {
        fn score(&mut self, _: &Item, _: &mut Context) -> Answer<f64> {
            Ok(0.0)
        }

        fn admit(&mut self, _: &Item, _: &mut Context) -> Answer<bool> {
            Ok(false)
        }
    }
    let both =
        scenario("ran", &format!("{RAN} schemes=coordinated")).with_scheme(Scheme::policy("mine", Closed));
    let results = results(&both.unwrap());
    let from_phones = |scheme| results.metric(scheme, "phone_hit_ratio").unwrap().mean;
    assert!(from_phones("coordinated") > 0.0);
    assert_eq!(from_phones("mine"), 0.0);
}
