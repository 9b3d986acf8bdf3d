//! These two lessons' scenes show what their texts say.

use edgelab_kit::contract::model::Model;
use edgelab_kit::view::{Events, Figure, Focus, Frame, Holding, NodeId, NodeKind, Section};
use edgelab_lessons::Scene;
use edgelab_sim::Data;
use edgelab_sim::runner::build_world;

use crate::built_in;

fn scene(lesson: &str, title: &str) -> Scene {
    let (_, lesson) = built_in().find(|(key, _)| *key == lesson).unwrap();
    lesson.scenes.into_iter().find(|scene| scene.title == title).unwrap()
}

fn frame(scene: &Scene, model: &dyn Model) -> Frame {
    model.frame(1.0, &Focus { selected: scene.view.selected, ..Focus::default() })
}

/// The frames before and after a scene's steps, and the event that each step stops at.
fn walk(scene: &Scene) -> (Frame, Vec<String>, Frame) {
    let world = build_world(&scene.scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
    let (mut model, mut moment) = (world.start(&scene.scenario.schemes()[0]), scene.view.moment.unwrap());
    model.advance(moment, &mut Events::ignored());
    let (before, mut told, mut events) =
        (frame(scene, &*model), Vec::new(), Events::listening(scene.view.selected));
    while told.len() < scene.steps.into() {
        moment += 1;
        model.advance(moment, &mut events);
        let shown = events.drain().filter(|event| {
            let kind = scene.scenario.lab().event_kinds[usize::from(event.kind)].key;
            (scene.events.is_empty() || scene.events.iter().any(|key| key == kind))
                && scene.view.selected.is_none_or(|node| event.nodes.contains(&node))
        });
        told.extend(shown.last().map(|event| event.text));
    }
    (before, told, frame(scene, &*model))
}

/// One scheme at the end of the run that answers the scene's question.
fn revealed(scene: &Scene, scheme: &str) -> Box<dyn Model> {
    let scenario = scene.question.as_ref().unwrap().answering(&scene.scenario).unwrap();
    let world = build_world(&scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
    let (end, mut model) = (world.clock().end, world.start(scheme));
    model.advance(end, &mut Events::ignored());
    model
}

fn held(model: &dyn Model, kind: NodeKind, index: u32) -> Vec<u32> {
    let Section::Items { items, .. } = &model.describe(NodeId { kind, index }).sections[0] else { panic!() };
    let mut numbers: Vec<u32> = items.iter().map(|item| item.id + 1).collect();
    numbers.sort_unstable();
    numbers
}

fn duplicates(frame: &Frame) -> u32 {
    let count = |figure: &Figure| match figure {
        Figure::Text { text, .. } => text.split_once(" duplicate")?.0.parse::<u32>().ok(),
        _ => None,
    };
    frame.under.iter().filter_map(count).sum()
}

#[test]
fn backbone_walks_through_each_source_then_duplicates_then_a_choice_by_benefit() {
    let (_, told, _) = walk(&scene("backbone", "Caches behind the cache"));
    for (text, source) in told.iter().zip(["from AP", "from Router", "from the origin"]) {
        assert!(text.contains(source), "{told:?}");
    }
    assert!(duplicates(&walk(&scene("backbone", "Second copies")).0) >= 6);

    let (before, told, _) = walk(&scene("backbone", "Benefit"));
    assert_eq!(told, ["Phone 3 gets object 4 from the origin in 57 ms, and AP 2 evicts 2 to keep it."]);
    let on_the_right = before.nodes.iter().find(|node| node.id == NodeId::ap(1)).unwrap().at.x - 110.0;
    let joins_object_2 = |figure: &Figure| matches!(figure, Figure::Line { points, tone: edgelab_kit::view::Tone::Content(1), .. } if points[0].x > on_the_right);
    assert!(before.under.iter().any(joins_object_2));
}

#[test]
fn backbones_answers_end_on_their_causes() {
    let control = revealed(&scene("backbone", "The control"), "popular");
    for index in [0, 1] {
        assert_eq!(held(&*control, NodeKind::Ap, index), [1, 2, 3, 4]);
        assert!(held(&*control, NodeKind::Router, index).iter().all(|&number| number > 4));
    }
    let adversary = scene("backbone", "When knowing pays");
    let ends =
        ["popular", "greedy"].map(|scheme| duplicates(&frame(&adversary, &*revealed(&adversary, scheme))));
    assert_eq!(ends, [8, 0]);

    let hashed = revealed(&scene("backbone", "Let the routers share"), "lru");
    for (index, remainder) in [(0, 1), (1, 0)] {
        assert!(held(&*hashed, NodeKind::Router, index).iter().all(|number| number % 2 == remainder));
    }
}

#[test]
fn a_waiting_phone_is_served_by_a_holder_and_another_runs_out_of_time() {
    let (before, told, _) = walk(&scene("opportunistic", "Worth the wait"));
    let story = before.story.unwrap();
    assert!(story.caption.starts_with("It wants video 3, held by") && story.strips[1].label == "Phone 1");
    assert_eq!(told, ["Phone 1 starts to send video 3 to Phone 3.", "Phone 3 gets video 3 from Phone 1."]);

    let (_, told, after) = walk(&scene("opportunistic", "Out of time"));
    assert_eq!(told, ["Phone 4 runs out of time for video 5, and takes 3G."]);
    assert_eq!(after.story.unwrap().caption, "Time is up, so video 5 comes by 3G.");
}

#[test]
fn a_phone_is_pushed_two_videos_and_later_wants_one() {
    let (before, told, after) = walk(&scene("opportunistic", "Pushing"));
    assert_eq!(
        told[..2],
        ["AP 1 pushes video 1 to Phone 6, unasked.", "AP 1 pushes video 5 to Phone 6, unasked."]
    );
    assert_eq!(told[3], "Phone 6 finds video 5 in its own cache, where an AP pushed it.");
    let pushed = |frame: Frame| {
        frame.story.unwrap().strips[0].tiles.iter().filter(|tile| tile.holding == Holding::Ahead).count()
    };
    assert_eq!([pushed(before), pushed(after)], [0, 2]);
}
