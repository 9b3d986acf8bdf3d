//! The live chart, over the run so far.

use edgelab_kit::view::{Chart, Clock, Plot, Series, TimeUnit};
use leptos::html::Div;
use leptos::prelude::*;

use super::bars;
use super::inspector::scheme_tabs;
use super::plot::{Curve, Drawing, Stroke, plot};
use crate::browser;
use crate::format;
use crate::state::App;
use crate::theme;
use crate::widgets::glyph::colour_of;

/// A narrower chart leaves the schemes' names to their colours.
const NAMED_WIDTH_REM: f64 = 24.0;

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
    // The style sheets letter it larger where a class is to read it.
    let rem = Memo::new(move |_| {
        size.with(|_| frame.get_untracked().map_or(14.0, |frame| theme::text_size(&frame)))
    });
    // Each title, and whether its chart compares the schemes.
    let menu = Memo::new(move |before: Option<&Vec<(String, bool)>>| {
        let entry = |chart: &Chart| {
            let compares = match &chart.content {
                Plot::Bars(bars) => bars::compares_schemes(bars),
                plot => matches!(plot, Plot::Compared(_)),
            };
            (chart.title.clone(), compares)
        };
        let menu = app.panels.with(|panels| Some(panels.charts.first()?.iter().map(entry).collect()));
        menu.or(before.cloned()).unwrap_or_default()
    });
    // Unless another is chosen, it is the headline's own, whose title begins with that metric's label.
    let index = Memo::new(move |_| {
        let (menu, headline) = (menu.read(), app.lab.get().0.metrics[app.headline_metric()].label);
        let own = || menu.iter().position(|entry| entry.0.starts_with(headline));
        menu.iter().position(|entry| entry.0 == *chosen.read()).or_else(own).unwrap_or(0)
    });
    let options = move || {
        let option =
            |(at, (title, _))| view! { <option prop:selected=move || index.get() == at>{title}</option> };
        menu.get().into_iter().enumerate().map(option).collect_view()
    };
    let is_of_one_scheme = move || menu.read().get(index.get()).is_some_and(|entry| !entry.1);
    let picture = move || {
        let (width, height) = size.get();
        let instead = |text: &'static str| view! { <p class="hint">{text}</p> }.into_any();
        if let Some(bars) = bar_chart(app, index.get()).filter(|_| !app.is_predicting()) {
            return Some(bars);
        }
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

fn bar_chart(app: App, index: usize) -> Option<AnyView> {
    let panels = app.panels.read();
    let chart = panels.charts.get(app.pane.get())?.get(index)?;
    let Plot::Bars(all) = &chart.content else { return None };
    let of_schemes =
        app.schemes.get().into_iter().zip(panels.charts.iter().filter_map(|charts| charts.get(index)));
    Some(match bars::compares_schemes(all) {
        true => bars::by_scheme(of_schemes.collect()).into_any(),
        false => bars::distribution(chart).into_any(),
    })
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
        let stroke = if label.is_empty() { Stroke::Thin } else { Stroke::Solid };
        Curve { label: label.clone(), style, points: scaled(points), base: None, stroke }
    };
    let mut curves: Vec<Curve> = match &chart.content {
        Plot::Compared(_) => {
            let lines = |all: &[Vec<Chart>], is_ghost: bool| -> Vec<Curve> {
                let line = |(place, (scheme, charts)): (usize, (theme::SchemeLook, &Vec<Chart>))| {
                    let own = charts.iter().find(|own| own.title == chart.title)?;
                    let Plot::Compared(points) = &own.content else { return None };
                    // Neighbours of like colour still differ in their stroke.
                    let stroke = if is_ghost {
                        Stroke::Ghost
                    } else if place >= 2 {
                        Stroke::Dashed
                    } else {
                        Stroke::Solid
                    };
                    let label = match is_ghost {
                        true if place + 1 == all.len() => "before",
                        false if width_in_rem >= NAMED_WIDTH_REM => scheme.label,
                        _ => "",
                    };
                    Some(Curve {
                        label: label.to_owned(),
                        style: scheme.style,
                        points: scaled(points),
                        base: None,
                        stroke,
                    })
                };
                app.schemes.get().into_iter().zip(all).enumerate().filter_map(line).collect()
            };
            let ghosts = app.change.read().as_ref().map(|change| lines(&change.old_charts, true));
            ghosts.into_iter().flatten().chain(lines(&panels.charts, false)).collect()
        }
        Plot::Bars(_) => Vec::new(),
        Plot::Lines(series) => series.iter().map(of_series).collect(),
        Plot::Stacked(series) => stacked(series.iter().map(of_series).collect()),
    };
    let is_compared = matches!(chart.content, Plot::Compared(_));
    // Each scheme may have a level of its own, such as its closed form.
    let levels: Vec<_> =
        panels.charts.iter().map(|charts| charts.get(index).and_then(|own| own.level.clone())).collect();
    let are_own = is_compared && levels.iter().any(|level| *level != levels[0]);
    if are_own {
        let end = curves.iter().flat_map(|curve| &curve.points).map(|point| point.0).fold(0.0, f64::max);
        let mut is_first = true;
        for (scheme, (label, value)) in
            app.schemes.get().into_iter().zip(levels).filter_map(|(scheme, level)| Some((scheme, level?)))
        {
            let label = if std::mem::take(&mut is_first) { label } else { String::new() };
            let points = [0.0, end].map(|x| (x, value.into())).into();
            curves.push(Curve { label, style: scheme.style, points, base: None, stroke: Stroke::Level });
        }
    }
    Some(Drawing {
        title: chart.title.clone(),
        curves,
        across: across.to_owned(),
        least_across,
        is_share: chart.share,
        level: chart.level.clone().filter(|_| !are_own).map(|(label, value)| (label, value.into())),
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
