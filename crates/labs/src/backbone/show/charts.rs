//! The live charts.

use edgelab_kit::view::{Bar, Chart, Plot, Series, Tone};

use crate::backbone::rules::state::State;
use crate::backbone::rules::tally::Totals;

/// A point of a chart is the mean over this many samples: a tenth of the run.
const WINDOW: usize = 20;

pub fn all(state: &State) -> Vec<Chart> {
    let samples = &state.tally.samples;
    let recent = |sum: &dyn Fn(Totals) -> f64| {
        let point = |(index, &(totals, _)): (usize, &(Totals, _))| {
            let start = index.checked_sub(WINDOW).map(|start| samples[start].0);
            let window = totals.since(start.unwrap_or_default());
            Some((totals.requests() as f32, window.per_request(sum(window))? as f32))
        };
        samples.iter().enumerate().filter_map(point).collect()
    };
    let tiers = [("edge", Tone::Hit), ("router", Tone::Peer), ("origin", Tone::Miss)];
    let series = |(tier, (label, tone)): (usize, (&str, Tone))| {
        Series::new(label, tone, recent(&|window| window.by_tier[tier].into()))
    };
    let unknown =
        samples.iter().filter_map(|&(totals, share)| Some((totals.requests() as f32, share? as f32)));
    let measured = state.tally.measured();
    let bar = |(count, (label, tone)): (u32, (&str, Tone))| Bar {
        label: label.to_owned(),
        value: measured.per_request(count.into()).unwrap_or(0.0) as f32,
        tone,
    };
    vec![
        Chart::new("Recent delay, in ms", false, Plot::Compared(recent(&|window| window.delay_ms))),
        Chart::new("Held by unknown objects", true, Plot::Compared(unknown.collect())),
        Chart::new(
            "Recently served by",
            true,
            Plot::Stacked(tiers.into_iter().enumerate().map(series).collect()),
        ),
        Chart::new(
            "Who served the requests",
            true,
            Plot::Bars(measured.by_tier.into_iter().zip(tiers).map(bar).collect()),
        ),
    ]
}
