//! All that is known about a station, or the origin.

use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{
    Glyph, Inspection, Item, NodeId, NodeKind, Row, Section, percent, plural, significant,
};

use super::{origin, station_id};
use crate::cells::rules::state::State;
use crate::cells::rules::store::Store;

const FILES_LISTED: usize = 60;
const ROWS: usize = 20;

pub fn describe(state: &State, node: NodeId) -> Inspection {
    let (summary, sections) = match node.kind {
        NodeKind::Station => station(state, node.index),
        _ => catalogue(state),
    };
    Inspection { title: node.to_string(), summary, sections }
}

fn station(state: &State, station: u32) -> (String, Vec<Section>) {
    let (world, store, zones) = (&*state.world, &state.stores[station as usize], state.world.zones());
    let files = store.files();
    let summary = format!(
        "It holds {} of {}, and reaches {:.0} m: {} of the area.",
        files.len(),
        plural(world.config.cache as usize, "file"),
        world.map.radius,
        percent(zones.reached_by(&[station]))
    );
    let item = |&file: &u32| {
        let score = if let Store::Leading(leader) = store { leader.score(file) } else { None };
        let detail = score.map(|score| format!("count and noise {score:.1}")).unwrap_or_default();
        Item {
            id: file,
            label: format!("File {}", file + 1),
            detail,
            glyph: Glyph::Cached,
            content: Some(file),
        }
    };
    let note =
        if matches!(store, Store::Placed { .. }) { "Placed in advance." } else { "The last leaves next." };
    let mut sections = vec![Section::items("Cache", note, FILES_LISTED, files.len(), files.iter().map(item))];
    if let Store::Replacing(cache) = store {
        sections.extend(cache.own_sections());
    }
    sections.extend(state.placer.as_ref().and_then(|placer| placer.memory()));

    let mut neighbours = zones.overlaps(station);
    neighbours.order_by(|a, b| b.1.total_cmp(&a.1));
    let row = |&(other, share): &(u32, f64)| {
        let alike = files.iter().filter(|&&file| state.stores[other as usize].holds(file)).count();
        let node = station_id(other);
        Row { cells: vec![node.to_string(), percent(share), alike.to_string()], node: Some(node) }
    };
    if !neighbours.is_empty() {
        let note = "How much of this station's area each also reaches, and how many files both hold.";
        let head = ["Neighbour", "Shared area", "Same files"];
        sections.push(Section::table("Neighbours", note, &head, neighbours.iter().take(ROWS).map(row)));
    }
    (summary, sections)
}

fn catalogue(state: &State) -> (String, Vec<Section>) {
    let row = |(file, share): (u32, f64)| {
        let holders = state.holders_of(file);
        let (share, area) =
            (format!("{}%", significant(share * 100.0, 2)), percent(state.area_served_by(&holders)));
        Row::from(vec![(file + 1).to_string(), share, holders.len().to_string(), area])
    };
    let note = "Each file's share of the requests, its copies, and the area in which it can be had.";
    let rows = origin::popularity(state, ROWS).into_iter().map(row);
    let summary = format!("It has all of the {}.", plural(state.world.config.files as usize, "file"));
    (summary, vec![Section::table("Popular files", note, &["File", "Requests", "Copies", "Area"], rows)])
}
