//! The form of an experiment: what to vary, for which schemes, and from which scenario.

use edgelab_kit::contract::lab::{Lab, ParamGroup, Preset};
use edgelab_kit::contract::param::{Kind, Param};
use edgelab_kit::contract::settings::{RUNS, SEED};
use edgelab_sim::Scenario;
use edgelab_sim::experiment::WARM_UP;
use edgelab_sim::labs::LABS;
use leptos::prelude::*;

use super::state::{AxisDraft, Experiments, suggested_axis};
use crate::format;
use crate::state::LabRef;
use crate::theme::{SchemeLook, offered_schemes};
use crate::widgets::explanation::explain_button;
use crate::widgets::pool::cores;

#[derive(Clone, Copy)]
struct Form {
    state: Experiments,
    /// A setting's key, and why its last value was refused.
    error: RwSignal<Option<(&'static str, String)>>,
}

impl Form {
    fn read<T: Default>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.state.base.read().as_ref().map(read).unwrap_or_default()
    }

    fn value(self, key: &str) -> String {
        self.read(|scenario| scenario.get(key)).unwrap_or_default()
    }

    /// A refused value gives way to the last good one, with the reason beside it.
    fn set(self, key: &'static str, text: &str) {
        match self.state.base.get_untracked().map(|base| base.with([(key, text)])) {
            Some(Err(error)) => {
                self.error.set(Some((key, error.to_string())));
                self.state.base.notify();
            }
            changed => {
                self.error.set(None);
                self.state.base.set(changed.and_then(Result::ok));
            }
        }
    }

    fn error_at(self, key: &'static str) -> impl IntoView {
        move || {
            let error = self.error.get().filter(|error| error.0 == key);
            error.map(|error| format::alert(&error.1))
        }
    }
}

#[component]
pub fn Setup(state: Experiments) -> impl IntoView {
    let form = Form { state, error: RwSignal::new(None) };
    let lab =
        Memo::new(move |_| LabRef(state.base.read().as_ref().map_or(LABS[0], |scenario| scenario.lab())));
    let offered = Memo::new(move |_| form.read(offered_schemes));
    let group = move |group: &'static ParamGroup| {
        view! {
            <h3>{group.title}</h3>
            {group.params.iter().map(|param| field(form, param)).collect_view()}
        }
    };
    let workers = move |count: usize| {
        view! {
            <option value=count prop:selected=move || state.pool.workers.get() == count>
                {count}
            </option>
        }
    };
    view! {
        <aside class="setup" aria-label="Experiment">
            {origin(state)}
            <section>
                <h2>"Vary"</h2>
                {move || [0, 1].map(|at| axis(state, lab.get().0, at))}
            </section>
            <fieldset class="schemes">
                <legend>
                    <h2>"Schemes"</h2>
                </legend>
                {move || offered.get().into_iter().map(|scheme| scheme_choice(form, scheme)).collect_view()}
                {form.error_at("schemes")}
            </fieldset>
            <section>
                <h2>"Statistics"</h2>
                {field(form, &RUNS)}
                <div class="field">
                    <label for="sweep-warm-up">{WARM_UP.label}</label>
                    <input type="text" id="sweep-warm-up" inputmode="decimal" bind:value=state.warm_up />
                    <p class="hint">{WARM_UP.help}</p>
                </div>
                {field(form, &SEED)}
                <div class="field">
                    <label for="sweep-workers">"Workers"</label>
                    <select
                        id="sweep-workers"
                        on:change=move |event| {
                            state.pool.workers.set(event_target_value(&event).parse().unwrap_or(1))
                        }
                    >
                        {(1..=cores()).map(workers).collect_view()}
                    </select>
                </div>
                <details>
                    <summary>"Fixed parameters"</summary>
                    {move || lab.get().0.groups.iter().map(group).collect_view()}
                </details>
            </section>
        </aside>
    }
}

/// The choice of the scenario to start from.
fn origin(state: Experiments) -> impl IntoView {
    let chosen = Trigger::new();
    let choose = move |event| {
        let key = event_target_value(&event);
        state.start_from(Scenario::preset(&key).unwrap_or_else(|_| state.app.scenario.get_untracked()));
        // The box goes back to its summary, so that the same choice can be made again.
        chosen.notify();
    };
    let option = |preset: &'static Preset| view! { <option value=preset.key>{preset.title}</option> };
    let presets = |lab: &&'static Lab| {
        view! { <optgroup label=lab.title>{lab.presets.iter().map(option).collect_view()}</optgroup> }
    };
    let is_reset = move || {
        chosen.track();
        true
    };
    let summary = move || state.base.read().as_ref().map(describe);
    view! {
        <section class="preset">
            <label for="sweep-origin">
                <h2>"Scenario"</h2>
            </label>
            <select id="sweep-origin" on:change=choose>
                <option value="" disabled hidden prop:selected=is_reset>
                    {summary}
                </option>
                <option value="map">"The one on the map"</option>
                {LABS.iter().map(presets).collect_view()}
            </select>
        </section>
    }
}

