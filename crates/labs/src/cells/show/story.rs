//! Following a file: the area in which it can be had lights up.

use edgelab_kit::cache::ItemId;
use edgelab_kit::view::{Figure, Focus, Story, Tone, percent, plural};

use super::coverage;
use super::layout::Layout;
use crate::cells::rules::state::State;

/// More outlines than this are left without their rims.
const MAX_RIMS: usize = 100;

/// `stations` are their figures, which stay undimmed.
pub fn of_file(state: &State, file: ItemId, layout: Layout, focus: &Focus, stations: Vec<Figure>) -> Story {
    let (holders, number) = (state.holders_of(file), file + 1);
    let caption = match holders.len() {
        _ if state.scheme.is_by_hand() && !layout.is_lone => format!(
            "File {number} can be had in {} of the area. Pick a place in a station for it.",
            percent(state.area_served_by(&holders))
        ),
        0 => format!("Only the origin has file {number}."),
        _ if layout.is_lone => format!("File {number} is in the cache."),
        count => format!(
            "File {number} can be had in {} of the area, from {}.",
            percent(state.area_served_by(&holders)),
            plural(count, "station")
        ),
    };
    let discs = |&station: &u32| coverage::discs(&state.world.map, station, state.scheme.asks_only_nearest());
    let outlines: Vec<_> = holders.iter().filter(|_| !layout.is_lone).flat_map(discs).collect();
    let tone = Tone::Content(file);
    let mut under: Vec<Figure> =
        outlines.iter().map(|points| Figure::Area { points: points.clone(), tone, opacity: 0.5 }).collect();
    if outlines.len() <= MAX_RIMS {
        under.extend(outlines.into_iter().map(|points| Figure::line(points, tone, 2.0)));
    }
    // The caption covers the origin's lowest bars, unless the user has zoomed in elsewhere.
    let beside_bars = layout.origin.centre().shifted(140.0 * layout.unit, -25.0 * layout.unit);
    Story {
        at: focus.detail.filter(|view| !view.contains(beside_bars)).map_or(beside_bars, |view| view.centre()),
        caption,
        caption_above: true,
        clear: vec![layout.origin],
        under,
        over: stations,
        title: format!("File {number}"),
        ..Story::default()
    }
}
