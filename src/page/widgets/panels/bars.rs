//! Bars: a few beside each scheme's name, or many as one scheme's distribution.

use edgelab_kit::view::{Bar, Chart, Plot};
use leptos::prelude::*;

use crate::format;
use crate::theme::SchemeLook;
use crate::widgets::glyph::colour_of;

const MOST_BESIDE_A_NAME: usize = 4;
/// A distribution with more bars than this labels only some.
const MOST_LABELS: usize = 12;

pub fn compares_schemes(bars: &[Bar]) -> bool {
    bars.len() <= MOST_BESIDE_A_NAME
}

fn bars_of(chart: &Chart) -> &[Bar] {
    if let Plot::Bars(bars) = &chart.content { bars } else { &[] }
}

fn longest<'a>(bars: impl IntoIterator<Item = &'a Bar>) -> f32 {
    bars.into_iter().map(|bar| bar.value).fold(f32::MIN_POSITIVE, f32::max)
}

fn style(bar: &Bar, longest: f32) -> String {
    format!("--bar: var({}); --length: {:.1}%", colour_of(bar.tone), bar.value / longest * 100.0)
}

fn value(bar: &Bar, is_share: bool) -> String {
    match f64::from(bar.value) {
        share if is_share => edgelab_kit::view::percent(share),
        count if count.fract() == 0.0 || count >= 100.0 => format::grouped(count.round() as u64),
        number => edgelab_kit::view::significant(number, 3),
    }
}

/// All on one scale.
pub fn by_scheme(charts: Vec<(SchemeLook, &Chart)>) -> impl IntoView + use<> {
    let longest = longest(charts.iter().flat_map(|(_, chart)| bars_of(chart)));
    let group = |(scheme, chart): (SchemeLook, &Chart)| {
        let row = |bar: &Bar| {
            view! {
                <li style=style(bar, longest)>
                    <span>{bar.label.clone()}</span>
                    <i></i>
                    <b>{value(bar, chart.share)}</b>
                </li>
            }
        };
        view! {
            <div style=scheme.style>
                <p class="keyed">{scheme.label}</p>
                <ul>{bars_of(chart).iter().map(row).collect_view()}</ul>
            </div>
        }
    };
    view! { <div class="bars">{charts.into_iter().map(group).collect_view()}</div> }
}

pub fn distribution(chart: &Chart) -> impl IntoView + use<> {
    let bars = bars_of(chart);
    let (longest, every) = (longest(bars), bars.len().div_ceil(MOST_LABELS).max(1));
    let column = |(at, bar): (usize, &Bar)| {
        let is_labelled = at % every == 0;
        view! {
            <li style=style(bar, longest) title=format!("{}: {}", bar.label, value(bar, chart.share))>
                <div>
                    <i><b>{is_labelled.then(|| value(bar, chart.share))}</b></i>
                </div>
                <span>{is_labelled.then(|| bar.label.clone())}</span>
            </li>
        }
    };
    view! {
        <div class="distribution">
            <ol>{bars.iter().enumerate().map(column).collect_view()}</ol>
            <p class="muted">{chart.across.clone()}</p>
        </div>
    }
}
