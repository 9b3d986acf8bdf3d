//! One parameter's controls, made from its entry in the parameter table.

use edgelab_kit::contract::param::{AUTO, Kind, Param};
use edgelab_kit::error::excerpt;
use edgelab_sim::Scenario;
use leptos::prelude::*;

use crate::format;
use crate::state::App;

/// Maps a slider's travel, from 0 to 1, onto a range: by ratio if that spans many powers of ten.
#[derive(Clone, Copy)]
struct Scale {
    min: f64,
    max: f64,
    whole: bool,
}

impl Scale {
    const STEPS: f64 = 100.0;

    /// Added to every value to take its logarithm, if the scale goes by ratio.
    fn log_shift(self) -> Option<f64> {
        let shift = if self.min > 0.0 { 0.0 } else { 1.0 };
        ((self.max + shift) / (self.min + shift) > 100.0).then_some(shift)
    }

    fn travel(self, value: f64) -> f64 {
        let stretch = |value: f64| self.log_shift().map_or(value, |shift| (value + shift).ln());
        (stretch(value) - stretch(self.min)) / (stretch(self.max) - stretch(self.min))
    }

    /// Rounded to what a person would type.
    fn value(self, travel: f64) -> f64 {
        let exact = match self.log_shift() {
            Some(shift) => {
                (self.min + shift) * ((self.max + shift) / (self.min + shift)).powf(travel) - shift
            }
            None => self.min + (self.max - self.min) * travel,
        };
        let digits = if self.log_shift().is_some() { format!("{exact:.1e}") } else { format!("{exact:.2}") };
        let rounded: f64 = digits.parse().unwrap_or(exact);
        if travel >= 1.0 {
            self.max
        } else {
            (if self.whole { rounded.round() } else { rounded }).clamp(self.min, self.max)
        }
    }
}

fn value_of(app: App, param: &Param) -> String {
    app.scenario.with(|scenario| scenario.get(param.key)).unwrap_or_default()
}

/// A choice by its label, and a long text cut short.
pub fn value_in_words(scenario: &Scenario, param: &Param) -> String {
    let value = scenario.get(param.key).unwrap_or_default();
    match param.kind {
        Kind::Choice(choices) => {
            choices.iter().find(|choice| choice.0 == value).map_or(value, |choice| choice.1.into())
        }
        _ => excerpt(&value),
    }
}

pub fn field(app: App, param: &'static Param) -> impl IntoView {
    // What the slider points at while it is being dragged.
    let draft = RwSignal::new(None);
    let controls = match param.kind {
        Kind::Number { min, max, whole } => view! {
            {text_box(app, param, draft)}
            <span class="unit">{param.unit}</span>
            {slider(app, param, Scale { min, max, whole }, draft)}
            <button
                class="link sweep"
                aria-label=format!("Sweep this: {}", param.label)
                hidden=move || app.hides("tabs") || app.is_bare() || app.locks(param.key) || param.key == "runs"
                on:click=move |_| app.open_sweep(param)
            >
                "Sweep this"
            </button>
        }
        .into_any(),
        Kind::Choice(choices) => choice(app, param, choices).into_any(),
        Kind::Text { suggestions, .. } => view! {
            {text_box(app, param, draft)}
            <datalist id=format!(
                "suggestions-{}",
                param.key,
            )>
                {suggestions.iter().map(|&text| view! { <option value=param.shown(text)></option> }).collect_view()}
            </datalist>
        }
        .into_any(),
    };
    let shortcut = (param.from_paper || param.allows_auto()).then(|| {
        let label = if param.from_paper {
            format!("Paper: {}", param.shown(param.default))
        } else {
            format!("Use {AUTO}")
        };
        let is_locked = move || app.locks(param.key);
        view! {
            " "
            <button class="link" hidden=is_locked on:click=move |_| app.set(param.key, param.default)>
                {label}
            </button>
        }
    });
    let is_idle = move || !app.scenario.with(|scenario| scenario.applies(param)) || app.hides(param.key);
    view! {
        <div class="field" class:full=!matches!(param.kind, Kind::Number { .. }) hidden=is_idle>
            <label for=format!("field-{}", param.key) title=param.help>
                {param.label}
            </label>
            {controls}
            {field_error(app, param.key)}
            <p class="hint">{param.help}{shortcut}</p>
        </div>
    }
}

