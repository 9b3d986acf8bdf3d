//! The live charts.

use edgelab_kit::view::{Bar, Chart, Plot, Series, Tone};

use super::origin;
use crate::cells::rules::event::Outcome;
use crate::cells::rules::state::State;
use crate::cells::rules::tally::Totals;

/// A recent figure is the mean over this many samples: a tenth of the run.
const WINDOW: usize = 20;

pub fn all(state: &State) -> Vec<Chart> {
    let samples = &state.tally.samples;
    let over = |window: usize, figure: &dyn Fn(Totals) -> Option<f64>| {
        let point = |(index, totals): (usize, &Totals)| {
            let start = index.checked_sub(window).map(|start| samples[start]).unwrap_or_default();
            Some((totals.requests() as f32, figure(totals.since(start))? as f32))
        };
        samples.iter().enumerate().filter_map(point).collect::<Vec<_>>()
    };
    let hits = |title, window| Chart {
        level: state.expected.map(|expected| ("in theory".to_owned(), expected as f32)),
        ..Chart::new(title, true, Plot::Compared(over(window, &|totals| totals.share(Outcome::Hit))))
    };
    let outcomes = [
        ("a station", Tone::Hit, Outcome::Hit),
        ("the origin", Tone::Miss, Outcome::Miss),
        ("the origin, out of reach", Tone::Muted, Outcome::Uncovered),
    ];
    let is_seen =
        |outcome| outcome != Outcome::Uncovered || state.tally.totals.outcomes[outcome as usize] > 0;
    let series =
        |(label, tone, outcome)| Series::new(label, tone, over(WINDOW, &|totals| totals.share(outcome)));
    let served_by = outcomes.into_iter().filter(|entry| is_seen(entry.2)).map(series).collect();
    let bar = |(file, share): (u32, f64)| Bar {
        label: (file + 1).to_string(),
        value: share as f32,
        tone: Tone::Content(file),
    };
    let bars = origin::popularity(state, origin::COLUMNS).into_iter().map(bar).collect();
    let writes = over(WINDOW, &|totals| totals.per_request(totals.writes as f64));
    vec![
        hits("Hit ratio so far", usize::MAX),
        hits("Recent hit ratio", WINDOW),
        Chart::new("Recently served by", true, Plot::Stacked(served_by)),
        Chart { across: Some("file".to_owned()), ..Chart::new("Popularity now", true, Plot::Bars(bars)) },
        Chart::new("Recent writes per request", false, Plot::Compared(writes)),
    ]
}
