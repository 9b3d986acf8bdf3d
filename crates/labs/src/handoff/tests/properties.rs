//! What must hold for any scenario that the validator lets through.

use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::contract::param::Kind;
use edgelab_kit::view::{Events, Focus, NodeId};
use proptest::prelude::*;
use proptest::sample::select;

use super::{scenario, seeded, start};
use crate::handoff::LAB;
use crate::handoff::rules::CACHES;
use crate::handoff::rules::state::State;

/// Each parameter stays at its default, or takes one of its extremes or a value between.
fn settings() -> impl Strategy<Value = String> {
    let of_params = LAB.params().map(|param| {
        let values: Vec<String> = match (param.key, param.kind) {
            ("mobiles", _) => {
                return select(&["mobiles=1", "mobiles=5", "mobiles=24"][..]).prop_map_into().boxed();
            }
            ("handoffs", _) => return select(&["handoffs=1", "handoffs=30"][..]).prop_map_into().boxed(),
            ("total_cache" | "mid_cache" | "change_at", _) => {
                [0, 1, 7, 12, 40, 10_000].map(|n| n.to_string()).into()
            }
            (_, Kind::Number { min, max, whole }) => {
                let between = min + (max - min) / 4.0;
                [min, max, if whole { between.round() } else { between }].map(|n| n.to_string()).into()
            }
            (_, Kind::Choice(choices)) => choices.iter().map(|choice| choice.0.to_owned()).collect(),
            (_, Kind::Text { .. }) => ["skd50", "1", "0,0,0.5,0,0,0,0,0.5"].map(str::to_owned).into(),
        };
        let word = move |value: Option<String>| {
            value.map(|value| format!("{}={value}", param.key)).unwrap_or_default()
        };
        prop::option::weighted(0.5, select(values)).prop_map(word).boxed()
    });
    of_params.collect::<Vec<BoxedStrategy<String>>>().prop_map(|words| words.join(" "))
}

fn assert_books_balance(run: &State) {
    for neighbourhood in &run.neighbourhoods {
        for (index, cache) in neighbourhood.caches.iter().enumerate() {
            assert!(
                cache.used <= cache.capacity && cache.price >= 0.0 && cache.price.is_finite(),
                "{cache:?}"
            );
            assert_eq!(cache.used, neighbourhood.waiting().map(|mobile| mobile.held[index]).sum::<f64>());
            assert_eq!(cache.asked, neighbourhood.waiting().map(|mobile| mobile.asked[index]).sum::<f64>());
        }
        assert!(
            neighbourhood
                .waiting()
                .all(|mobile| (0..CACHES).all(|cache| (0.0..=1.0).contains(&mobile.share(cache))))
        );
    }
}

/// All that can be seen of a run, with its first and last nodes selected in turn.
fn looks(run: &State, every_node: bool) -> String {
    let census = run.world.scene().census;
    let nodes = census.iter().flat_map(|&(kind, count)| (0..count).map(move |index| NodeId { kind, index }));
    let nodes: Vec<NodeId> = nodes.collect();
    let frames = [(0.4, None), (1.0, nodes.last().copied())]
        .map(|(phase, selected)| run.frame(phase, &Focus { selected, ..Focus::default() }));
    assert!(frames.iter().flat_map(|frame| &frame.nodes).all(|node| node.id.is_in(&census)));
    let described: Vec<_> = nodes.iter().filter(|_| every_node).map(|&node| run.describe(node)).collect();
    let seen = format!("{:?}", (frames, described, run.charts(), run.measurements()));
    assert!(!seen.contains("NaN") && !seen.contains("inf"), "{seen}");
    seen
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_scenario_is_refused_or_keeps_its_books(
        settings in settings(),
        scheme in select((LAB.schemes)()).prop_map(|scheme| scheme.key),
        pause in any::<prop::sample::Index>(),
    ) {
        let settings = format!("{settings} schemes={scheme}");
        if let Err(error) = scenario(&settings) {
            prop_assert!(error.key().is_some(), "{error}");
            return Ok(());
        }
        let mut stepped = start(scheme, &settings);
        let (mut jumped, end) = (stepped.clone(), stepped.world.clock().end);
        let pause = pause.index(end as usize) as u64;
        for moment in 0..=end {
            let mut events = Events::listening(Some(NodeId::ap(0)));
            stepped.advance(moment, &mut events);
            assert_books_balance(&stepped);
            prop_assert!(events.drain().all(|event| !event.text.contains("NaN")));
            if moment == pause || moment == end {
                jumped.advance(moment, &mut Events::ignored());
                prop_assert_eq!(looks(&stepped, moment == pause), looks(&jumped, moment == pause));
            }
        }

        for neighbourhood in &mut stepped.neighbourhoods {
            (0..stepped.world.config.mobiles).for_each(|seat| neighbourhood.leave(seat));
            prop_assert!(neighbourhood.caches.iter().all(|cache| cache.used == 0.0 && cache.asked == 0.0));
        }
    }
}