fn error_of(app: App, key: &str) -> Option<String> {
    app.field_error.get().filter(|error| error.0 == key).map(|error| error.1)
}

pub fn field_error(app: App, key: &'static str) -> impl IntoView {
    move || error_of(app, key).as_deref().map(format::alert)
}

pub fn text_box(app: App, param: &'static Param, draft: RwSignal<Option<String>>) -> impl IntoView {
    let is_invalid = Memo::new(move |_| error_of(app, param.key).is_some());
    // A refused value stays in its box beside its message, so that it can be mended.
    let typed = StoredValue::new(None::<String>);
    let text = move || {
        let (refused, value) = (is_invalid.get().then(|| typed.get_value()).flatten(), value_of(app, param));
        draft.get().or(refused).unwrap_or_else(|| param.shown(&value).to_owned())
    };
    let commit = move |event| {
        let text = event_target_value(&event);
        typed.set_value(Some(text.clone()));
        app.set(param.key, if text.trim().is_empty() && param.allows_auto() { AUTO } else { &text });
    };
    view! {
        <input
            type="text"
            id=format!("field-{}", param.key)
            inputmode=matches!(param.kind, Kind::Number { .. }).then_some("decimal")
            list=matches!(param.kind, Kind::Text { .. }).then(|| format!("suggestions-{}", param.key))
            disabled=move || app.locks(param.key)
            autocomplete="off"
            spellcheck="false"
            aria-invalid=move || is_invalid.get().to_string()
            prop:value=text
            on:change=commit
        />
    }
}

fn slider(app: App, param: &'static Param, scale: Scale, draft: RwSignal<Option<String>>) -> impl IntoView {
    let pointed = move |event| {
        scale.value(event_target_value(&event).parse::<f64>().unwrap_or(0.0) / Scale::STEPS).to_string()
    };
    let number = move || value_of(app, param).parse::<f64>().ok();
    let paper = param.default.parse().ok().filter(|_| param.from_paper).map(|value| scale.travel(value));
    view! {
        <div class="slider" class:auto=move || number().is_none()>
            {paper
                .map(|travel| {
                    view! {
                        <span class="paper" title="The paper's value" style:--at=travel.to_string()></span>
                    }
                })}
            <input
                type="range"
                aria-label=format!("{} slider", param.label)
                aria-valuetext=move || draft.get().unwrap_or_else(|| value_of(app, param))
                max=Scale::STEPS
                disabled=move || app.locks(param.key)
                prop:value=move || number().map_or(Scale::STEPS, |value| scale.travel(value) * Scale::STEPS)
                on:input=move |event| {
                    let text = pointed(event);
                    draft.set(Some(text.clone()));
                    app.slide(param.key, text);
                }
                on:change=move |event| {
                    app.settle(param.key, &pointed(event));
                    draft.set(None);
                }
            />
        </div>
    }
}

fn choice(app: App, param: &'static Param, choices: &'static [(&str, &str)]) -> impl IntoView {
    let option = move |&(key, label): &(&'static str, &'static str)| {
        view! {
            <option value=key prop:selected=move || value_of(app, param) == key>
                {label}
            </option>
        }
    };
    let pick = move |event| {
        app.set(param.key, &event_target_value(&event));
        app.scenario.notify();
    };
    view! {
        <select id=format!("field-{}", param.key) disabled=move || app.locks(param.key) on:change=pick>
            {choices.iter().map(option).collect_view()}
        </select>
    }
}
