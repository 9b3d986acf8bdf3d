//! Frames, inspections and events.

use edgelab_kit::contract::param::Kind;
use edgelab_kit::view::{Figure, Focus, Glyph, NodeId, NodeKind};
use proptest::prelude::*;

use super::*;
use crate::ran::show::picture::Layout;
use crate::ran::show::picture::traffic::Traffic;

fn labels(state: &State) -> Vec<String> {
    let text = |figure| if let Figure::Text { text, .. } = figure { Some(text) } else { None };
    state.frame(1.0, &Focus::default()).over.into_iter().filter_map(text).collect()
}

/// What is crossing a link.
fn moving(state: &State, phase: f64) -> Vec<Glyph> {
    let crossings = Traffic::at(state, state.moment as f64 - 1.0 + phase).crossings;
    crossings.iter().filter(|it| it.place.is_some()).map(|it| it.glyph).collect()
}

#[test]
fn four_requests_leave_a_station_as_one_and_one_reply_fans_out() {
    let world = world("ran-example", "");
    let [mut filtered, mut unfiltered] = ["filtration", "coordinated"].map(|key| started(&world, key));
    let mut events = Events::listening(None);
    unfiltered.advance(8, &mut Events::ignored());
    filtered.advance(8, &mut events);
    assert!(events.drain().last().unwrap().reason.starts_with("4 requests leave it as one"));
    let shows = |state, label: &str| labels(state).contains(&label.to_owned());
    assert!(shows(&filtered, "×4") && shows(&filtered, "1 sent") && !shows(&filtered, "4 sent"));
    assert!(shows(&unfiltered, "4 sent"));

    filtered.advance(30, &mut Events::ignored());
    assert_eq!(moving(&filtered, 1.0), [], "no reply sets out before its tick");

    // One copy of d comes from the origin, three leave the gateway, and each station has one phone to serve.
    filtered.advance(31, &mut Events::ignored());
    let copies = |phase, glyph| moving(&filtered, phase).into_iter().filter(|&sent| sent == glyph).count();
    assert_eq!([0.2, 0.5, 0.8, 1.0].map(|phase| copies(phase, Glyph::Miss)), [1, 3, 3, 0]);
    assert_eq!([0.2, 0.5, 0.8, 1.0].map(|phase| copies(phase, Glyph::PeerHit)), [3, 6, 18, 0]);
}

#[test]
fn a_refusing_uplink_is_drawn_busy_and_keeps_its_count() {
    let mut state = started(&world("ran-example", ""), "coordinated");
    state.advance(8, &mut Events::ignored());
    assert!(
        ["uplink busy", "3 refused"].iter().all(|label| labels(&state).iter().any(|shown| shown == label))
    );
    state.advance(31, &mut Events::ignored());
    // Of the 8, 6 and 4 requests that peers make for a, b and c, each holder takes one.
    let refusals: Vec<String> =
        labels(&state).into_iter().filter(|label| label.ends_with("refused")).collect();
    assert_eq!(refusals, ["7 refused", "5 refused", "3 refused"]);
}

#[test]
fn the_origin_shows_a_tile_for_each_open_request_until_the_window_closes() {
    for (scheme, open) in [("coordinated", 18), ("filtration", 1)] {
        let mut state = started(&world("ran-example", ""), scheme);
        state.advance(30, &mut Events::ignored());
        let is_in_tray = |figure: &&Figure| matches!(figure, Figure::Tile { rect, .. } if Layout::TRAY.contains(rect.centre()));
        assert_eq!(state.frame(1.0, &Focus::default()).over.iter().filter(is_in_tray).count(), open);
    }
}

#[test]
fn a_phone_and_a_content_can_be_followed() {
    let mut state = started(&world("ran-example", ""), "filtration");
    let caption = |state: &State, focus| state.frame(1.0, &focus).story.unwrap().caption;
    let phone = || Focus { selected: Some(NodeId { kind: NodeKind::Phone, index: 11 }), ..Focus::default() };
    assert_eq!(caption(&state, phone()), "Phone 12 is asking for nothing.");
    state.advance(12, &mut Events::ignored());
    assert_eq!(
        caption(&state, phone()),
        "Phone 12 wants content a: Station 3 has asked already, so it waits too."
    );
    assert_eq!(
        caption(&state, Focus { item: Some(0), ..Focus::default() }),
        "Content a is at Station 1 only. 8 requests waiting, 0 sent to the origin."
    );
    state.advance(31, &mut Events::ignored());
    assert_eq!(caption(&state, phone()), "Phone 12 gets content a from Station 1.");
}

#[test]
fn an_event_is_one_short_line_and_only_a_peer_has_the_peers_symbol() {
    for scheme in SCHEMES {
        let (mut state, mut events) = (started(&world("ran-phones", ""), scheme), Events::listening(None));
        state.advance(400, &mut events);
        for event in events.drain() {
            assert!(event.text.len() <= 90, "{}", event.text);
            assert!(
                !event.text.contains("origin")
                    || LAB.event_kinds[usize::from(event.kind)].glyph != Glyph::PeerHit
            );
        }
    }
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
                prop_assert!(frame.story.is_some());
                let selected = Some(NodeId { kind: NodeKind::Phone, index: 0 });
                let followed = state.frame(phase, &Focus { selected, ..Focus::default() }).story;
                prop_assert!(followed.is_some_and(|story| scene.bounds.contains(story.at)));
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
