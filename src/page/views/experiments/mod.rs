//! The Experiments view: a sweep's form, its progress, and its chart and table.

mod export;
mod form;
mod kept;
mod state;

use edgelab_figures::{sweep_caption, sweep_reading};
use edgelab_sim::experiment::{ChartKind, Experiment, Findings, Presentation};
pub use export::Export;
use leptos::prelude::*;
pub use state::Experiments;

use crate::format::{self, grouped};
use crate::state::Screen;
use crate::widgets::charts::ChartView;
use crate::widgets::icon::{self, labelled};
use crate::widgets::pool::PoolBar;

#[component]
pub fn ExperimentsView(state: Experiments) -> impl IntoView {
    let Experiments { app, pool, draft, findings, chart, .. } = state;
    let error = move || {
        let text =
            draft.read().as_ref().err().cloned().or(state.problem.get()).filter(|text| !text.is_empty());
        text.as_deref().map(format::alert)
    };
    let warnings = move || {
        let warning = |text: String| view! { <p class="callout">{format::message(&text)}</p> };
        draft.read().iter().flat_map(Experiment::warnings).map(warning).collect_view()
    };
    // The chart changes whenever there is more to say.
    let worded = move |words: fn(&Findings) -> Option<String>| {
        move || {
            chart.track();
            findings.read_untracked().as_ref().and_then(words)
        }
    };
    let is_paused = Memo::new(move |_| state.missing().is_some_and(|missing| missing > 0));
    let placeholder = move || {
        view! {
            <p class="placeholder">"Choose what to vary, and press Run. Points appear as they end."</p>
            <Earlier state />
        }
    };
    view! {
        <Show when=move || app.screen.get() == Screen::Experiments>
            <main class="workspace">
                <form::Setup state />
                <section class="findings" aria-label="Results">
                    <div class="launch" hidden=move || pool.is_busy()>
                        <button
                            class="primary"
                            aria-disabled=move || draft.read().is_err().to_string()
                            on:click=move |_| {
                                state.run();
                                // The chart takes its size a frame after it appears.
                                request_animation_frame(|| request_animation_frame(|| {
                                    request_animation_frame(|| crate::browser::scroll_to(".findings"))
                                }));
                            }
                        >
                            {move || labelled(icon::RUN, if is_paused.get() { "Resume" } else { "Run" })}
                        </button>
                        <span role="status">{move || status(state)}</span>
                    </div>
                    <PoolBar pool />
                    {error}
                    {warnings}
                    <Show when=move || findings.read().is_some() fallback=placeholder>
                        <Looks state />
                        <p class="upshot">{worded(sweep_reading)}</p>
                        <ChartView app chart pick=move |mark| state.open_on_map(mark)>
                            <p class="hint basis">{worded(|findings| Some(caption(findings)))}</p>
                            <export::Save state />
                        </ChartView>
                    </Show>
                </section>
            </main>
        </Show>
    }
}

