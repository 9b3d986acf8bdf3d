//! The counts over the run, and the paper's latency over the split.

use edgelab_kit::view::{Bar, Chart, Plot, Series, Tone};

use super::scene;
use crate::ran::rules::state::State;
use crate::ran::rules::tally::Counts;
use crate::ran::rules::timing::Time;

pub fn charts(state: &State) -> Vec<Chart> {
    let (world, tally) = (&state.world, &state.tally);
    let (clock, tick) = (scene::clock(world), world.config.timing.tick());
    let now = (state.moment * tick, tally.counts);
    let on_clock = |time: Time| clock.time(time as f64 / tick as f64).ceil() as f32;
    let so_far = |title, share, value: fn(&Counts) -> Option<f64>| {
        let point = |(time, counts): &(Time, Counts)| Some((on_clock(*time), value(counts)? as f32));
        Chart::new(
            title,
            share,
            Plot::Compared(tally.samples.iter().chain([&now]).filter_map(point).collect()),
        )
    };
    let mut charts = vec![
        so_far("Origin load so far", true, Counts::origin_load),
        so_far("Hops so far", false, Counts::mean_hops),
        so_far("Gateway requests so far", false, |counts| Some(counts.gateway_requests.into())),
    ];
    if world.config.timing.is_timed() {
        charts.push(so_far("Latency so far (ms)", false, Counts::latency));
    }
    let curve = Series::new("", Tone::Accent, world.latency_curve());
    let present = world.config.latencies.mean(state.split, |count| world.top(count));
    charts.push(Chart {
        across: Some("shared part η".to_owned()),
        place: world.config.optimal_eta().map(|eta| (format!("optimum {eta:.2}"), eta as f32)),
        level: (!state.scheme.linked).then(|| (format!("this split: {present:.1} ms"), present as f32)),
        ..Chart::new("Latency over η (ms)", false, Plot::Lines(vec![curve]))
    });
    charts.push(sources(&tally.counts));
    charts
}

fn sources(counts: &Counts) -> Chart {
    let bar = |(label, tone, count): (&str, Tone, u32)| Bar {
        label: label.to_owned(),
        value: count as f32 / counts.requests.max(1) as f32,
        tone,
    };
    let bars = [
        ("served by stations or phones", Tone::Peer, counts.local + counts.phone + counts.peer),
        ("merged", Tone::Accent, counts.merged),
        ("origin: not cached", Tone::Muted, counts.origin - counts.overflowed),
        ("origin: uplink busy", Tone::Miss, counts.overflowed),
    ];
    Chart::new("What became of the requests", true, Plot::Bars(bars.map(bar).into()))
}
