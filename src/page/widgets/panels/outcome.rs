//! Under the picture: the last change with its old and new figures, or a question's result, beside the chart.

use edgelab_kit::contract::model::Measurements;
use edgelab_lessons::Pointer;
use edgelab_sim::Scenario;
use edgelab_web::{Figure, Start};
use leptos::prelude::*;

use super::chart::LiveChart;
use super::field::value_in_words;
use super::metrics::figure_text;
use crate::format;
use crate::state::{App, Change};
use crate::theme::SchemeLook;

#[component]
pub fn Outcome(app: App) -> impl IntoView {
    let shows_result = Memo::new(move |_| {
        let cue = app.cue.get();
        cue.is_revealed || (cue.pointer == Some(Pointer::Metrics) && !cue.is_predicting)
    });
    let figures = move || match app.change.get() {
        _ if app.hides("metrics") || app.is_predicting() => None,
        Some(change) => comparison(app, change).map(IntoAny::into_any),
        None => shows_result.get().then(|| result(app).into_any()),
    };
    view! {
        <section class="outcome" aria-label="Outcome" hidden=move || app.hides("chart") && app.change.read().is_none()>
            {figures}
            <LiveChart app />
        </section>
    }
}

fn line(scheme: SchemeLook, figure: impl IntoView) -> impl IntoView {
    view! {
        <li style=scheme.style>
            <span>{scheme.label}</span>
            <b>{figure}</b>
        </li>
    }
}

fn result(app: App) -> impl IntoView {
    let metric = &app.lab.get().0.metrics[app.headline_metric()];
    let of_scheme = move |(index, scheme)| line(scheme, move || figure_text(app, index, metric));
    view! {
        <div class="figures result">
            <h2>{metric.label}</h2>
            <ul>{app.schemes.get().into_iter().enumerate().map(of_scheme).collect_view()}</ul>
        </div>
    }
}

fn comparison(app: App, Change { key, before, time, old, new, .. }: Change) -> Option<impl IntoView> {
    let (now, clock, at) = (app.scenario.get(), app.clock()?, app.headline_metric());
    let metric = now.lab().metrics.get(at)?;
    let title = match now.lab().params().find(|param| param.key == key) {
        Some(param) => {
            let value = |scenario: &Scenario| value_in_words(scenario, param);
            format!("{} {} → {} {}", param.label, value(&before), value(&now), param.unit)
        }
        None if key == "seed" => "Another seed".to_owned(),
        None => "After the change".to_owned(),
    };
    let text = |all: &[Measurements], scheme: usize| {
        let mean = all.get(scheme).and_then(|own| *own.get(at)?);
        format::figure(mean.map(|mean| Figure { mean, ci95: None }), metric.unit)
    };
    let of_scheme = |(index, scheme)| line(scheme, format!("{} → {}", text(&old, index), text(&new, index)));
    let when = format::time_with_unit(clock, Start::Time(time).moment(clock));
    let run = if now.runs() > 1 { " of the first run" } else { "" };
    Some(view! {
        <div class="figures change" role="status">
            <h2>{title}</h2>
            <ul>{app.schemes.get().into_iter().enumerate().map(of_scheme).collect_view()}</ul>
            <p class="hint">{format!("{}, both at {when}{run}", metric.label)}</p>
        </div>
    })
}
