//! Composing a scheme from parts, and naming it.

use edgelab_kit::contract::settings::check_scheme_name;
use edgelab_labs::streaming::{Choice, choices, words_of, write_composed};
use leptos::prelude::*;

use crate::state::App;
use crate::widgets::icon::{self, icon_button};
use crate::widgets::panels::field_error;

const ERROR_KEY: &str = "composer";

fn composed(app: App) -> Vec<(String, String)> {
    app.scenario.read().composed().map(|(name, recipe)| (name.to_owned(), recipe.to_owned())).collect()
}

fn commit(app: App, composed: &[(String, String)], schemes: &str) {
    let composed = write_composed(composed.iter().map(|(name, recipe)| (&**name, &**recipe)));
    app.change(ERROR_KEY, app.scenario.get().with([("composed", &*composed), ("schemes", schemes)]));
}

/// Puts it on the map too. A scheme of the same name gives way.
fn save(app: App, name: &str, words: [&str; 5]) {
    if let Err(why) = check_scheme_name(name) {
        let message =
            if name.is_empty() { "Give the scheme a name.".into() } else { format!("Not saved: {why}.") };
        return app.field_error.set(Some((ERROR_KEY.into(), message)));
    }
    let mut words: Vec<&str> = words.into_iter().filter(|word| !word.is_empty()).collect();
    // The same prefetcher in both boxes is one.
    words.dedup();
    let recipe = words.join("+");
    let mut all = composed(app);
    match all.iter_mut().find(|(known, _)| known == name) {
        Some((_, old)) => *old = recipe,
        None => all.push((name.to_owned(), recipe)),
    }
    commit(app, &all, &super::schemes_with(app, name));
}

fn delete(app: App, name: &str) {
    let (mut all, mut schemes) = (composed(app), app.scenario.read().schemes().to_vec());
    all.retain(|(known, _)| known != name);
    schemes.retain(|known| known != name);
    if schemes.is_empty() {
        schemes.extend(app.scenario.read().offered().first().map(|scheme| scheme.key.to_owned()));
    }
    commit(app, &all, &schemes.join(","));
}

#[component]
pub fn Composer(app: App) -> impl IntoView {
    let (name, words) =
        (RwSignal::new("Mine".to_owned()), RwSignal::new(words_of("priced+share").unwrap_or_default()));
    let saved = Memo::new(move |_| composed(app));
    let part = move |(index, Choice { title, options }): (usize, Choice)| {
        let option = |&(word, label): &(&'static str, &'static str)| {
            view! {
                <option value=word prop:selected=move || words.read()[index] == word>
                    {label}
                </option>
            }
        };
        let shown = options.iter().map(option).collect_view();
        let choose = move |event| {
            if let Some(option) = options.iter().find(|option| option.0 == event_target_value(&event)) {
                words.write()[index] = option.0;
            }
        };
        let id = format!("part-{index}");
        view! {
            <label for=id.clone()>{title}</label>
            <select id=id on:change=choose>
                {shown}
            </select>
        }
    };
    let entry = move |(known, recipe): (String, String)| {
        let (label, known) = (known.clone(), StoredValue::new(known));
        let edit = move |_| {
            name.set(known.get_value());
            words.set(words_of(&recipe).unwrap_or_default());
        };
        view! {
            <li>
                <button class="link" title="Change this scheme" on:click=edit>
                    {label}
                </button>
                {icon_button(icon::CLOSE, "Delete this scheme", move || delete(app, &known.get_value()))}
            </li>
        }
    };
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        save(app, name.read().trim(), words.get());
    };
    let is_known = move || saved.read().iter().any(|(known, _)| known == name.read().trim());
    let verb = move || if is_known() { "Update scheme" } else { "Add scheme" };
    view! {
        <section class="composer" aria-label="Composer">
            <h2>"Compose a scheme"</h2>
            <form on:submit=submit>
                {choices().into_iter().enumerate().map(part).collect_view()}
                <label for="scheme-name">"Name"</label>
                <input id="scheme-name" type="text" autocomplete="off" bind:value=name />
                <button type="submit">{verb}</button>
            </form>
            {field_error(app, ERROR_KEY)}
            <ul>{move || saved.get().into_iter().map(entry).collect_view()}</ul>
        </section>
    }
}
