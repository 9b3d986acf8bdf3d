//! The fields of one scene of the lesson that is being made.

use edgelab_lessons::Pointer;
use leptos::prelude::*;

use super::question_form::question_form;
use crate::app::App;

pub(super) fn text_field(
    label: &'static str,
    rows: u32,
    text: impl Fn() -> String + Send + Sync + 'static,
    change: impl Fn(String) + 'static,
) -> impl IntoView {
    let change = move |event| change(event_target_value(&event));
    let control = match rows {
        1 => view! { <input type="text" prop:value=text on:input=change /> }.into_any(),
        _ => view! { <textarea rows=rows prop:value=text on:input=change></textarea> }.into_any(),
    };
    view! { <label class="whole"><span>{label}</span>{control}</label> }
}

/// `options` are keys with their labels.
pub(super) fn choice_field(
    label: &'static str,
    options: impl Fn() -> Vec<(&'static str, &'static str)> + Send + Sync + 'static,
    chosen: impl Fn() -> String + Copy + Send + Sync + 'static,
    change: impl Fn(String) + 'static,
) -> impl IntoView {
    let options = Memo::new(move |_| options());
    let option = move |(key, label): (&'static str, &'static str)| {
        view! { <option value=key prop:selected=move || chosen() == key>{label}</option> }
    };
    view! {
        <label>
            <span>{label}</span>
            <select aria-label=label on:change=move |event| change(event_target_value(&event))>
                {move || options.get().into_iter().map(option).collect_view()}
            </select>
        </label>
    }
}

pub(super) fn scene_form(app: App, at: usize) -> impl IntoView {
    let shelf = app.shelf;
    let pointers = || [("", "nothing")].into_iter().chain(Pointer::ALL.map(|own| (own.1, own.2))).collect();
    let pointer = move || {
        let point = shelf.scene(at, |scene| scene.point);
        Pointer::ALL.iter().find(|own| Some(own.0) == point).map_or("", |own| own.1).to_owned()
    };
    let point_at = move |key: String| {
        app.change_scene(at, |scene| {
            scene.point = Pointer::ALL.iter().find(|own| own.1 == key).map(|own| own.0)
        });
    };
    let (title, note) = (
        move || shelf.scene(at, |scene| scene.title.clone()),
        move || shelf.scene(at, |scene| scene.note.clone()),
    );
    view! {
        <div class="form">
            {text_field("Scene title", 1, title, move |text| app.change_scene(at, |scene| scene.title = text))}
            {text_field("Note", 3, note, move |text| app.change_scene(at, |scene| scene.note = text))}
            {choice_field("Point at", pointers, pointer, point_at)}
            {question_form(app, at)}
        </div>
    }
}

/// Opens on a scene that has just been taken from the map.
pub fn scene_dialog(app: App, at: usize) -> AnyView {
    view! {
        {scene_form(app, at)}
        <div class="choices">
            <button class="primary" on:click=move |_| app.close_dialog()>"Back to the map"</button>
            <span class="hint">"The scene is in your lesson."</span>
        </div>
    }
    .into_any()
}
