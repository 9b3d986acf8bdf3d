//! Making a lesson: its list of scenes, and the bar that collects them from the map.

use edgelab_lessons::Scene;
use leptos::prelude::*;

use super::Lessons;
use super::scene_form::{scene_form, text_field};
use crate::format;
use crate::state::{Dialog, Screen};
use crate::widgets::icon::{self, icon_button};

pub(super) fn save_lesson(lessons: Lessons, title: &str, file: &str) {
    let words = title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let name: Vec<&str> = ["edgelab", "lesson"].into_iter().chain(words.take(6)).collect();
    lessons.save(&format!("{}.json", name.join("-").to_lowercase()), "application/json", file);
}

#[component]
pub(super) fn Editor(lessons: Lessons) -> impl IntoView {
    let (shelf, deleted) = (lessons.shelf, RwSignal::new(None::<(usize, Scene)>));
    let count = Memo::new(move |_| shelf.draft.read().scenes.len());
    shelf.retaking.set(None);
    let play = move |_| {
        let lesson = shelf.draft.get();
        let link = lesson.to_link();
        lessons.start_lesson(lesson, link);
    };
    let save = move |_| shelf.draft.with(|lesson| save_lesson(lessons, &lesson.title, &lesson.to_json()));
    let to_map = move |_| {
        lessons.show(Screen::Lab);
        lessons.record_scenario();
    };
    let undo = move || {
        let (at, scene) = deleted.get()?;
        let restore = move |_| {
            lessons.change_lesson(|lesson| lesson.scenes.insert(at.min(lesson.scenes.len()), scene.clone()));
            deleted.set(None);
        };
        Some(view! {
            <span role="status">
                "Scene deleted. "<button class="link" on:click=restore>
                    "Undo"
                </button>
            </span>
        })
    };
    view! {
        <section class="editor" aria-label="Lesson editor">
            <div class="heading">
                <h2>"Your lesson "<small>"kept as you type"</small></h2>
                <button on:click=move |_| shelf.editing.set(None)>"Done"</button>
            </div>
            <div class="form">
                {text_field(
                    "Title",
                    1,
                    move || shelf.draft.read().title.clone(),
                    move |text| lessons.change_lesson(|lesson| lesson.title = text),
                )}
                {text_field(
                    "Summary",
                    1,
                    move || shelf.draft.read().summary.clone(),
                    move |text| lessons.change_lesson(|lesson| lesson.summary = text),
                )}
            </div>
            <p class="hint">
                "In a note, a key in double braces, such as "<code>"{{seed}}"</code>", shows that setting."
            </p>
            <ol class="scenes">
                <For each=move || 0..count.get() key=|at| *at let:at>
                    {scene_entry(lessons, at, deleted)}
                </For>
            </ol>
            <p class="lead" hidden=move || count.get() != 0>
                "A scene is what the map shows: a lab, its settings, a moment and a view. Set one up, and press \
                 “Add this scene”."
            </p>
            <div class="choices">
                <button class:primary=move || count.get() == 0 on:click=to_map>
                    "Add scenes from the map"
                </button>
                <Show when=move || count.get() != 0>
                    <button class="primary" on:click=play>
                        "Play"
                    </button>
                    <button on:click=save>"Save as a file"</button>
                    <button on:click=move |_| lessons.open_dialog(Dialog::Share)>"Share as a link"</button>
                </Show>
                {undo}
            </div>
        </section>
    }
}

fn scene_entry(lessons: Lessons, at: usize, deleted: RwSignal<Option<(usize, Scene)>>) -> impl IntoView {
    let shelf = lessons.shelf;
    let swap = move |other: usize| {
        lessons.change_lesson(|lesson| {
            if other < lesson.scenes.len() {
                lesson.scenes.swap(at, other);
            }
        });
    };
    let delete = move || lessons.change_lesson(|lesson| deleted.set(Some((at, lesson.scenes.remove(at)))));
    let retake = move |_| {
        if let Some(scene) = shelf.scene(at, |scene| Some(scene.clone())) {
            shelf.retaking.set(Some(at));
            lessons.show_scene(&scene, scene.scenario.clone(), scene.view.moment);
            lessons.record_scenario();
        }
    };
    let setting = move || {
        shelf.scene(at, |scene| {
            format!("{}: {}", scene.scenario.lab().title, scene.scenario.schemes().join(", "))
        })
    };
    view! {
        <li>
            <div class="heading">
                <h3>{at + 1}". "<span class="muted">{setting}</span></h3>
                <button class="link" on:click=retake>
                    "Change on the map"
                </button>
                {icon_button(icon::UP, "Move up", move || swap(at.saturating_sub(1)))}
                {icon_button(icon::DOWN, "Move down", move || swap(at + 1))}
                {icon_button(icon::DELETE, "Delete this scene", delete)}
            </div>
            {scene_form(lessons, at)}
        </li>
    }
}

/// Above the map, while a lesson is being made.
#[component]
pub fn MakingBar(lessons: Lessons) -> impl IntoView {
    let shelf = lessons.shelf;
    let retake = move || {
        let at = shelf.retaking.get()?;
        let label = format!("Update scene {}", at + 1);
        Some(view! {
            <button class="primary" on:click=move |_| lessons.take_scene(Some(at))>
                {label}
            </button>
        })
    };
    view! {
        <Show when=move || shelf.is_editing() && !lessons.player.is_open() && !lessons.is_bare()>
            <div class="making">
                <p>
                    <b>{move || shelf.draft.read().title.clone()}</b>
                    " "
                    <span class="muted">
                        {move || format::count(shelf.draft.read().scenes.len(), "scene")}
                    </span>
                </p>
                {retake}
                <button
                    class:primary=move || shelf.retaking.read().is_none()
                    on:click=move |_| lessons.take_scene(None)
                >
                    "Add this scene"
                </button>
                <button on:click=move |_| lessons.visit(Screen::Lessons)>"Edit the lesson"</button>
            </div>
        </Show>
    }
}
