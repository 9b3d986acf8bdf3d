//! Each scheme's metrics so far, or over all runs once they are done.

use edgelab_kit::contract::lab::{Metric, Unit};
use edgelab_kit::view::Action;
use edgelab_web::Figure;
use leptos::prelude::*;

use crate::format;
use crate::state::{App, Screen};
use crate::theme::SchemeLook;

fn shows_all_runs(app: App) -> bool {
    app.panels.track();
    app.results.with(Option::is_some) && untrack(|| app.is_at_end() || app.screen.get() == Screen::Home)
}

pub fn figure_of(app: App, scheme: usize, metric: &str) -> Option<Figure> {
    let metric = app.lab.get().metrics.iter().position(|known| known.key == metric)?;
    if shows_all_runs(app) {
        return app.results.with(|results| *results.as_ref()?.figures.get(scheme)?.get(metric)?);
    }
    app.panels
        .with(|panels| *panels.measurements.get(scheme)?.get(metric)?)
        .map(|mean| Figure { mean, ci95: None })
}

fn cell(app: App, scheme: usize, metric: &'static Metric) -> impl IntoView {
    view! { <td>{move || figure_text(app, scheme, metric)}</td> }
}

pub fn figure_text(app: App, scheme: usize, metric: &Metric) -> String {
    if app.is_predicting() {
        "?".to_owned()
    } else {
        format::figure(figure_of(app, scheme, metric.key), metric.unit)
    }
}

#[component]
pub fn Metrics(app: App) -> impl IntoView {
    let scope = move || match (app.stage.get().map_or(1, |stage| stage.scenario.runs()), shows_all_runs(app))
    {
        (1, _) if untrack(|| app.is_at_end()) => "whole run".to_owned(),
        (1, _) => "so far".to_owned(),
        (runs, true) => format!("mean of {runs} runs, 95% interval"),
        (runs, false) => format!("run 1 of {runs}"),
    };
    let actions = move || {
        let button = move |Action { label, key, value }| view! { <button on:click=move |_| app.set(&key, &value)>{label}</button> };
        app.stage.get().map(|stage| stage.scene.actions.iter().cloned().map(button).collect_view())
    };
    let notes = move || {
        let notes = app.stage.get().map(|stage| stage.notes.clone()).unwrap_or_default();
        notes.into_iter().map(|note| view! { <p class="hint">{format::message(&note)}</p> }).collect_view()
    };
    view! {
        <section class="metrics" aria-label="Metrics" hidden=move || app.hides("metrics")>
            <h2>"Metrics "<small>{scope}</small></h2>
            {move || summary(app)}
            <div class="choices">{actions}</div>
            <details>
                <summary>"All metrics"</summary>
                <div class="wide" tabindex="0">
                    {move || all_metrics(app)}
                </div>
            </details>
            {notes}
        </section>
    }
}

fn summary(app: App) -> impl IntoView {
    let lab = app.lab.get().0;
    let (headline, find) = (&lab.metrics[app.headline_metric()], |key: &str| {
        lab.metrics.iter().find(|metric| metric.key == key)
    });
    // A lesson's metric may have a long name, and is all that matters then.
    let others =
        lab.columns.iter().filter(|column| app.cue.get().metric.is_none() && column.0 != headline.key);
    let columns: Vec<(&Metric, &str)> = [(headline, headline.label)]
        .into_iter()
        .chain(others.filter_map(|&(key, label)| Some((find(key)?, label))))
        .collect();
    let mean = move |scheme| {
        figure_of(app, scheme, headline.key)
            .filter(|_| !app.is_predicting())
            .map_or(0.0, |figure| figure.mean)
    };
    let full_bar = move || match headline.unit {
        Unit::Share => 1.0,
        _ => (0..app.schemes.with(Vec::len)).map(mean).fold(f64::MIN_POSITIVE, f64::max),
    };
    let row = |(index, scheme): (usize, SchemeLook)| {
        let width = move || format!("{}%", mean(index) / full_bar() * 100.0);
        view! {
            <tr style=scheme.style>
                <th scope="row">
                    {scheme.label} <span class="bar">
                        <span style:width=width></span>
                    </span>
                </th>
                {columns.iter().map(|&(metric, _)| cell(app, index, metric)).collect_view()}
            </tr>
        }
    };
    view! {
        <table class="summary">
            <thead>
                <tr>
                    <th scope="col">"Scheme"</th>
                    {columns
                        .iter()
                        .map(|&(metric, label)| {
                            view! {
                                <th scope="col" title=metric.help>
                                    {label}
                                </th>
                            }
                        })
                        .collect_view()}
                </tr>
            </thead>
            <tbody>{app.schemes.get().into_iter().enumerate().map(row).collect_view()}</tbody>
        </table>
    }
}

fn all_metrics(app: App) -> impl IntoView {
    let schemes = app.schemes.get();
    let head = |scheme: &SchemeLook| {
        view! {
            <th scope="col" class="keyed" style=scheme.style.clone()>
                {scheme.label}
            </th>
        }
    };
    let row = |metric: &'static Metric| {
        view! {
            <tr>
                <th scope="row" title=metric.help>
                    {metric.label}
                </th>
                {(0..schemes.len()).map(|scheme| cell(app, scheme, metric)).collect_view()}
            </tr>
        }
    };
    view! {
        <table>
            <thead>
                <tr>
                    <th scope="col">"Metric"</th>
                    {schemes.iter().map(head).collect_view()}
                </tr>
            </thead>
            <tbody>{app.lab.get().0.metrics.iter().map(row).collect_view()}</tbody>
        </table>
    }
}
