//! The Lessons view: those that ship with the page, and the user's own.

use edgelab_lessons::{BUILT_IN, Lesson};
use leptos::prelude::*;

use super::Lessons;
use super::editor::{Editor, save_lesson};
use super::player::BUILT_IN_PREFIX;
use super::shelf::Kept;
use crate::format;
use crate::state::{Dialog, Screen};
use crate::widgets::icon::{self, icon_button};

#[component]
pub fn LessonsView(lessons: Lessons) -> impl IntoView {
    view! {
        <Show when=move || lessons.screen.get() == Screen::Lessons>
            <main class="lessons">
                <Show when=move || lessons.shelf.is_editing() fallback=move || gallery(lessons)>
                    <Editor lessons />
                </Show>
            </main>
        </Show>
    }
}

fn gallery(lessons: Lessons) -> impl IntoView {
    let (shelf, deleted) = (lessons.shelf, RwSignal::new(None::<Kept>));
    shelf.read();
    let built_in = BUILT_IN.into_iter().filter_map(|(key, file)| {
        let lesson = Lesson::from_json(file).ok()?;
        let copy = lesson.clone();
        let more = view! {
            <button class="link" on:click=move |_| lessons.make_lesson(copy.clone())>
                "Edit a copy"
            </button>
        };
        Some(tile(lessons, lesson, move |_| Ok(format!("{BUILT_IN_PREFIX}{key}")), more))
    });
    let own = move |kept: Kept| {
        let (read, kept) = (Lesson::from_json(&kept.file), StoredValue::new(kept));
        let delete = icon_button(icon::DELETE, "Delete this lesson", move || {
            let kept = kept.get_value();
            shelf.remove(&kept.key);
            deleted.set(Some(kept));
        });
        match read {
            Ok(lesson) => {
                let draft = lesson.clone();
                let edit = move |_| lessons.edit_lesson(kept.get_value().key, draft.clone());
                let more = view! {
                    <button class="link" on:click=edit>
                        "Edit"
                    </button>
                    {delete}
                };
                tile(lessons, lesson, Lesson::to_link, more).into_any()
            }
            Err(cause) => view! {
                <li>
                    {format::alert(&format!("A stored lesson cannot be read: {cause}"))} <div class="choices">
                        <button on:click=move |_| save_lesson(
                            lessons,
                            "",
                            &kept.get_value().file,
                        )>"Save as a file"</button>
                        {delete}
                    </div>
                </li>
            }
            .into_any(),
        }
    };
    let undo = move || {
        let kept = deleted.get()?;
        let restore = move |_| {
            lessons.keep_lesson(kept.clone());
            deleted.set(None);
        };
        Some(view! {
            <span role="status">
                "Deleted. "<button class="link" on:click=restore>
                    "Undo"
                </button>
            </span>
        })
    };
    let start_own = move |_| lessons.make_lesson(Lesson { title: "My lesson".into(), ..Lesson::default() });
    view! {
        <section aria-labelledby="lessons-title">
            <h2 id="lessons-title">"Lessons"</h2>
            <p class="lead">
                "Look, predict, then run and see. Present fills the screen, and works with a presenter's remote."
            </p>
            <ul class="tiles">{built_in.collect_view()}</ul>
        </section>
        <section aria-labelledby="own-title">
            <h2 id="own-title">"Your own"</h2>
            <p class="lead">
                "Collect scenes from any lab, and add notes and questions. This browser keeps them."
            </p>
            <ul class="tiles">{move || shelf.kept.get().into_iter().map(own).collect_view()}</ul>
            <div class="choices">
                <button on:click=start_own>"New lesson"</button>
                <button on:click=move |_| lessons.open_dialog(Dialog::Import)>"Open a lesson file"</button>
                {undo}
            </div>
        </section>
        <section aria-labelledby="offline-title" hidden=crate::browser::is_single_file()>
            <h2 id="offline-title">"In a room with no network"</h2>
            <p class="lead">
                "After one visit, this page opens without a network. For another computer, "
                <a href="edgelab.html" download="edgelab.html">
                    "download EdgeLab as one file"
                </a>"."
            </p>
        </section>
    }
}

fn tile(
    lessons: Lessons,
    lesson: Lesson,
    link: impl Fn(&Lesson) -> Result<String, String> + Copy + 'static,
    more: impl IntoView,
) -> impl IntoView {
    let questions = lesson.scenes.iter().filter(|scene| scene.question.is_some()).count();
    let size =
        format!("{}, {}", format::count(lesson.scenes.len(), "scene"), format::count(questions, "question"));
    let (title, summary, is_empty) = (lesson.title.clone(), lesson.summary.clone(), lesson.scenes.is_empty());
    let lesson = StoredValue::new(lesson);
    let start = move || {
        let lesson = lesson.get_value();
        let link = link(&lesson);
        lessons.start_lesson(lesson, link);
    };
    let present = move |_| {
        start();
        lessons.present(true);
    };
    view! {
        <li>
            <h3>{title}</h3>
            <p>{summary}</p>
            <p class="hint">{size}</p>
            <div class="choices">
                <button class="primary" hidden=is_empty on:click=move |_| start()>
                    "Start"
                </button>
                <button hidden=is_empty on:click=present>
                    "Present"
                </button>
                {more}
            </div>
        </li>
    }
}
