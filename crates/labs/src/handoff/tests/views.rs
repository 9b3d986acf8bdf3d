//! Frames, stories and events.

use std::collections::BTreeSet;

use edgelab_kit::contract::model::{Model, World};
use edgelab_kit::view::{Events, Figure, Focus, Holding, NodeId, NodeKind, Tile};

use super::{assert_near, ended, scenario, start};
use crate::handoff::LAB;
use crate::handoff::rules::LEAVES;
use crate::handoff::rules::state::State;
use crate::handoff::show::picture::layout;

const CLASSROOM: &str = "mobiles=24 total_cache=32 gamma=0.1 handoffs=2000";

fn opened(scheme: &str) -> State {
    let mut state = start(scheme, CLASSROOM);
    state.advance((LAB.opening_moment)(&scenario(CLASSROOM).unwrap()), &mut Events::ignored());
    state
}

fn slots(state: &State, leaf: usize) -> Vec<Tile> {
    let inside = |figure| match figure {
        Figure::Tile { rect, tile } if layout::slots(leaf).contains(rect.centre()) => Some(tile),
        _ => None,
    };
    state.frame(1.0, &Focus::default()).under.into_iter().filter_map(inside).collect()
}

#[test]
fn at_the_opening_naive_holds_the_same_everywhere_and_prices_sort_by_colour() {
    let (naive, priced) = (opened("naive"), opened("epc"));
    assert!((0..LEAVES).all(|leaf| slots(&naive, leaf) == slots(&naive, 0)));
    let held = (0..LEAVES).flat_map(|leaf| slots(&priced, leaf).into_iter().map(move |tile| (leaf, tile)));
    let at_home: Vec<bool> = held.filter_map(|(leaf, tile)| Some(tile.content? as usize == leaf)).collect();
    assert!(3 * at_home.iter().filter(|&&is| is).count() > 2 * at_home.len());
    assert!((0..LEAVES).any(|leaf| slots(&priced, leaf).iter().any(|tile| tile.holding == Holding::Ahead)));
}

#[test]
fn a_full_cache_has_a_tile_for_each_slot_and_no_more() {
    let tiles = slots(&ended("naive", "mobiles=5 total_cache=40 handoffs=9"), 0);
    assert_eq!(tiles.iter().map(|tile| tile.item.is_some()).collect::<Vec<_>>(), [true; 5]);
}

#[test]
fn the_traffic_agrees_with_the_metrics_and_naive_wastes_seven_copies_in_eight() {
    let state = ended("epc", "handoffs=500 mid_share=0.25 max_size=3");
    let shares = state.tally.traffic[0].in_all().shares().unwrap();
    shares
        .iter()
        .zip(&state.measurements()[2..])
        .for_each(|(share, metric)| assert_near(*share, metric.unwrap(), 1e-12));
    assert_eq!(ended("naive", CLASSROOM).tally.traffic[0].wasted(), Some(7.0 / 8.0));
}

#[test]
fn a_selected_mobile_stays_itself_from_before_it_arrives_until_after_it_has_left() {
    let mut state = start("epc", "mobiles=4 total_cache=16 handoffs=60");
    let selected = Some(NodeId::mobile(9));
    let mut captions = Vec::new();
    for moment in 0..=state.world.clock().end {
        state.advance(moment, &mut Events::ignored());
        captions.push(state.frame(1.0, &Focus { selected, ..Focus::default() }).story.unwrap().caption);
    }
    captions.dedup_by(|a, b| a[..14] == b[..14] || (a.starts_with("Likely") && b.starts_with("Likely")));
    let expected =
        ["Mobile 10 arrives only at handoff 6.", "Likely next", "Mobile 10 moves to", "Mobile 10 left for"];
    assert_eq!(captions.len(), expected.len(), "{captions:?}");
    assert!(captions.iter().zip(expected).all(|(caption, start)| caption.starts_with(start)), "{captions:?}");
}

#[test]
fn every_mobile_has_its_own_number_and_the_first_keep_that_of_their_seat() {
    let world = start("naive", "topology=internet neighbourhoods=3 mobiles=5 handoffs=7").world;
    let mut numbers = BTreeSet::new();
    for (neighbourhood, serial) in (0..3).flat_map(|index| (0..12).map(move |serial| (index, serial))) {
        let id = world.mobile_id(neighbourhood, serial);
        assert!(id.is_in(&world.census()) && numbers.insert(id.index));
        assert_eq!(world.locate(id), (neighbourhood, serial));
    }
    assert_eq!(world.locate(NodeId { kind: NodeKind::Mobile, index: 2 * 5 + 3 }), (2, 3));
}

#[test]
fn an_event_is_one_short_line_without_a_formula() {
    for (scheme, settings) in [("epc", "mid_share=0.25"), ("naive", ""), ("optimal", "partial=linear")] {
        let (mut state, mut events) =
            (start(scheme, &format!("{CLASSROOM} {settings}")), Events::listening(None));
        state.advance(900, &mut events);
        for event in events.drain() {
            assert!(event.text.len() <= 90 && !event.text.contains(['×', '=']), "{}", event.text);
        }
    }
}
