//! The form: preset, schemes, parameters and seed.

use edgelab_kit::contract::lab::{ParamGroup, Preset};
use edgelab_kit::contract::settings::{RUNS, SEED};
use edgelab_web::MAX_PANES;
use leptos::prelude::*;

use super::field::{field, field_error, text_box};
use crate::app::{App, LabRef};
use crate::arena::Composer;
use crate::browser;
use crate::dialogs::explain_button;
use crate::icon::{self, icon_button};
use crate::presenting::Side;
use crate::theme::{SchemeLook, offered_schemes};

#[component]
pub fn Settings(app: App) -> impl IntoView {
    let lab = Memo::new(move |_| LabRef(app.scenario.with(|scenario| scenario.lab())));
    let offered = Memo::new(move |_| app.scenario.with(offered_schemes));
    let main_fields = move || {
        lab.get().params().filter(|param| app.is_main(param)).map(|param| field(app, param)).collect_view()
    };
    let has_composer =
        move || app.in_arena() && !app.hides("schemes") && !app.locks("schemes") && !app.locks("composed");
    let group = move |group: &'static ParamGroup| {
        let fields = group.params.iter().filter(|param| !app.is_main(param)).map(|param| field(app, param));
        view! {
            <h3>{group.title}</h3>
            {fields.collect_view()}
        }
    };
    view! {
        <aside
            class="settings"
            class:raised=move || app.are_settings_raised()
            aria-label="Settings"
            hidden=move || !app.shows_side(Side::Settings)
        >
            <div class="heading lower">
                <h2>"Settings"</h2>
                {icon_button(icon::CLOSE, "Put the settings away", move || app.show_settings(false))}
            </div>
            <Show when=move || app.locks("preset")>
                <p class="hint">"This link locks the greyed settings."</p>
            </Show>
            {move || presets(app, lab.get().0.presets)}
            <fieldset class="schemes" hidden=move || app.hides("schemes")>
                <legend>
                    <h2>"Schemes "<small>"side by side"</small></h2>
                </legend>
                <For each=move || offered.get() key=|scheme| (scheme.key, scheme.summary) let:scheme>
                    {scheme_choice(app, scheme, offered)}
                </For>
                {field_error(app, "schemes")}
            </fieldset>
            <Show when=has_composer>
                <Composer app />
            </Show>
            <section hidden=move || app.hides("parameters")>
                <h2>"Parameters"</h2>
                {main_fields}
                <details>
                    <summary>"More parameters"</summary>
                    {move || lab.get().0.groups.iter().map(group).collect_view()}
                    <h3>"Statistics"</h3>
                    {field(app, &RUNS)}
                </details>
            </section>
            <section class="field seed" hidden=move || app.hides("seed")>
                <label for="field-seed">
                    <h2>"Seed"</h2>
                </label>
                {text_box(app, &SEED, RwSignal::new(None))}
                <button
                    disabled=move || app.locks("seed")
                    on:click=move |_| app.set("seed", &browser::new_seed().to_string())
                >
                    "New seed"
                </button>
                {field_error(app, "seed")}
            </section>
        </aside>
    }
}

fn presets(app: App, presets: &'static [Preset]) -> impl IntoView {
    let current = Memo::new(move |_| {
        let scenario = app.scenario.get();
        presets.iter().map(|preset| preset.key).find(|key| app.preset(key).as_ref() == Ok(&scenario))
    });
    let option = move |preset: &'static Preset| {
        view! {
            <option value=preset.key prop:selected=move || current.get() == Some(preset.key)>
                {preset.title}
            </option>
        }
    };
    view! {
        <section class="preset" hidden=move || app.hides("preset")>
            <label for="preset">
                <h2>"Preset"</h2>
            </label>
            <select
                id="preset"
                disabled=move || app.locks("preset")
                on:change=move |event| app.choose_preset(&event_target_value(&event))
            >
                <option disabled hidden prop:selected=move || current.get().is_none()>
                    "Custom"
                </option>
                {presets.iter().map(option).collect_view()}
            </select>
            {field_error(app, "preset")}
        </section>
    }
}

fn scheme_choice(app: App, scheme: SchemeLook, offered: Memo<Vec<SchemeLook>>) -> impl IntoView {
    let SchemeLook { key, label, summary, .. } = scheme;
    let style = move || offered.read().iter().find(|look| look.key == key).map(|look| look.style.clone());
    let is_chosen =
        move |key: &str| app.scenario.with(|scenario| scenario.schemes().iter().any(|chosen| chosen == key));
    let toggle = move |_| {
        let offered = offered.get();
        let keys: Vec<&str> = offered
            .iter()
            .map(|scheme| scheme.key)
            .filter(|&other| is_chosen(other) != (other == key))
            .collect();
        let refuse = |message: String| app.field_error.set(Some(("schemes".into(), message)));
        match keys.len() {
            0 => refuse("Keep at least one scheme.".into()),
            count if count > MAX_PANES && !is_chosen(key) => {
                refuse(format!("At most {MAX_PANES} schemes fit side by side."))
            }
            _ => app.set("schemes", &keys.join(",")),
        }
        // A refused click must not leave the box as the browser has set it.
        app.scenario.notify();
    };
    view! {
        <div class="scheme" style=style>
            <label title=summary>
                <input
                    type="checkbox"
                    value=key
                    disabled=move || app.locks("schemes")
                    prop:checked=move || is_chosen(key)
                    on:change=toggle
                />
                <b>{label}</b>
                <small>
                    <code>{key}</code>
                    " "
                    {summary}
                </small>
            </label>
            {explain_button(app, scheme, move || app.scenario.get())}
        </div>
    }
}
