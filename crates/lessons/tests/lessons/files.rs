//! Lesson files and links. Those in tests/frozen never change: a new version adds its own beside them.

use edgelab_lessons::{Guess, Lesson, Pointer};
use edgelab_sim::Scenario;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::built_in;

const FILE: &str = include_str!("../frozen/lesson-v1.json");

#[test]
fn a_file_and_a_link_of_version_1_open_whole() {
    let lesson = Lesson::from_json(FILE).unwrap();
    assert_eq!(Lesson::from_link(include_str!("../frozen/lesson-link-v1.txt")).unwrap(), lesson);
    assert_eq!((&*lesson.title, &*lesson.summary), ("Week 3", "Prices & <caches>"));
    let [first, second, third] = &lesson.scenes[..] else { panic!("it has three scenes") };
    assert_eq!((&*first.title, &*first.note), ("Look", "Two lines,\nand {{mobiles}} mobiles."));
    assert_eq!(
        (first.view.moment, first.point, &*first.chart),
        (Some(30), Some(Pointer::Chart), "Gain so far")
    );
    assert_eq!((first.scenario.get("total_cache").unwrap(), first.hidden_kinds()), ("72".into(), 0b111010));
    assert_eq!(second.scenario, first.scenario.with([("seed", "7"), ("skew", "skd90")]).unwrap());
    assert_eq!((first.steps, third.scenario.model(), third.arena, third.plays), (2, "streaming", true, true));
    let guesses: Vec<Guess> =
        lesson.scenes.iter().map(|scene| scene.question.clone().unwrap().guess).collect();
    let range = Guess::Range { scheme: "epc".into(), bounds: vec![0.25, 0.5] };
    let change = Guess::Change { scheme: "priced".into(), settings: vec![("zipf".into(), "1.2".into())] };
    assert_eq!(guesses, [Guess::Lowest, range, change]);
    assert_eq!(second.question.as_ref().unwrap().explain, "It is {{epc.gain}}.");
}

#[test]
fn every_built_in_lesson_round_trips_and_its_copy_names_no_preset() {
    for (key, lesson) in built_in() {
        assert!(Lesson::is_in(&lesson.to_json()) && !lesson.to_json().contains("\"preset\""), "{key}");
        assert_eq!(Lesson::from_json(&lesson.to_json()).unwrap(), lesson);
        assert_eq!(Lesson::from_link(&(lesson.to_link().unwrap() + "&scene=2")).unwrap(), lesson);
    }
    assert!(!Lesson::is_in(&Scenario::preset("ran").unwrap().to_json()));
}

#[test]
fn a_fault_is_named_with_its_scene() {
    let asking = |question: Value| json!({ "question": question });
    let cases = [
        (json!({ "notes": "x" }), "scene 2: unknown field `notes`"),
        (json!({ "set": { "zpf": 1 } }), "Did you mean `zipf`?"),
        (json!({ "preset": "ran", "scenario": {} }), "both `preset` and `scenario`"),
        (json!({ "events": ["hits"] }), "unknown kind of event `hits`"),
        (json!({ "point": "moon" }), "unknown variant `moon`"),
        (json!(3), "expected a scene"),
        (asking(json!({ "metric": "speed", "best": "lowest" })), "unknown metric `speed`"),
        (asking(json!({ "metric": "hops", "best": "most" })), "highest, lowest"),
        (asking(json!({ "metric": "hops" })), "a question needs `best`"),
        (asking(json!({ "metric": "hops", "scheme": "direct", "bounds": [1] })), "unknown scheme `direct`"),
        (
            asking(json!({ "metric": "hops", "scheme": "filtration", "bounds": [2, 1] })),
            "each above the last",
        ),
        (asking(json!({ "metric": "hops", "scheme": "filtration", "change": {} })), "must change a setting"),
        (asking(json!({ "metric": "hops", "scheme": "filtration", "change": { "eta": 7 } })), "`eta`"),
    ];
    for (scene, expected) in cases {
        let fault = Lesson::from_json(&json!({ "scenes": [{ "preset": "ran-small" }, scene] }).to_string());
        assert!(fault.as_ref().unwrap_err().contains(expected), "{fault:?}");
    }
    assert!(Lesson::from_json(r#"{"scenes": [{}]}"#).unwrap_err().contains("first scene needs"));
    assert!(Lesson::from_json(r#"{"version": 2, "acts": []}"#).unwrap_err().contains("newer EdgeLab"));
}

#[test]
fn a_lesson_too_long_for_a_link_says_so() {
    let lesson = Lesson { summary: "x".repeat(70_000), ..Lesson::default() };
    assert!(lesson.to_link().unwrap_err().contains("Save it as a file"));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn scenes_in_any_order_with_any_notes_round_trip(picks in prop::collection::vec((any::<prop::sample::Index>(), ".*"), 0..6)) {
        let all: Vec<_> = Lesson::from_json(FILE).unwrap().scenes;
        let scenes = picks.into_iter().map(|(pick, note)| edgelab_lessons::Scene { note, ..pick.get(&all).clone() });
        let lesson = Lesson { scenes: scenes.collect(), ..Lesson::default() };
        prop_assert_eq!(&Lesson::from_json(&lesson.to_json()).unwrap(), &lesson);
        prop_assert_eq!(Lesson::from_link(&lesson.to_link().unwrap()).unwrap(), lesson);
    }

    #[test]
    fn a_changed_file_gives_a_lesson_or_a_message(place: prop::sample::Index, byte in 0u8..128) {
        let mut bytes = FILE.as_bytes().to_vec();
        bytes[place.index(FILE.len())] = byte;
        match Lesson::from_json(&String::from_utf8_lossy(&bytes)) {
            Ok(lesson) => prop_assert_eq!(Lesson::from_json(&lesson.to_json()).unwrap(), lesson),
            Err(message) => prop_assert!(message.ends_with(['.', '?'])),
        }
    }
}
