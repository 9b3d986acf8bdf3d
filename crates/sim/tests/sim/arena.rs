//! Composed schemes and edited APs, in scenarios and in random runs.

use edgelab_kit::contract::lab::Unit;
use edgelab_kit::contract::model::measure;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Events, Focus, NodeId, NodeKind};
use edgelab_labs::streaming::choices;
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Scenario, run};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{seeded, small, world_of};

fn refusal(settings: &[(&str, &str)]) -> String {
    let built = small(&[])
        .with(settings.iter().copied())
        .and_then(|it| build_world(&it, 0, &Data::default(), &mut |_, _| ()));
    built.err().map(|error| error.to_string()).unwrap_or_default()
}

#[test]
fn a_composed_scheme_is_the_sum_of_its_parts_under_any_name() {
    let name = "Zoë's \"best\" <b>&";
    let (schemes, composed) = (format!("priced,{name}"), format!(" {name}= Priced + pop-cache ;"));
    let scenario = small(&[("schemes", &schemes), ("composed", &composed), ("hours", "0.5")]);
    assert_eq!(scenario.get("composed").unwrap(), format!("{name} = pop-cache+priced"));
    assert_eq!(Scenario::from_link(&scenario.to_link()).unwrap(), scenario);
    let results = run(&scenario, &Data::default()).unwrap();
    assert_eq!(results.metric(name, "hit_ratio").unwrap(), results.metric("priced", "hit_ratio").unwrap());
    assert!(results.to_csv().contains("streaming,1,\"Zoë's \"\"best\"\" <b>&\",hit_ratio,"));
}

#[test]
fn bad_compositions_and_edits_are_refused_with_their_cause() {
    for (key, text, cause) in [
        ("composed", "Mine", "`Mine` has no `=`"),
        ("composed", "Mine = prised", "unknown part `prised`. Did you mean `priced`?"),
        ("composed", "Mine = lru+lfu", "`lru` and `lfu` both choose"),
        ("composed", "Mine = epc+epc", "`epc` is named twice"),
        ("composed", "Mine = epc+priced+oracle", "`oracle` is a third prefetcher"),
        ("composed", "lru = lfu", "the name `lru` is taken"),
        ("composed", "=1+1 = lfu", "must begin with a letter or a digit"),
        ("composed", "a,b = lfu", "may not contain a comma"),
        ("schemes", "Mine", "unknown scheme `Mine`"),
        ("ap_edits", "shift 1", "`shift 1` is none of them"),
        ("ap_edits", "move 0 1 1", "a whole number from 1"),
        ("ap_edits", "add 1 NaN", "the metres must be from"),
        ("ap_edits", "remove 1; storage 14 1", "the last AP by then is number 13"),
    ] {
        let message = refusal(&[(key, text)]);
        assert!(message.contains(cause), "{text}: {message}");
    }
    assert!(refusal(&[("ap_count", "1"), ("ap_edits", "remove 1")]).contains("one AP must remain"));
    assert!(refusal(&[("chunk_mb", "2"), ("ap_edits", "storage 1 0.001")]).contains("no whole chunk"));
}

#[test]
fn edits_apply_in_order_and_follow_their_ap_as_numbers_shift() {
    let aps = |edits| {
        let model = world_of(&small(&[("ap_edits", edits)])).start("lru");
        let nodes =
            model.frame(0.0, &Focus::default()).nodes.into_iter().filter(|node| node.id.kind == NodeKind::Ap);
        let holds_five = |id| format!("{:?}", model.describe(id)).contains("0 of 5 chunks");
        nodes.map(|node| (node.at, holds_five(node.id))).collect::<Vec<_>>()
    };
    let mut expected = aps("none");
    expected[2].1 = true;
    expected.remove(0);
    expected[0].0 = Point::new(10.0, -20.5);
    expected.push((Point::new(1.0, 2.0), false));
    assert_eq!(aps("storage 3 0.005; remove 1; move 1 10 -20.5; add 1 2"), expected);
}

fn scenarios() -> impl Strategy<Value = Scenario> {
    let values: [(&str, &[&str]); 22] = [
        ("seed", &["1", "2", "3"]),
        ("mobiles", &["1", "12"]),
        ("hours", &["0.01", "0.2"]),
        ("ap_spacing", &["10", "150"]),
        ("storage_gb", &["0.001", "0.02", "1000"]),
        ("buffer_share", &["0", "0.3", "1"]),
        ("air_mbps", &["0.1", "3", "37"]),
        ("files", &["1", "30"]),
        ("file_chunks", &["1", "7", "300"]),
        ("padding", &["0", "10"]),
        ("prefetch_budget", &["0", "1", "20"]),
        ("read_ahead", &["1", "1000"]),
        ("backhaul_mbps", &["0", "0", "1e-300", "2", "100000"]),
        ("backhaul_ms", &["0", "0", "10000"]),
        ("origin_ms", &["0", "0", "30"]),
        ("timeout_seconds", &["0", "600"]),
        ("gateway_gb", &["0", "0", "0.01"]),
        ("player", &["paced", "buffered"]),
        ("player_seconds", &["0.1", "10", "600"]),
        ("radio_mbps", &["0", "0", "0", "1e-300", "5"]),
        ("eta", &["0", "0.5", "1"]),
        ("ap_edits", &["none", "storage 1 0.001; add 1e6 -1e6; remove 2", "add 0 0; add 0 0; backhaul 1 1"]),
    ];
    let settings = values.map(|(key, values)| select(values.to_vec()).prop_map(move |value| (key, value)));
    let words = choices().map(|choice| select(choice.options).prop_map(|option| option.0));
    (settings, words).prop_map(|(settings, words)| {
        let mut recipe: Vec<&str> = words.into_iter().filter(|word| !word.is_empty()).collect();
        recipe.dedup();
        let composed = format!("mine = {}", recipe.join("+"));
        small(
            &[
                &settings[..],
                &[("composed", &composed), ("schemes", "mine,priced,read-ahead,oracle,adaptive")],
            ]
            .concat(),
        )
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_composition_runs_alike_by_any_route_and_can_be_shown(scenario in scenarios()) {
        let (world, metrics) = (world_of(&scenario), scenario.lab().metrics);
        let selected = Some(NodeId { kind: NodeKind::Mobile, index: 0 });
        let focus = Focus { detail: Some(Rect::default().grown(1e5)), selected, item: Some(0), ..Focus::default() };
        for scheme in scenario.schemes() {
            let mut model = world.clone().start(scheme);
            for part in 0..=7 {
                model = model.checkpoint();
                model.advance(world.clock().end * part / 7, &mut Events::listening(selected));
                for node in model.frame(0.5, &focus).nodes.into_iter().filter(|_| part % 3 == 0) {
                    prop_assert!(node.fill[0] + node.fill[1] <= 1.0 + 1e-6);
                    prop_assert_eq!(model.describe(node.id).title, node.id.to_string());
                }
            }
            prop_assert_eq!(model.measurements(), measure(&world, scheme, &mut |_| ()).unwrap());
            for (metric, value) in metrics.iter().zip(model.measurements()) {
                let most = if metric.unit == Unit::Share { 1.0 } else { f64::MAX };
                prop_assert!(value.is_none_or(|value| (0.0..=most).contains(&value)), "{}", metric.key);
            }
        }
    }
}