/// The experiments that the browser has kept.
#[component]
fn Earlier(state: Experiments) -> impl IntoView {
    let entry = move |record: kept::Record| {
        let runs = format!(" {} of {}", grouped(record.done as u64), counted(record.total, "run"));
        view! {
            <li>
                <button class="link" on:click=move |_| state.reopen(&record.results)>{record.title}</button>
                <span class="muted">{runs}</span>
            </li>
        }
    };
    let records = state.kept.records;
    view! {
        <section class="earlier" aria-label="Earlier experiments" hidden=move || records.read().is_empty()>
            <h3>"Kept in this browser"</h3>
            <ul>{move || records.get().into_iter().map(entry).collect_view()}</ul>
        </section>
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

fn status(state: Experiments) -> Option<String> {
    let missing = state.missing();
    let draft = state.draft.read();
    let draft = draft.as_ref().ok()?;
    let size = format!(
        "{} × {}",
        counted(draft.points().len(), "point"),
        counted(draft.scenario().runs() as usize, "run")
    );
    Some(match missing {
        Some(0) => format!("Done: {size}."),
        Some(missing) => format!(
            "Stopped, with {} of {} done.",
            draft.trial_count() - missing,
            counted(draft.trial_count(), "run")
        ),
        None if state.findings.read().is_some() => {
            format!("{size}. The chart still shows the last experiment.")
        }
        None => format!("{size}."),
    })
}

/// What the chart's intervals are, and what it was measured on.
fn caption(findings: &Findings) -> String {
    let scenario = findings.experiment().scenario();
    let mobility = match scenario.trace() {
        Some(trace) => format!(" The mobility is from {}.", trace.name),
        None if scenario.lab().mobility.is_some() => " The mobility is generated.".to_owned(),
        None => String::new(),
    };
    sweep_caption(findings) + &mobility
}

/// The choice of metric, chart and axes. None of them needs a new run.
#[component]
fn Looks(state: Experiments) -> impl IntoView {
    type Options = Vec<(String, String)>;
    let shown =
        Memo::new(move |_| state.findings.read().as_ref().map(|findings| findings.experiment().clone()));
    // `offer` gives the keys and labels, and the key that is chosen.
    let menu = move |label: &'static str,
                     offer: fn(&Experiment) -> (Options, String),
                     set: fn(&mut Presentation, String)| {
        let options = move || {
            let (options, chosen) = shown.read().as_ref().map(offer).unwrap_or_default();
            let option = |(key, label): (String, String)| {
                view! {
                    <option prop:selected=key == chosen value=key.clone()>
                        {label}
                    </option>
                }
            };
            options.into_iter().map(option).collect_view()
        };
        let choose = move |event| state.present(|presentation| set(presentation, event_target_value(&event)));
        view! {
            <select aria-label=label on:change=choose>
                {options}
            </select>
        }
    };
    let switch = move |label: &'static str, flag: fn(&mut Presentation) -> &mut bool| {
        let toggle =
            move |event| state.present(|presentation| *flag(presentation) = event_target_checked(&event));
        let is_on = move || *flag(&mut state.presentation());
        view! {
            <label>
                <input type="checkbox" prop:checked=is_on on:change=toggle />
                {label}
            </label>
        }
    };
    view! {
        <div class="looks">
            {menu("Metric", metrics, |presentation, key| presentation.metric = Some(key))}
            {menu(
                "Kind of chart",
                kinds,
                |presentation, key| presentation.kind = ChartKind::parse(&key).ok(),
            )}
            {menu(
                "Difference",
                baselines,
                |presentation, key| {
                    presentation.difference = !key.is_empty();
                    presentation.baseline = presentation.difference.then_some(key);
                },
            )} {switch("Log x", |presentation| &mut presentation.log_x)}
            {switch("Log y", |presentation| &mut presentation.log_y)}
        </div>
    }
}

fn metrics(experiment: &Experiment) -> (Vec<(String, String)>, String) {
    let metrics = experiment.scenario().lab().metrics;
    (
        metrics.iter().map(|metric| (metric.key.into(), metric.label.into())).collect(),
        metrics[experiment.metric()].key.into(),
    )
}

fn kinds(experiment: &Experiment) -> (Vec<(String, String)>, String) {
    let needs_axis = |kind| matches!(kind, ChartKind::Lines | ChartKind::HeatMap);
    let kinds =
        ChartKind::ALL.into_iter().filter(|kind| !needs_axis(kind.0) || !experiment.axes().is_empty());
    let chosen = kinds.clone().find(|kind| kind.0 == experiment.chart_kind()).map_or("bars", |kind| kind.1);
    (kinds.map(|(_, key, label)| (key.into(), label.into())).collect(), chosen.into())
}

fn baselines(experiment: &Experiment) -> (Vec<(String, String)>, String) {
    let schemes = experiment.scenario().schemes();
    let differences = schemes
        .iter()
        .filter(|_| schemes.len() > 1)
        .map(|key| (key.clone(), format!("Difference from {key}")));
    let chosen = experiment.presentation().difference.then(|| schemes[experiment.baseline()].clone());
    (
        [(String::new(), "Each scheme".into())].into_iter().chain(differences).collect(),
        chosen.unwrap_or_default(),
    )
}
