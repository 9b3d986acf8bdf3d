//! The frame, and its legend.

use edgelab_kit::contract::Settings;
use edgelab_kit::data::DataKind;
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::view::{Body, Focus, Frame, Glyph, Node, NodeId, NodeKind, legend_of};

use super::cards::Cards;
use super::journey::{ASKED, SETTLED};
use super::layout::Layout;
use super::origin::Origin;
use super::{ORIGIN, coverage, handles, narration, queue, station_id, story};
use crate::cells::rules::state::State;

pub fn legend(settings: &Settings) -> Vec<(Glyph, &'static str)> {
    let is_lone = settings.number("stations") == 1.0
        && settings.text("mobility") == "still"
        && settings.data_ref(DataKind::Aps).is_none();
    legend_of(&[
        (!is_lone, Glyph::Ap, "Station: drag to move it"),
        (true, Glyph::Request, "A request on its way"),
        (true, Glyph::Hit, if is_lone { "In the cache" } else { "Hit: served by a station" }),
        (true, Glyph::Miss, "Miss: from the origin"),
        (!is_lone && narration::plans_anew(settings), Glyph::Prefetched, "Placed by the last plan"),
    ])
}

pub fn draw(state: &State, phase: f32, focus: &Focus) -> Frame {
    let (world, served, layout) = (&*state.world, &state.served, Layout::of(&state.world));
    let (origin, cards) = (Origin::new(state, layout), Cards::new(state, focus.detail));
    let picked = focus.item.filter(|&file| file < world.config.files);
    let has_request = state.moment > 0 && picked.is_none();

    let node = |id, body: Rect| Node {
        radius: Some(body.width() / 2.0),
        half_height: Some(body.height() / 2.0),
        ..Node::new(id, body.centre(), Body::Drawn)
    };
    let mut frame = Frame::default();
    let (journey, stations) = if layout.is_lone {
        frame.nodes.push(node(station_id(0), queue::CARD));
        frame.under = queue::wires(state, layout, &origin);
        (has_request.then(|| queue::journey(state, &origin)), queue::station(state, layout, phase, picked))
    } else {
        let station = |(index, &at)| Node { at, ..node(station_id(index), cards.body(at)) };
        frame.nodes.extend((0..).zip(&world.map.stations).map(station));
        frame.handles = handles::all(state, &cards, picked);
        let is_station = |node: &NodeId| node.kind == NodeKind::Station && node.index < world.config.stations;
        frame.under =
            coverage::ground(state, &cards, layout, focus.selected.filter(is_station).map(|node| node.index));
        let journey = has_request.then(|| coverage::journey(state, &cards, &origin, layout));
        (journey, coverage::stations(state, &cards, phase, picked))
    };
    frame.nodes.push(node(ORIGIN, layout.origin));

    let holders_of = |file| {
        let mut holders = state.holders_of(file);
        for write in served.writes.iter().filter(|_| phase < SETTLED) {
            holders.retain(|&station| station != write.station || file != served.file);
            holders.extend((write.evicted == Some(file)).then_some(write.station));
        }
        holders
    };
    let is_fetched = has_request && phase >= ASKED && served.via.is_none_or(|via| !via.holds);
    let lit = picked.or(is_fetched.then_some(served.file));
    frame.under.extend(origin.draw(|file| state.area_served_by(&holders_of(file)), lit));
    frame.under.extend(journey.iter().flat_map(|journey| journey.lines(served, phase)));
    frame.story = picked.map(|file| story::of_file(state, file, layout, focus, stations.clone()));
    frame.over = stations;
    frame.over.extend(journey.iter().flat_map(|journey| journey.things(served, phase)));
    frame
}
