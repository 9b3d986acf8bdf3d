//! The metrics over the run.

use edgelab_kit::view::{Bar, Chart, Plot, Tone};

use crate::streaming::metrics::METRICS;
use crate::streaming::rules::player::Viewing;
use crate::streaming::rules::state::State;
use crate::streaming::rules::tally::{Counts, total};

const MOVING_INTERVALS: usize = 8;

pub(crate) fn charts(state: &State) -> Vec<Chart> {
    let (tally, now) = (&state.tally, state.seconds());
    let interval = f64::from(tally.interval_seconds);
    let begun = &tally.intervals[..(now / interval).ceil() as usize];
    let add = |sum: &mut Counts, counts: &Counts| {
        *sum = *sum + *counts;
        Some(*sum)
    };
    let so_far: Vec<Counts> = begun.iter().scan(Counts::default(), add).collect();
    let recent: Vec<Counts> =
        (1..=begun.len()).map(|end| total(&begun[end.saturating_sub(MOVING_INTERVALS)..end])).collect();
    let chart = |title: &str, share, pooled: &[Counts], value: fn(&Counts) -> Option<f64>| {
        let point = |(counts, end): (&Counts, u32)| {
            Some((now.min(f64::from(end) * interval) as f32, value(counts)? as f32))
        };
        Chart::new(title, share, Plot::Compared(pooled.iter().zip(1..).filter_map(point).collect()))
    };
    let mut charts = vec![
        chart("Hit ratio so far", true, &so_far, Counts::hit_ratio),
        chart("Hit ratio, moving average", true, &recent, Counts::hit_ratio),
        chart("Prefetched per request so far", false, &so_far, Counts::prefetch_per_request),
    ];
    let config = &state.world.config;
    if config.has_delays() || config.is_buffered() {
        charts.insert(if config.is_buffered() { 0 } else { charts.len() }, stall_time(state));
    }
    charts.extend(causes(state));
    charts
}

/// The run so far as bars, which show why its figures are what they are.
fn causes(state: &State) -> [Chart; 3] {
    let measurements = state.measurements();
    let figure = |key| METRICS.iter().position(|metric| metric.key == key).and_then(|at| measurements[at]);
    let chart = |title, share, bars: &[(&str, Option<f64>, Tone)]| {
        let bar = |&(label, value, tone): &(&str, Option<f64>, _)| Bar {
            label: label.into(),
            value: value.unwrap_or(0.0) as f32,
            tone,
        };
        Chart::new(title, share, Plot::Bars(bars.iter().map(bar).collect()))
    };
    let rest = |key| figure(key).map(|share| 1.0 - share);
    let mut sources = vec![
        ("Cache", figure("cache_hit_ratio"), Tone::Hit),
        ("Prefetch buffer", figure("buffer_hit_ratio"), Tone::Prefetched),
        ("Origin", rest("hit_ratio"), Tone::Miss),
    ];
    if state.phones.is_some() {
        sources.insert(2, ("Phones", figure("phone_hit_ratio"), Tone::Peer));
    }
    let prefetched =
        figure("requests").zip(figure("prefetch_per_request")).map(|(requests, each)| requests * each);
    let part = |share: Option<f64>| Some((prefetched? * share?).round());
    let uses = [
        ("Used", part(rest("wasted_prefetch_ratio")), Tone::Prefetched),
        ("Never used", part(figure("wasted_prefetch_ratio")), Tone::Muted),
    ];
    let guesses =
        [("Right", figure("top1_accuracy"), Tone::Peer), ("Wrong", rest("top1_accuracy"), Tone::Miss)];
    [
        chart("Where the chunks came from", true, &sources),
        chart("Prefetched chunks", false, &uses),
        chart("First guesses of the next AP", true, &guesses),
    ]
}

fn stall_time(state: &State) -> Chart {
    let interval = f64::from(state.tally.interval_seconds);
    let past =
        state.tally.viewings.iter().zip(1..).map(|(&viewing, end)| (f64::from(end) * interval, viewing));
    let present = state.viewings(state.now).fold(Viewing::default(), |sum, viewing| sum + viewing);
    let all = past.filter(|&(time, _)| time < state.seconds()).chain([(state.seconds(), present)]);
    let points = all.filter_map(|(time, viewing)| Some((time as f32, viewing.stall_time()? as f32)));
    Chart::new("Stall time so far, in s/min", false, Plot::Compared(points.collect()))
}
