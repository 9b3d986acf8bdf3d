//! What the pictures say.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::Model;
use edgelab_kit::data::Data;
use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Events, Figure, Focus, Frame};
use proptest::prelude::*;

use super::properties::scenarios;
use super::{all_schemes, contents, small, start, world_of};
use crate::cells::build;
use crate::testing::{assert_near, scenario, seeded};

pub fn assert_shows(settings: &Settings, data: &Data) {
    let world = build(settings, 1, data, &mut |_, _| ()).unwrap();
    let scene = world.scene();
    for scheme in all_schemes() {
        let mut model = Arc::clone(&world).start(scheme);
        for (moment, phase, item) in [(0, 1.0, None), (1, 0.3, Some(0)), (100, 0.5, None), (101, 0.9, None)] {
            model.advance(scene.clock.end.min(moment), &mut Events::ignored());
            let frame = model.frame(phase, &Focus { item, ..Focus::default() });
            assert!(
                frame.nodes.iter().all(|node| node.id.is_in(&scene.census) && scene.bounds.contains(node.at))
            );
            assert_eq!(frame.story.is_some(), item.is_some());
            for figure in frame.under.iter().chain(&frame.over) {
                let points = match figure {
                    Figure::Line { points, .. } | Figure::Area { points, .. } => points.clone(),
                    Figure::Tile { rect, .. } => vec![rect.min, rect.max],
                    _ => continue,
                };
                assert!(points.iter().all(|at| at.x.is_finite() && at.y.is_finite()), "{scheme}: {figure:?}");
            }
            for node in [&frame.nodes[0], frame.nodes.last().unwrap()] {
                assert_eq!(model.describe(node.id).title, node.id.to_string());
            }
            assert!(!model.charts().is_empty());
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_scenario_can_be_shown(settings in scenarios()) {
        assert_shows(&settings, &Data::default());
    }
}

fn picking(model: &dyn Model, file: u32) -> Frame {
    model.frame(1.0, &Focus { item: Some(file), ..Focus::default() })
}

#[test]
fn the_area_that_lights_up_is_the_one_in_which_the_file_can_be_had() {
    // No two of these areas overlap: the discs are small, or only the nearest station is asked.
    for (settings, scheme) in [("overlap=0.7", "femto"), ("edges=joined layout=random overlap=2", "lru")] {
        let world = small(settings);
        let mut state = start(&world, scheme);
        state.advance(200, &mut Events::ignored());
        let surface = |figure: &Figure| match figure {
            Figure::Area { points, .. } => {
                points.windows(2).map(|p| p[0].x * p[1].y - p[1].x * p[0].y).sum::<f32>() / 2.0
            }
            _ => 0.0,
        };
        let lit: f32 = picking(&state, 0).story.unwrap().under.iter().map(surface).sum();
        let served = state.area_served_by(&state.holders_of(0));
        assert!(served > 0.2);
        assert_near((lit / world.map.area.width() / world.map.area.height()).into(), served, 0.01);
    }
}

#[test]
fn handles_move_a_station_and_place_a_file() {
    let settings = scenario("cells-by-hand", "").unwrap();
    let frame = picking(&start(&Arc::new(world_of(&settings)), "by-hand"), 6);
    let edited = |index: usize, at| {
        let handle = &frame.handles[index];
        let value = handle.edited(&settings.get(&handle.key).unwrap(), at);
        Arc::new(world_of(&settings.with([(&*handle.key, &*value)]).unwrap()))
    };
    assert!(
        frame.handles[0].is_dragged() && frame.handles[0].rect.centre().distance(frame.nodes[0].at) < 0.01
    );
    assert_eq!(edited(0, Point::new(-0.2, 30.4)).map.stations[0], Point::new(0.0, 30.0));
    assert_eq!(contents(&start(&edited(2, Point::default()), "by-hand"))[..2], [[0, 2, 6], [0, 1, 2]]);
    assert!(picking(&start(&small(""), "femto"), 6).handles.iter().all(|handle| handle.is_dragged()));
}

#[test]
fn the_notes_name_what_is_odd_about_a_world() {
    for (words, note) in [
        ("overlap=0", "reach next to nobody: 6"),
        ("cache=12", "room for the whole catalogue"),
        ("demand=shifting period=4000", "hold nothing"),
        ("placement=7:1", "is left out"),
        ("placement=1:13", "is left out"),
    ] {
        let world =
            build(&scenario("cells-small", words).unwrap(), 1, &Data::default(), &mut |_, _| ()).unwrap();
        assert!(matches!(&world.notes()[..], [only] if only.contains(note)), "{words}: {:?}", world.notes());
    }
}
