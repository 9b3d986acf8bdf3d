//! The fields of one scene of the lesson that is being made.

use edgelab_lessons::{Pointer, Scene, unknown_names};
use leptos::prelude::*;

use super::Lessons;
use super::question_form::question_form;

/// Playing, or a number of steps.
const OPENINGS: [(&str, &str); 8] = [
    ("0", "stay paused"),
    ("plays", "play"),
    ("1", "step through 1 event"),
    ("2", "step through 2 events"),
    ("3", "step through 3 events"),
    ("4", "step through 4 events"),
    ("6", "step through 6 events"),
    ("8", "step through 8 events"),
];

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
    view! {
        <label class="whole">
            <span>{label}</span>
            {control}
        </label>
    }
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
        view! {
            <option value=key prop:selected=move || chosen() == key>
                {label}
            </option>
        }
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

pub(super) fn scene_form(lessons: Lessons, at: usize) -> impl IntoView {
    let shelf = lessons.shelf;
    let pointers = || [("", "nothing")].into_iter().chain(Pointer::ALL.map(|own| (own.1, own.2))).collect();
    let pointer = move || {
        let point = shelf.scene(at, |scene| scene.point);
        Pointer::ALL.iter().find(|own| Some(own.0) == point).map_or("", |own| own.1).to_owned()
    };
    let point_at = move |key: String| {
        lessons.change_scene(at, |scene| {
            scene.point = Pointer::ALL.iter().find(|own| own.1 == key).map(|own| own.0)
        });
    };
    let opening = move || {
        shelf.scene(at, |scene| if scene.plays { "plays".to_owned() } else { scene.steps.to_string() })
    };
    let open_with = move |key: String| {
        lessons.change_scene(at, |scene| {
            (scene.plays, scene.steps) = (key == "plays", key.parse().unwrap_or(0))
        });
    };
    let (title, note) = (
        move || shelf.scene(at, |scene| scene.title.clone()),
        move || shelf.scene(at, |scene| scene.note.clone()),
    );
    view! {
        <div class="form">
            {text_field(
                "Scene title",
                1,
                title,
                move |text| lessons.change_scene(at, |scene| scene.title = text),
            )} {text_field("Note", 3, note, move |text| lessons.change_scene(at, |scene| scene.note = text))}
            {choice_field("Point at", pointers, pointer, point_at)}
            {choice_field("When it opens", || OPENINGS.to_vec(), opening, open_with)} {question_form(lessons, at)}
            {move || shelf.scene(at, stray_names)}
        </div>
    }
}

/// Warns of a name in braces that the class would see as typed, and lists those that work.
fn stray_names(scene: &Scene) -> Option<AnyView> {
    let (scenario, asked) = (&scene.scenario, scene.question.iter().flat_map(|own| [&own.ask, &own.explain]));
    let stray =
        [&scene.note].into_iter().chain(asked).flat_map(|text| unknown_names(text, scenario)).next()?;
    let settings: Vec<&str> = scenario.lab().params().map(|param| param.key).collect();
    let metrics: Vec<&str> = scenario.lab().metrics.iter().map(|metric| metric.key).collect();
    let keys = format!(
        "Settings: {}. Figures are written as scheme.metric, with the schemes {} and the metrics {}.",
        settings.join(", "),
        scenario.schemes().join(", "),
        metrics.join(", ")
    );
    let warning = format!("{{{{{stray}}}}} is no setting or figure of this scene, so it will show as typed.");
    Some(
        view! {
            <details class="callout whole">
                <summary>{warning}</summary>
                {keys}
            </details>
        }
        .into_any(),
    )
}

/// Opens on a scene that has just been taken from the map.
pub fn scene_dialog(lessons: Lessons, at: usize) -> AnyView {
    view! {
        {scene_form(lessons, at)}
        <div class="choices">
            <button class="primary" on:click=move |_| lessons.close_dialog()>
                "Back to the map"
            </button>
            <span class="hint">"The scene is in your lesson."</span>
        </div>
    }
    .into_any()
}
