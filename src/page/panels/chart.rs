//! The live chart: one line a scheme, over the run so far.

use edgelab_sim::internal::Chart;
use leptos::html::Div;
use leptos::prelude::*;

use crate::app::App;
use crate::theme::{self, SchemeLook};
use crate::{browser, format};

/// From 0 to a round number, in round steps.
struct Axis {
    step: f64,
    ticks: u32,
}

impl Axis {
    fn covering(value: f64, most_ticks: f64) -> Self {
        // Consecutive round numbers are at most 2.5 times apart.
        let step = format::round_down(value / most_ticks.max(1.0) * 2.5);
        Self { step, ticks: (value / step - 1e-6).ceil().max(1.0) as u32 }
    }

    fn share(&self, value: f64) -> f64 {
        value / (self.step * f64::from(self.ticks))
    }

    fn marks(&self) -> impl Iterator<Item = (f64, String)> + use<> {
        let (step, ticks) = (self.step, self.ticks);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        (0..=ticks).map(move |tick| {
            (f64::from(tick) / f64::from(ticks), format!("{:.decimals$}", f64::from(tick) * step))
        })
    }
}

#[component]
pub fn LiveChart(app: App) -> impl IntoView {
    let (frame, size, chosen) = (NodeRef::<Div>::new(), RwSignal::new((0, 0)), RwSignal::new(0));
    browser::on_every_frame(move |_| {
        let measured = frame.get_untracked().map(|frame| (frame.client_width(), frame.client_height()));
        if let Some(measured) = measured.filter(|&measured| measured != size.get_untracked()) {
            size.set(measured);
        }
    });
    let rem = Memo::new(move |_| size.with(|_| theme::rem()));
    let titles = Memo::new(move |before: Option<&Vec<String>>| {
        let titles = app
            .panels
            .with(|panels| Some(panels.charts.first()?.iter().map(|chart| chart.title.clone()).collect()));
        titles.or(before.cloned()).unwrap_or_default()
    });
    let options = move || {
        let option = |(index, title)| view! { <option value=index selected=move || chosen.get() == index>{title}</option> };
        titles.get().into_iter().enumerate().map(option).collect_view()
    };
    let plot = move || {
        let (panels, schemes, (width, height)) = (app.panels.read(), app.schemes.read(), size.get());
        let charts = panels.charts.iter().filter_map(|charts| charts.get(chosen.get()));
        (width > 0).then(|| {
            plot(&schemes.iter().zip(charts).collect::<Vec<_>>(), width.into(), height.into(), rem.get())
        })
    };
    view! {
        <div class="chart">
            <select aria-label="Chart" on:change=move |event| chosen.set(event_target_value(&event).parse().unwrap_or(0))>
                {options}
            </select>
            <div class="plot" node_ref=frame>{plot}</div>
        </div>
    }
}

fn plot(lines: &[(&SchemeLook, &Chart)], width: f64, height: f64, rem: f64) -> impl IntoView + use<> {
    let (left, right, top, bottom) = (2.8 * rem, width - 6.2 * rem, 0.6 * rem, height - 1.5 * rem);
    let points = || lines.iter().flat_map(|(_, chart)| &chart.points);
    let seconds = f64::from(points().map(|point| point.0).fold(240.0, f32::max));
    let (unit, unit_name) = match seconds {
        ..=7200.0 => (60.0, "minutes"),
        ..=259_200.0 => (3600.0, "hours"),
        _ => (86_400.0, "days"),
    };
    let is_share = lines.first().is_none_or(|(_, chart)| chart.share);
    let (factor, symbol) = if is_share { (100.0, "%") } else { (1.0, "") };
    let highest = f64::from(points().map(|point| point.1).fold(0.02, f32::max)) * factor;
    let (time, value) =
        (Axis::covering(seconds / unit, (right - left) / (4.0 * rem)), Axis::covering(highest, 5.0));
    let (x, y) = (|share: f64| left + share * (right - left), |share: f64| bottom - share * (bottom - top));
    let place = |&(second, level): &(f32, f32)| {
        (x(time.share(f64::from(second) / unit)), y(value.share(f64::from(level) * factor)))
    };

    let mut ends: Vec<(usize, f64)> = lines
        .iter()
        .enumerate()
        .filter_map(|(line, (_, chart))| Some((line, place(chart.points.last()?).1)))
        .collect();
    spread(&mut ends, 0.95 * rem, top, bottom - 0.3 * rem);
    let line = |&(line, label_y): &(usize, f64)| {
        let (scheme, chart) = lines[line];
        let path: String = chart.points.iter().map(place).map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
        let (end_x, end_y) = chart.points.last().map(place).unwrap_or_default();
        view! {
            <g class="line" style=scheme.style.clone()>
                <polyline points=path />
                <circle cx=end_x cy=end_y r=0.2 * rem />
                <text x=end_x + 0.55 * rem y=label_y>{scheme.key}</text>
            </g>
        }
    };
    let level = |(share, label): (f64, String)| {
        view! {
            <line x1=left x2=right y1=y(share) y2=y(share) />
            <text x=left - 0.4 * rem y=y(share) text-anchor="end">{label + symbol}</text>
        }
    };
    let tick = |(share, label): (f64, String)| view! { <text x=x(share) y=bottom + 0.9 * rem text-anchor="middle">{label}</text> };
    view! {
        <svg width=width height=height role="img" aria-label=lines.first().map(|(_, chart)| chart.title.clone())>
            <g class="axes">
                {value.marks().map(level).collect_view()}
                {time.marks().map(tick).collect_view()}
                <text x=right + 1.4 * rem y=bottom + 0.9 * rem>{unit_name}</text>
            </g>
            {ends.iter().map(line).collect_view()}
        </svg>
    }
}

/// Moves labels apart so that none overlaps another.
fn spread(labels: &mut [(usize, f64)], gap: f64, top: f64, bottom: f64) {
    labels.sort_by(|a, b| a.1.total_cmp(&b.1));
    let (mut highest, mut lowest) = (top, bottom);
    for (_, y) in labels.iter_mut() {
        *y = y.max(highest);
        highest = *y + gap;
    }
    for (_, y) in labels.iter_mut().rev() {
        *y = y.min(lowest);
        lowest = *y - gap;
    }
}