/// Its lab, and its preset or its trace.
fn describe(scenario: &Scenario) -> String {
    let lab = scenario.lab();
    let is_like = |preset: &&Preset| {
        let preset = Scenario::preset(preset.key);
        preset.is_ok_and(|preset| lab.params().all(|param| preset.get(param.key) == scenario.get(param.key)))
    };
    let preset = lab.presets.iter().find(is_like).map(|preset| preset.title);
    format!("{} · {}", lab.title, preset.or(scenario.trace().map(|trace| &*trace.name)).unwrap_or("Custom"))
}

fn axis(state: Experiments, lab: &'static Lab, at: usize) -> impl IntoView {
    let (draft, ordinal) = (state.axes[at], ["First", "Second"][at]);
    let option = move |param: &'static Param| {
        let is_chosen = move || draft.read().key == param.key;
        view! {
            <option value=param.key prop:selected=is_chosen>
                {param.label}
            </option>
        }
    };
    let group = move |group: &'static ParamGroup| {
        view! { <optgroup label=group.title>{group.params.iter().map(option).collect_view()}</optgroup> }
    };
    let find = move |key: &str| lab.params().chain([&SEED]).find(|param| param.key == key);
    let choose = move |event| {
        let chosen = state.base.get_untracked().zip(find(&event_target_value(&event)));
        draft.set(chosen.map_or_else(AxisDraft::default, |(base, param)| suggested_axis(&base, param)));
    };
    let hint = move |param: &Param| match param.kind {
        Kind::Number { .. } if param.unit.is_empty() => "A list, or from:to:step.".to_owned(),
        Kind::Number { .. } => format!("In {}. A list, or from:to:step.", param.unit),
        _ => format!("Each is {}.", param.range()),
    };
    view! {
        <div class="axis">
            <select aria-label=format!("{ordinal} parameter") on:change=choose>
                <option value="" prop:selected=move || draft.read().key.is_empty()>
                    {["Nothing", "No second parameter"][at]}
                </option>
                {lab.groups.iter().map(group).collect_view()}
                {option(&SEED)}
            </select>
            <div hidden=move || draft.read().key.is_empty()>
                <input
                    type="text"
                    aria-label=format!("{ordinal} values")
                    autocomplete="off"
                    spellcheck="false"
                    prop:value=move || draft.read().values.clone()
                    on:change=move |event| draft.write().values = event_target_value(&event)
                />
                <p class="hint">{move || find(&draft.read().key).map(hint)}</p>
            </div>
        </div>
    }
}

fn scheme_choice(form: Form, scheme: SchemeLook) -> impl IntoView {
    let (app, SchemeLook { key, label, summary, style }) = (form.state.app, scheme.clone());
    let is_chosen = move |key: &str| form.read(|base| base.schemes().iter().any(|chosen| chosen == key));
    let toggle = move |_| {
        let offered = form.read(offered_schemes).into_iter().map(|scheme| scheme.key);
        let keys: Vec<_> = offered.filter(|&other| is_chosen(other) != (other == key)).collect();
        form.set("schemes", &keys.join(","));
    };
    view! {
        <div class="scheme" style=style>
            <label title=summary>
                <input type="checkbox" value=key prop:checked=move || is_chosen(key) on:change=toggle />
                <b>{label}</b>
            </label>
            {explain_button(app, scheme, move || form.state.base.get().unwrap_or_else(|| app.scenario.get()))}
        </div>
    }
}

fn field(form: Form, param: &'static Param) -> impl IntoView {
    let (id, value) = (format!("sweep-{}", param.key), move || form.value(param.key));
    let commit = move |event| form.set(param.key, &event_target_value(&event));
    let control = match param.kind {
        Kind::Choice(choices) => {
            let option = move |&(key, label): &(&'static str, &'static str)| {
                view! {
                    <option value=key prop:selected=move || value() == key>
                        {label}
                    </option>
                }
            };
            let options = choices.iter().map(option).collect_view();
            view! {
                <select id=id.clone() on:change=commit>
                    {options}
                </select>
            }
            .into_any()
        }
        _ => {
            view! { <input type="text" id=id.clone() autocomplete="off" prop:value=value on:change=commit /> }
                .into_any()
        }
    };
    let is_varied = move || form.state.axes.iter().any(|axis| axis.read().key == param.key);
    let is_idle = move || is_varied() || !form.read(|base| base.applies(param));
    let is_wide = !matches!(param.kind, Kind::Number { .. });
    view! {
        <div class="field" class:full=is_wide hidden=is_idle title=param.help>
            <label for=id>{param.label}</label>
            {control}
            <span class="unit">{param.unit}</span>
            {form.error_at(param.key)}
        </div>
    }
}
