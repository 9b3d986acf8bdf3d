//! What the texts of the basics and cells lessons promise, against their runs.

use edgelab_kit::view::{Events, Focus};
use edgelab_lessons::Scene;
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Scenario, run};

use crate::built_in;

fn scene(lesson: &str, title: &str) -> Scene {
    let (_, lesson) = built_in().find(|(key, _)| *key == lesson).unwrap();
    lesson.scenes.into_iter().find(|scene| scene.title == title).unwrap()
}

/// The event at the scene's moment and those of its steps, and then the caption of the file that it follows.
fn told(scene: &Scene, scheme: &str) -> Vec<String> {
    let world = build_world(&scene.scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
    let (mut model, mut events, moment) =
        (world.start(scheme), Events::listening(None), scene.view.moment.unwrap());
    model.advance(moment - 1, &mut Events::ignored());
    model.advance(moment + u64::from(scene.steps), &mut events);
    let story = model.frame(1.0, &Focus { item: scene.view.item, ..Focus::default() }).story;
    events.drain().map(|event| event.in_full()).chain(story.map(|story| story.caption)).collect()
}

#[track_caller]
fn assert_told(scene: &Scene, scheme: &str, parts: &[&str]) {
    let told = told(scene, scheme);
    assert!(
        told.len() == parts.len() && told.iter().zip(parts).all(|(text, part)| text.contains(part)),
        "{told:#?}"
    );
}

fn mean(scenario: &Scenario, scheme: &str, metric: &str) -> f64 {
    run(scenario, &Data::default()).unwrap().metric(scheme, metric).unwrap().mean
}

#[test]
fn the_basics_walk_through_a_miss_a_hit_on_that_file_and_evictions() {
    assert_told(
        &scene("basics", "A miss"),
        "lru",
        &["Miss: file 1 comes from the origin, 100 ms. The cache keeps a copy."],
    );
    assert_told(&scene("basics", "A hit"), "lru", &["Hit: the cache has file 1, 10 ms."]);
    let evictions =
        ["evicts file 9", "evicts file 4", "evicts file 6", "Hit: the cache has file 1", "evicts file 7"];
    assert_told(&scene("basics", "An eviction"), "lru", &evictions);
}

#[test]
fn one_request_misses_at_four_like_stations_and_hits_among_unlike_ones() {
    let alike = scene("cells", "Several stations in reach");
    assert_eq!(told(&alike, "popular")[0].matches("lacks it").count(), 4);
    assert_told(&alike, "popular", &["Miss: file 5"]);
    assert_told(&scene("cells", "Different files"), "femto", &["has file 5"]);
    let followed = scene("cells", "Where a file can be had");
    assert_told(&followed, "popular", &["Miss", "100% of the area, from 6 stations"]);
    assert_told(&followed, "femto", &["Hit", "88% of the area, from 3 stations"]);
    assert_told(&scene("cells", "Without a planner"), "multi-lru-all", &["3 stations keep a copy"]);
    assert_told(&scene("cells", "Without a planner"), "multi-lru-one", &["evicts file"]);
}

#[test]
fn the_planner_can_be_beaten_by_hand_and_wins_again_when_demand_changes_slowly() {
    let placement = "1: 1 4 5; 2: 2 3 8; 3: 1 4 5; 4: 1 2 3; 5: 4 6 7; 6: 1 2 3";
    let by_hand = scene("cells", "Beat the planner").scenario.with([("placement", placement)]).unwrap();
    assert!(mean(&by_hand, "by-hand", "expected_hit_ratio") > mean(&by_hand, "femto", "expected_hit_ratio"));
    let slow = scene("cells", "When demand changes").scenario.with([("shift_requests", "2000")]).unwrap();
    assert!(mean(&slow, "femto", "hit_ratio") > mean(&slow, "multi-lru-one", "hit_ratio"));
}
