//! The live chart, over the run so far.

use edgelab_kit::view::{Chart, Clock, Plot, Series, TimeUnit};
use leptos::html::Div;
use leptos::prelude::*;

use super::inspector::scheme_tabs;
use super::plot::{Curve, Drawing, plot};
use crate::app::App;
use crate::glyph::colour_of;
use crate::{browser, format, theme};

/// A narrower chart labels each scheme by its key, which is shorter than its name.
const NAMED_WIDTH_REM: f64 = 36.0;

#[component]
pub fn LiveChart(app: App) -> impl IntoView {
    let (frame, size, chosen) = (NodeRef::<Div>::new(), RwSignal::new((0, 0)), app.chart);
    let observer = browser::resize_observer(move || {
        let measured = frame.get_untracked().map(|frame| (frame.client_width(), frame.client_height()));
        if let Some(measured) = measured.filter(|&measured| measured != size.get_untracked()) {
            size.set(measured);
        }
    });
    frame.on_load(move |frame| observer.observe(&frame));
    let rem = Memo::new(move |_| size.with(|_| theme::rem()));
    // Each title, and whether its chart compares the schemes.
    let menu = Memo::new(move |before: Option<&Vec<(String, bool)>>| {
        let entry = |chart: &Chart| (chart.title.clone(), matches!(chart.content, Plot::Compared(_)));
        let menu = app.panels.with(|panels| Some(panels.charts.first()?.iter().map(entry).collect()));
        menu.or(before.cloned()).unwrap_or_default()
    });
    let index =
        Memo::new(move |_| menu.read().iter().position(|entry| entry.0 == *chosen.read()).unwrap_or(0));
    let options = move || {
        let option =
            |(at, (title, _))| view! { <option prop:selected=move || index.get() == at>{title}</option> };
        menu.get().into_iter().enumerate().map(option).collect_view()
    };
    let is_of_one_scheme = move || menu.read().get(index.get()).is_some_and(|entry| !entry.1);
    let picture = move || {
        let (width, height) = size.get();
        let instead = |text: &'static str| view! { <p class="hint">{text}</p> }.into_any();
        drawing(app, index.get(), f64::from(width) / rem.get()).filter(|_| width > 0).map(|drawing| {
            match drawing {
                _ if app.is_predicting() => instead("Predict first. The chart comes with the run."),
                _ if drawing.curves.iter().all(|curve| curve.points.is_empty()) => {
                    instead("The chart begins once the run has gone a little further.")
                }
                drawing => plot(drawing, width.into(), height.into(), rem.get()).into_any(),
            }
        })
    };
    view! {
        <div class="chart" hidden=move || app.hides("chart")>
            <div class="chart-heading">
                <select aria-label="Chart" on:change=move |event| chosen.set(event_target_value(&event))>
                    {options}
                </select>
                <Show when=is_of_one_scheme>{scheme_tabs(app, "Scheme to chart")}</Show>
            </div>
            <div class="plot" node_ref=frame>
                {picture}
            </div>
        </div>
    }
}

/// The bottom axis: how much of the clock's time is one of its units, its name, and its least length.
fn time_axis(clock: Clock, now: f64) -> (f64, &'static str, f64) {
    match (clock.unit, now) {
        (TimeUnit::Seconds, ..=7200.0) => (60.0, "minutes", 4.0),
        (TimeUnit::Seconds, ..=259_200.0) => (3600.0, "hours", 1.0),
        (TimeUnit::Seconds, _) => (86_400.0, "days", 1.0),
        (unit, _) => (1.0, format::unit_name(unit), clock.time(clock.end as f64).clamp(1.0, 20.0)),
    }
}

fn drawing(app: App, index: usize, width_in_rem: f64) -> Option<Drawing> {
    let (panels, clock) = (app.panels.read(), app.clock()?);
    let chart = panels.charts.get(app.pane.get())?.get(index)?;
    let (unit, across, least_across) = match &chart.across {
        Some(name) => (1.0, &**name, 1e-3),
        None => time_axis(clock, clock.time(untrack(|| app.moment()) as f64)),
    };
    let scaled = |points: &[(f32, f32)]| {
        points.iter().map(|&(x, y)| (f64::from(x) / unit, y.into())).collect::<Vec<_>>()
    };
    let of_series = |Series { label, tone, points }: &Series| {
        let style = format!("--scheme: var({})", colour_of(*tone));
        Curve { label: label.clone(), style, points: scaled(points), base: None, is_dashed: false }
    };
    let curves = match &chart.content {
        Plot::Compared(_) => {
            let of_scheme =
                |(place, (scheme, charts)): (usize, (theme::SchemeLook, &Vec<Chart>))| match &charts
                    .get(index)?
                    .content
                {
                    Plot::Compared(points) => Some(Curve {
                        label: if width_in_rem < NAMED_WIDTH_REM { scheme.key } else { scheme.label }
                            .to_owned(),
                        style: scheme.style,
                        points: scaled(points),
                        base: None,
                        // Neighbours of like colour still differ in their stroke.
                        is_dashed: place % 2 == 1,
                    }),
                    _ => None,
                };
            app.schemes.get().into_iter().zip(&panels.charts).enumerate().filter_map(of_scheme).collect()
        }
        Plot::Bars(_) => Vec::new(),
        Plot::Lines(series) => series.iter().map(of_series).collect(),
        Plot::Stacked(series) => stacked(series.iter().map(of_series).collect()),
    };
    Some(Drawing {
        title: chart.title.clone(),
        curves,
        across: across.to_owned(),
        least_across,
        is_share: chart.share,
        level: chart.level.clone().map(|(label, value)| (label, value.into())),
        place: chart.place.clone().map(|(label, value)| (label, f64::from(value) / unit)),
    })
}

fn stacked(mut curves: Vec<Curve>) -> Vec<Curve> {
    // A lone point has no area, so it stands for all the time before it.
    for curve in &mut curves {
        if let [(_, only)] = curve.points[..] {
            curve.points.insert(0, (0.0, only));
        }
    }
    let mut base: Vec<(f64, f64)> =
        curves.iter().take(1).flat_map(|curve| &curve.points).map(|point| (point.0, 0.0)).collect();
    for curve in &mut curves {
        curve.points.iter_mut().zip(&base).for_each(|(point, below)| point.1 += below.1);
        curve.base = Some(std::mem::replace(&mut base, curve.points.clone()));
    }
    curves
}
