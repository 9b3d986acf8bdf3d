//! The open lesson's present scene, beside the map.

use edgelab_lessons::{Piece, Pointer, Scene, pieces};
use edgelab_sim::Scenario;
use edgelab_web::Figure;
use leptos::prelude::*;

use super::answer::question;
use super::player::Phase;
use crate::app::{App, Screen};
use crate::icon::{self, icon_button};
use crate::panels::figure_of;
use crate::{browser, format};

/// A note as text nodes, with its settings and figures filled in. `figure` takes a [`Piece::Figure`]'s fields.
pub(super) fn filled<F>(text: &str, scenario: &Scenario, figure: F) -> impl IntoView + use<F>
where
    F: Fn(bool, usize, usize) -> Option<Figure> + Clone + Send + 'static,
{
    let metrics = scenario.lab().metrics;
    let piece = |piece| match piece {
        Piece::Text(text) | Piece::Setting(text) => text.into_any(),
        Piece::Figure { before, scheme, metric } => {
            let figure = figure.clone();
            let text = move || format::figure(figure(before, scheme, metric), metrics[metric].unit);
            view! { <b class="figure">{text}</b> }.into_any()
        }
    };
    pieces(text, scenario).into_iter().map(piece).collect_view()
}

/// With the figures of the run so far.
pub(super) fn live_text(app: App, text: &str, scenario: &Scenario) -> impl IntoView + use<> {
    let metrics = scenario.lab().metrics;
    filled(text, scenario, move |_, scheme, metric| figure_of(app, scheme, metrics[metric].key))
}

#[component]
pub fn LessonCard(app: App) -> impl IntoView {
    let player = app.player;
    let title = move || player.lesson.read().as_ref().map(|lesson| lesson.title.clone());
    let leave = move || {
        player.close();
        app.record_scenario();
        browser::focus("stage");
    };
    let dot = move |at: usize| {
        view! {
            <button
                aria-label=format!("Scene {}", at + 1)
                aria-current=move || (player.at.get() == at).then_some("step")
                class:seen=move || at < player.at.get()
                on:click=move |_| app.go_to_scene(at)
            ></button>
        }
    };
    let is_last = move || player.at.get() + 1 == player.count();
    let is_over = move || is_last() && !player.awaits_answer() && player.steps_left() == 0;
    let next_label = move || match player.phase.get() {
        _ if is_over() => "More lessons",
        Phase::Asking if player.steps_left() > 0 => "Next event",
        Phase::Asking if player.awaits_answer() => "Run and see",
        Phase::Asking | Phase::Answered { .. } => "Next",
        _ => "Skip to the answer",
    };
    let forward = move |_| if is_over() { app.visit(Screen::Lessons) } else { app.lesson_forward() };
    let keep = move |_| {
        if let Some(lesson) = player.lesson.get() {
            app.make_lesson((*lesson).clone());
        }
    };
    view! {
        <Show when=move || player.is_open()>
            <section class="lesson" id="lesson" tabindex="-1" aria-label="Lesson">
                <div class="heading">
                    <p class="lesson-title">{title}</p>
                    {icon_button(icon::CLOSE, "Leave the lesson", leave)}
                </div>
                <div class="dots" role="group" aria-label="Scenes">
                    {move || (0..player.count()).map(dot).collect_view()}
                </div>
                <div class="scene" tabindex="0" aria-live="polite">
                    {move || player.scene().map(|scene| self::scene(app, scene))}
                </div>
                <div class="turn">
                    <button
                        aria-disabled=move || {
                            (player.at.get() == 0 && player.is_at_scene_start()).then_some("true")
                        }
                        on:click=move |_| app.lesson_backward()
                    >
                        "Previous"
                    </button>
                    <button
                        class="primary"
                        hidden=move || is_over() && app.options.read().embed
                        on:click=forward
                    >
                        {next_label}
                    </button>
                </div>
                <p class="extras" hidden=move || app.is_bare()>
                    <button
                        class="link"
                        hidden=move || !app.has_settings()
                        aria-expanded=move || player.shows_settings.get().to_string()
                        on:click=move |_| app.show_settings(!player.shows_settings.get())
                    >
                        {move || {
                            if player.shows_settings.get() {
                                "Hide the settings"
                            } else {
                                "Try other settings"
                            }
                        }}
                    </button>
                    <button class="link" hidden=move || app.hides("tabs") on:click=keep>
                        "Edit a copy"
                    </button>
                </p>
            </section>
        </Show>
    }
}

fn scene(app: App, scene: Scene) -> impl IntoView {
    let player = app.player;
    let (own, answering) = (scene.scenario.clone(), untrack(|| player.answering()));
    let has_strayed = Memo::new(move |_| {
        let shown = app.scenario.read();
        *shown != own && Some(&*shown) != answering.as_ref()
    });
    let pointer =
        Pointer::ALL.into_iter().find(|pointer| Some(pointer.0) == scene.point && pointer.0 != Pointer::Map);
    let pointer = pointer.map(|(_, key, name)| {
        view! {
            <p class="pointer" hidden=move || app.is_bare() || app.hides(key)>
                "Look at "
                <button class="link" on:click=move |_| browser::scroll_to(&format!(".{key}"))>
                    {name}
                </button>
                "."
            </p>
        }
    });
    view! {
        <h2>
            <small>{format!("{} of {}", player.at.get() + 1, player.count())}</small>
            " "
            {scene.title}
        </h2>
        <p class="note">{live_text(app, &scene.note, &scene.scenario)}</p>
        {pointer}
        {scene.question.map(|asked| question(app, asked, scene.scenario))}
        <Show when=move || has_strayed.get()>
            <p class="callout">
                "The map shows other settings than this scene. "
                <button class="link" on:click=move |_| app.go_to_scene(player.at.get())>
                    "Restore them"
                </button>
            </p>
        </Show>
    }
}
