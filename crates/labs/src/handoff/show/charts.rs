//! The gain and the prices over the run, and where the objects and their copies went.

use edgelab_kit::view::{Bar, Chart, Plot, Series, Tone};

use crate::handoff::rules::state::State;
use crate::handoff::rules::tally::{Tally, mean_leaf_price};
use crate::handoff::rules::{LEAVES, MID};

const MAX_POINTS: usize = 250;

fn points(tally: &Tally, value: impl Fn(usize) -> f64) -> Vec<(f32, f32)> {
    let last = tally.samples.len() - 1;
    let shown = (1..=last).filter(|&at| at == last || at.is_multiple_of(last.div_ceil(MAX_POINTS)));
    shown.map(|at| ((at as u32 * tally.interval) as f32, value(at) as f32)).collect()
}

pub fn charts(state: &State) -> Vec<Chart> {
    let (tally, config, scheme) = (&state.tally, &state.world.config, state.scheme);
    let prices = |at: usize| tally.samples[at].prices.map(f64::from);
    let mean_price =
        if scheme.keeps_prices() { points(tally, |at| mean_leaf_price(prices(at))) } else { Vec::new() };
    let mut lines = Vec::new();
    if scheme.keeps_prices() {
        lines.extend(
            (0..LEAVES).map(|leaf| Series::new("", Tone::Muted, points(tally, |at| prices(at)[leaf]))),
        );
        lines.push(Series::new("mean of APs", Tone::Ahead, mean_price.clone()));
        lines.extend(
            config
                .has_mid()
                .then(|| Series::new("mid cache", Tone::Peer, points(tally, |at| prices(at)[MID]))),
        );
    } else {
        lines.push(Series::new("no prices", Tone::Muted, points(tally, |_| 0.0)));
    }
    let recent = points(tally, |at| tally.gain_between(at.saturating_sub(tally.window()), at));
    let recent_title = format!("Gain of the last {} handoffs", tally.window() as u32 * tally.interval);
    let change = config.change.filter(|change| change.0 <= (tally.samples.len() as u32 - 1) * tally.interval);
    [
        Chart::new(&recent_title, true, Plot::Compared(recent)),
        Chart::new("Gain so far", true, Plot::Compared(points(tally, |at| tally.gain_between(0, at)))),
        Chart::new("Mean leaf price", false, Plot::Compared(mean_price)),
        Chart::new("Price at each cache", false, Plot::Lines(lines)),
    ]
    .map(|chart| Chart { place: change.map(|(at, _)| ("skew changes".to_owned(), at as f32)), ..chart })
    .into_iter()
    .chain(causes(state))
    .collect()
}

fn causes(state: &State) -> [Chart; 2] {
    let (config, traffic) = (&state.world.config, &state.tally.traffic);
    let bar = |label: &str, tone, value: f64| Bar { label: label.to_owned(), value: value as f32, tone };
    let share = |source: usize| {
        traffic.iter().filter_map(|each| Some(each.in_all().shares()?[source])).sum::<f64>()
            / traffic.len() as f64
    };
    let mut sources = vec![bar("the AP", Tone::Hit, share(0))];
    sources.extend(config.has_mid().then(|| bar("the mid cache", Tone::Peer, share(1))));
    sources.push(bar("the origin", Tone::Miss, share(2)));
    let [fetched, used] =
        traffic.iter().fold([0.0; 2], |sums, each| [sums[0] + each.fetched, sums[1] + each.used]);
    let copies = match state.scheme.rule(config).is_on_request() {
        true => vec![bar("used", Tone::Hit, used), bar("wasted", Tone::Ahead, fetched - used)],
        false => Vec::new(),
    };
    [
        Chart::new("Where objects came from", true, Plot::Bars(sources)),
        Chart::new("Copies used and wasted", false, Plot::Bars(copies)),
    ]
}
