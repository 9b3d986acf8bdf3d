//! Naming, saving, watching and sweeping a scenario that has an own scheme.

use edgelab_kit::contract::own::absent;
use edgelab_kit::view::{Focus, NodeId};
use edgelab_sim::Scenario;
use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};
use edgelab_sim::labs::LABS;
use edgelab_sim::live::{Playback, Status};

use super::{changed, classics, figures, refusal, results, scenario, scoring};
use crate::world_of;

fn backbone() -> Scenario {
    scenario(
        "backbone",
        "ring_routers=4 stub_routers=0 router_aps=1 objects=50 ap_cache=5 requests=2000 warmup=0 schemes=lru",
    )
}

fn lru() -> Scheme {
    let [(_, lru), ..] = classics();
    lru
}

/// Its scores depend on its state and on its draws.
#[derive(Clone, Default)]
struct Wanderer(f64);

impl Policy for Wanderer {
    fn score(&mut self, item: &Item, context: &mut Context) -> Answer<f64> {
        self.0 += context.random() - 0.5;
        context.say(format_args!("At request {},\nI am at {:.3}.", item.now, self.0));
        Ok(self.0)
    }
}

fn watching(scheme: Scheme) -> Playback {
    let scenario = backbone().with_scheme(scheme).unwrap();
    Playback::new(world_of(&scenario), scenario.schemes())
}

fn go_to(playback: &mut Playback, moment: u64) {
    playback.seek(moment);
    while let Status::Working(_) = playback.work().unwrap() {}
}

#[test]
fn a_bad_name_or_a_hook_that_the_lab_lacks_is_refused() {
    let named = |name| scoring(name, |_, _| Ok(0.0));
    for (base, scheme, expected) in [
        (backbone(), named("ica"), "the name `ica` is taken"),
        (backbone(), named("sieve"), "the name `sieve` is taken"),
        (backbone(), named("a,b"), "may not contain a comma"),
        (backbone(), named(""), "must begin with a letter"),
        (scenario("handoff", ""), lru(), "`mine` is a policy, but the handoff model takes a bidder."),
    ] {
        let message = base.with_scheme(scheme).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_saved_scenario_opens_whole_and_runs_once_its_scheme_is_given_again_or_left_out() {
    let original = backbone().with_scheme(lru()).unwrap();
    let expected = results(&original);
    for opened in [Scenario::from_json(&expected.to_json()), Scenario::from_link(&original.to_link())] {
        let opened = opened.unwrap();
        assert_eq!(opened.to_json(), original.to_json());
        assert!(refusal(&opened).contains("`mine` failed: a file or link holds its name, but not its code"));
        assert_eq!(results(&opened.with_scheme(lru()).unwrap()).to_json(), expected.to_json());
        assert_eq!(figures(&results(&changed(&opened, "schemes=lru")), "lru"), figures(&expected, "lru"));
    }
}

#[test]
fn a_file_of_version_1_with_an_own_scheme_opens_whole() {
    let opened = Scenario::from_json(include_str!("../../frozen/scenario-v1-own.json")).unwrap();
    assert_eq!(
        (opened.get("schemes").unwrap(), opened.get("router_policy").unwrap()),
        ("lru,mine".into(), "mine".into())
    );
    let results = results(&opened.with_scheme(lru()).unwrap());
    assert_eq!(figures(&results, "mine"), figures(&results, "lru"));
}

#[test]
fn state_and_draws_are_rewound_and_give_the_batch_runs_figures() {
    let scheme = Scheme::policy("mine", Wanderer::default());
    let (mut straight, mut rewound) = (watching(scheme.clone()), watching(scheme.clone()));
    go_to(&mut straight, 5000);
    for moment in [7000, 300, 7900, 5000] {
        go_to(&mut rewound, moment);
    }
    assert_eq!(rewound.models()[1].measurements(), straight.models()[1].measurements());
    assert!(rewound.log().take(50).eq(straight.log().take(50)));

    go_to(&mut rewound, 8000);
    let batch = results(&backbone().with_scheme(scheme).unwrap());
    assert_eq!(rewound.models()[1].measurements()[0], Some(figures(&batch, "mine")[0].1));
}

#[test]
fn what_a_scheme_says_is_one_line_of_the_log_under_that_scheme() {
    let scenario = backbone().with_scheme(Scheme::policy("mine", Wanderer::default())).unwrap();
    let mut playback = Playback::new(world_of(&scenario), scenario.schemes());
    go_to(&mut playback, 1);
    let said: Vec<_> =
        playback.log().filter(|entry| scenario.event_kind(entry.event.kind).key == "said").collect();
    assert_eq!((said.len(), said[0].schemes), (1, 0b10));
    assert!(said[0].event.text.starts_with("At request 1, I am at "), "{said:?}");
}

#[test]
fn a_failure_stops_only_its_scheme_and_only_from_its_moment() {
    let mut playback =
        watching(scoring("mine", |item, _| if item.now > 100 { Err("tired".into()) } else { Ok(0.0) }));
    while playback.scout().is_some() {}
    for (moment, has_failed) in [(50, false), (1000, true), (50, false), (8000, true)] {
        go_to(&mut playback, moment);
        let [lru, mine] = playback.models() else { panic!("two schemes are compared") };
        assert!(lru.fault().is_none() && lru.measurements()[0].is_some());
        assert_eq!((mine.fault().is_some(), mine.measurements()[0].is_none()), (has_failed, has_failed));
        assert_eq!(playback.log().any(|entry| entry.event.text.ends_with("failed: tired.")), moment == 1000);
    }
}

#[test]
fn every_lab_still_draws_a_scheme_that_has_failed() {
    for (lab, &hook) in LABS.iter().flat_map(|lab| lab.hooks.iter().map(move |hook| (lab, hook))) {
        let base = scenario(lab.presets[0].key, if lab.key == "ran" { "volunteer_share=1" } else { "" });
        let scenario = changed(&base.with_scheme(absent("mine", hook)).unwrap(), "schemes=mine");
        let mut playback = Playback::new(world_of(&scenario), scenario.schemes());
        let scene = playback.world().scene();
        for moment in [1, 2, 3, scene.clock.end / 2, scene.clock.end] {
            go_to(&mut playback, moment);
            for &(kind, _) in scene.census.iter().filter(|(_, count)| *count > 0) {
                let (model, node) = (&playback.models()[0], NodeId { kind, index: 0 });
                model.frame(0.5, &Focus { selected: Some(node), ..Focus::default() });
                assert!(!model.describe(node).title.is_empty());
            }
        }
        assert!(playback.models()[0].fault().is_some(), "{hook:?} in {}", lab.key);
    }
}
