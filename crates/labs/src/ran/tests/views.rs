//! Frames, inspections and events.

use edgelab_kit::contract::param::Kind;
use edgelab_kit::view::{Figure, Focus, Glyph, NodeId};
use proptest::prelude::*;

use super::*;

fn labels(state: &State) -> Vec<String> {
    let text = |figure| if let Figure::Text { text, .. } = figure { Some(text) } else { None };
    state.frame(1.0, &Focus::default()).over.into_iter().filter_map(text).collect()
}

#[test]
fn four_requests_leave_a_station_as_one_and_one_reply_fans_out() {
    let world = world("ran-example", "");
    let [mut filtered, mut unfiltered] = ["filtration", "coordinated"].map(|key| started(&world, key));
    let mut events = Events::listening(None);
    unfiltered.advance(8, &mut Events::ignored());
    filtered.advance(8, &mut events);
    assert!(events.drain().last().unwrap().text.ends_with("4 requests leave it as one."));
    let shows = |state, label: &str| labels(state).contains(&label.to_owned());
    assert!(shows(&filtered, "a×4") && shows(&filtered, "1 sent") && !shows(&filtered, "4 sent"));
    assert!(shows(&unfiltered, "4 sent"));

    filtered.advance(30, &mut Events::ignored());
    assert_eq!(filtered.frame(1.0, &Focus::default()).transfers, [], "no reply sets out before its tick");

    // One copy of d comes from the origin, three leave the gateway, and each station has one phone to serve.
    filtered.advance(31, &mut Events::ignored());
    let copies = |phase, glyph| {
        filtered.frame(phase, &Focus::default()).transfers.iter().filter(|sent| sent.glyph == glyph).count()
    };
    assert_eq!([0.2, 0.5, 0.8, 1.0].map(|phase| copies(phase, Glyph::Miss)), [1, 3, 3, 0]);
    assert_eq!([0.2, 0.5, 0.8, 1.0].map(|phase| copies(phase, Glyph::PeerHit)), [3, 6, 18, 0]);
}

#[test]
fn the_clock_counts_requests_whatever_the_window() {
    for window in 1..60 {
        let world = world("ran-small", &format!("window={window} requests=200"));
        let (clock, mut state) = (world.clock(), started(&world, "filtration"));
        for moment in 0..=clock.end {
            state.advance(moment, &mut Events::ignored());
            assert_eq!(clock.time(moment as f64).ceil(), f64::from(state.tally.counts.requests));
        }
    }
}

/// Each parameter at its least, its default, its most or anywhere between. Only the run's length is capped.
fn any_settings() -> impl Strategy<Value = Vec<(&'static str, String)>> {
    let of_param = |param: &'static edgelab_kit::contract::param::Param| {
        (0..6u8, 0.0..1.0).prop_map(move |(pick, share): (u8, f64)| {
            let value = match param.kind {
                Kind::Number { min, max, whole } if pick < 3 || param.key == "requests" => {
                    let max = if param.key == "requests" { 400.0 } else { max };
                    let value = min + (max - min) * [0.0, 1.0, share][usize::from(pick.min(2))];
                    (if whole { value.round() } else { value }).to_string()
                }
                Kind::Choice(choices) => choices[(share * choices.len() as f64) as usize].0.to_owned(),
                _ => param.default.to_owned(),
            };
            (param.key, value)
        })
    };
    LAB.params().map(of_param).collect::<Vec<_>>()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_settings_work_or_are_refused(settings in any_settings(), share in 0.0..1.0f64, phase in 0.0..1.0) {
        let settings = settings.iter().map(|(key, value)| (*key, &**value));
        let scenario = match crate::testing::preset("ran").unwrap().with(settings) {
            Ok(scenario) => scenario,
            Err(error) => {
                prop_assert!(error.to_string().contains(error.key().unwrap()));
                return Ok(());
            }
        };
        let world = world_of(&scenario);
        let scene = world.scene();
        for action in &scene.actions {
            prop_assert!(scenario.with([(&*action.key, &*action.value)]).is_ok());
        }
        for scheme in SCHEMES {
            let mut state = started(&world, scheme);
            for moment in [0, (share * scene.clock.end as f64) as u64, scene.clock.end] {
                let mut events = Events::listening(None);
                state.advance(moment, &mut events);
                prop_assert!(events.drain().flat_map(|event| event.nodes).all(|node| node.is_in(&scene.census)));
                let frame = state.frame(phase, &Focus { item: Some(0), ..Focus::default() });
                prop_assert!(frame.nodes.iter().all(|node| scene.bounds.contains(node.at)));
                prop_assert!(frame.transfers.iter().all(|sent| (0.0..=1.0).contains(&sent.progress)));
                prop_assert!(state.measurements().iter().flatten().all(|value| value.is_finite()));
                prop_assert!(state.charts().len() >= 4);
                for &(kind, count) in &scene.census {
                    for index in 0..count {
                        assert!(!state.describe(NodeId { kind, index }).summary.is_empty());
                    }
                }
            }
        }
    }
}
