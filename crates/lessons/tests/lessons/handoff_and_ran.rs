//! What the scenes of two lessons promise is what their pictures show.

use edgelab_kit::contract::model::Model;
use edgelab_kit::view::{Events, Figure, Focus};
use edgelab_sim::Data;
use edgelab_sim::runner::build_world;

use crate::built_in;

/// One scheme's pane of a scene.
struct Pane {
    model: Box<dyn Model>,
    moment: u64,
    steps: u8,
}

impl Pane {
    /// `scene` counts from 1.
    fn open(lesson: &str, scene: usize, scheme: &str) -> Self {
        let scene = built_in().find(|own| own.0 == lesson).unwrap().1.scenes.swap_remove(scene - 1);
        assert!(scene.scenario.schemes().iter().any(|shown| shown == scheme));
        let world = build_world(&scene.scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
        let (mut model, moment) = (world.start(scheme), scene.view.moment.unwrap());
        model.advance(moment, &mut Events::ignored());
        Self { model, moment, steps: scene.steps }
    }

    /// Goes to the next event, and gives its sentence.
    fn step(&mut self) -> String {
        let mut events = Events::listening(None);
        self.steps -= 1;
        loop {
            self.moment += 1;
            self.model.advance(self.moment, &mut events);
            if let Some(event) = events.drain().last() {
                return event.text;
            }
        }
    }

    #[track_caller]
    fn assert_shows(&self, wanted: &[&str]) {
        let frame = self.model.frame(1.0, &Focus::default());
        let label = |figure| if let Figure::Text { text, .. } = figure { Some(text) } else { None };
        let labels: Vec<String> = frame.under.into_iter().chain(frame.over).filter_map(label).collect();
        assert!(wanted.iter().all(|wanted| labels.iter().any(|label| label == wanted)), "{labels:?}");
    }
}

#[test]
fn the_first_bidder_finds_its_object_and_the_second_goes_elsewhere() {
    let mut pane = Pane::open("handoff", 3, "epc");
    for (sentence, labels) in [
        ("Mobile 1054 arrives.", &["rises"][..]),
        ("Mobile 1054's bid wins a slot at AP 8.", &["stores", "low"]),
        ("Mobile 1054 moves to AP 8, and finds its object there.", &["hit"]),
        ("Mobile 1055 arrives.", &["rises"]),
        ("Mobile 1055's bid wins a slot at AP 1.", &["stores"]),
        ("Mobile 1055 moves to AP 2, and must wait for the origin.", &["miss", "waste"]),
    ] {
        let told = pane.step();
        assert!(told.starts_with(sentence), "{told}");
        pane.assert_shows(labels);
    }
    assert_eq!(pane.steps, 0);
}

#[test]
fn the_mid_cache_is_drawn_at_work_before_the_question() {
    Pane::open("handoff", 6, "epc").assert_shows(&["Mid cache", "stores"]);
}

#[test]
fn a_lone_station_serves_a_and_asks_the_origin_for_b() {
    let mut pane = Pane::open("ran", 1, "non-coordinated");
    assert!(pane.step().ends_with("content a: Station 3 has it."));
    assert!(pane.step().ends_with("content b: no station has it, so the origin is asked."));
    pane.assert_shows(&["1 sent"]);
    assert!(pane.step().contains("gets content b from the origin") && pane.steps == 0);
}

#[test]
fn the_scene_on_uplinks_draws_a_busy_one() {
    Pane::open("ran", 3, "coordinated").assert_shows(&["uplink busy", "1 refused", "2 sent", "1 sent"]);
}

#[test]
fn pending_tables_end_on_four_sent_against_one() {
    for (scheme, labels) in [("coordinated", ["4 sent", "3 refused"]), ("filtration", ["1 sent", "×4"])] {
        let mut pane = Pane::open("ran", 4, scheme);
        while pane.steps > 0 {
            assert!(pane.step().contains("wants content a"));
        }
        pane.assert_shows(&labels);
    }
}
