//! What the picture shows.

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::Model;
use edgelab_kit::data::Data;
use edgelab_kit::view::{Events, Figure, Focus, Frame, Length, NodeId, NodeKind, Section, Tile};

use super::scenario;
use crate::backbone::{LAB, build};

fn model_at(settings: &Settings, scheme: &str, moment: u64) -> Box<dyn Model> {
    let mut model = build(settings, 1, &Data::default(), &mut |_, _| ()).unwrap().start(scheme);
    model.advance(moment, &mut Events::ignored());
    model
}

/// Those on a node's card, in the order drawn.
fn tiles_of(frame: &Frame, id: NodeId) -> Vec<Tile> {
    let node = frame.nodes.iter().find(|node| node.id == id).unwrap();
    let card =
        edgelab_kit::math::geometry::Rect::centred(node.at, node.radius.unwrap(), node.half_height.unwrap());
    let on_card = |figure: &Figure| match *figure {
        Figure::Tile { rect, tile } if card.contains(rect.centre()) => Some(tile),
        _ => None,
    };
    frame.under.iter().filter_map(on_card).collect()
}

#[test]
fn a_full_cache_of_five_shows_five_objects_in_the_inspectors_order() {
    let settings = scenario("backbone-pair", &[("ap_cache", "5"), ("router_cache", "5")]);
    for scheme in ["lru", "greedy", "ica", "popular"] {
        for moment in 80..100 {
            let model = model_at(&settings, scheme, moment);
            let frame = model.frame(1.0, &Focus::default());
            for id in [NodeId::ap(0), NodeId::ap(1)] {
                let Section::Items { items, .. } = &model.describe(id).sections[0] else { panic!() };
                let drawn: Vec<_> = tiles_of(&frame, id).iter().map(|tile| tile.content).collect();
                assert_eq!(
                    drawn,
                    items.iter().map(|item| Some(item.id)).collect::<Vec<_>>(),
                    "{scheme} at {moment}"
                );
            }
            let router = tiles_of(&frame, NodeId { kind: NodeKind::Router, index: 0 });
            assert!(router.len() == 5 && !router.contains(&Tile::FREE));
        }
    }
}

#[test]
fn it_opens_where_lru_holds_more_duplicates_and_asks_the_origin_more() {
    let settings = scenario(LAB.presets[0].key, &[]);
    let [lru, greedy] = ["lru", "greedy"].map(|scheme| {
        let model = model_at(&settings, scheme, (LAB.opening_moment)(&settings));
        let frame = model.frame(1.0, &Focus::default());
        let duplicates = |index| {
            let [ap, router] =
                [NodeKind::Ap, NodeKind::Router].map(|kind| tiles_of(&frame, NodeId { kind, index }));
            ap.iter().filter(|tile| router.contains(tile)).count()
        };
        (duplicates(0) + duplicates(1), model.measurements()[3].unwrap())
    });
    assert!(lru.0 >= greedy.0 + 3 && lru.1 > 1.4 * greedy.1, "{lru:?} against {greedy:?}");
}

#[test]
fn the_classrooms_lettering_is_large() {
    let settings = scenario(LAB.presets[0].key, &[]);
    let bounds = build(&settings, 1, &Data::default(), &mut |_, _| ()).unwrap().scene().bounds;
    let frame = model_at(&settings, "lru", 50).frame(1.0, &Focus::default());
    for figure in frame.under.iter().chain(&frame.over) {
        if let Figure::Text { text, height: Length::Map(height), .. } = figure {
            assert!(*height >= 0.045 * bounds.height(), "{text}");
        }
    }
}

#[test]
fn a_followed_object_is_found_in_every_cache_that_holds_it() {
    let model = model_at(&scenario("backbone-pair", &[]), "lru", 50);
    for object in 0..10 {
        let frame = model.frame(1.0, &Focus { item: Some(object), ..Focus::default() });
        let caches = frame.nodes.iter().map(|node| node.id).filter(|id| id.kind != NodeKind::Phone);
        let holders: Vec<_> = caches.filter(|&id| tiles_of(&frame, id).iter().any(|tile| tile.lit)).collect();
        assert_eq!(frame.story.unwrap().cast, holders);
    }
}

#[test]
fn a_lone_cache_has_no_routers_or_unknown_objects_in_its_legend_or_caption() {
    let lone =
        scenario("backbone-small", &[("schemes", "lru"), ("ring_routers", "1"), ("router_cache", "0")]);
    let words = |settings: &Settings| {
        let caption = build(settings, 1, &Data::default(), &mut |_, _| ()).unwrap().scene().caption;
        format!("{caption} {:?}", (LAB.legend)(settings))
    };
    for word in ["router", "Unknown"] {
        assert!(
            !words(&lone).contains(word) && words(&scenario("backbone-small", &[])).contains(word),
            "{word}"
        );
    }
}
