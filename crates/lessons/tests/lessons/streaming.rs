//! The streaming lesson's pictures show what their texts promise.

use edgelab_kit::view::{Focus, Holding, Story};
use edgelab_lessons::Scene;
use edgelab_sim::Data;
use edgelab_sim::live::{Filter, Playback, Status};
use edgelab_sim::runner::build_world;

use crate::built_in;

fn scene(title: &str) -> Scene {
    let (_, lesson) = built_in().find(|(key, _)| *key == "streaming").unwrap();
    lesson.scenes.into_iter().find(|scene| scene.title == title).unwrap()
}

fn arrive(playback: &mut Playback) {
    while let Status::Working(_) = playback.work().unwrap() {}
}

fn opened(scene: &Scene) -> Playback {
    let world = build_world(&scene.scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
    let mut playback = Playback::new(world, scene.scenario.schemes());
    playback.filter = Filter { hidden_kinds: scene.hidden_kinds(), node: scene.view.selected };
    playback.seek(scene.view.moment.unwrap());
    arrive(&mut playback);
    playback
}

/// Each of the scene's steps: the key of its event, and the picture's story.
fn walk(title: &str) -> [(&'static str, Story); 3] {
    let scene = scene(title);
    let (mut playback, focus) = (opened(&scene), Focus { selected: scene.view.selected, ..Focus::default() });
    let step = |_| {
        playback.step();
        arrive(&mut playback);
        let kind = usize::from(playback.log().next().unwrap().event.kind);
        (scene.scenario.lab().event_kinds[kind].key, playback.models()[0].frame(0.0, &focus).story.unwrap())
    };
    (0..scene.steps).map(step).collect::<Vec<_>>().try_into().unwrap()
}

fn has(story: &Story, ap: &str, holding: Holding) -> bool {
    story
        .strips
        .iter()
        .filter(|strip| strip.label == ap)
        .flat_map(|strip| &strip.tiles)
        .any(|tile| tile.holding == holding)
}

#[test]
fn the_taxi_goes_where_it_was_expected_and_finds_its_chunk_waiting() {
    let [(first, planned), (second, _), (third, served)] = walk("Following one taxi");
    assert_eq!([first, second, third], ["prefetch", "handoff", "buffer-hit"]);
    let likeliest = &planned.strips[2].label;
    assert!(has(&planned, likeliest, Holding::Ahead));
    assert_eq!(served.strips[1].label, *likeliest);
    assert!(served.caption.contains(&format!("was waiting at {likeliest}")), "{}", served.caption);
}

#[test]
fn a_wrong_guess_ends_in_a_miss_beside_wasted_chunks() {
    let [(first, planned), (second, _), (third, served)] = walk("A wrong guess");
    assert_eq!([first, second, third], ["prefetch", "handoff", "miss"]);
    let likeliest = &planned.strips[2].label;
    assert_ne!(served.strips[1].label, *likeliest);
    assert!(has(&served, likeliest, Holding::Unused));
}

#[test]
fn on_the_ring_the_first_video_has_just_stalled_and_the_second_has_not() {
    let playback = opened(&scene("Have it waiting"));
    let pauses =
        |scheme: usize| playback.models()[scheme].frame(0.0, &Focus::default()).player.unwrap().pauses.len();
    assert!(pauses(0) > 10);
    assert_eq!(pauses(1), 0);
}
