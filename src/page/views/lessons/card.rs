//! The open lesson's present scene, beside the map.

use edgelab_lessons::{Piece, Scene, pieces};
use edgelab_sim::Scenario;
use edgelab_web::Figure;
use leptos::prelude::*;

use super::Lessons;
use super::answer::question;
use super::player::Phase;
use crate::browser;
use crate::format;
use crate::state::{Screen, Side};
use crate::widgets::icon::{self, icon_button};
use crate::widgets::panels::figure_of;

/// A note as text nodes, with its settings and figures filled in. `figure` takes a [`Piece::Figure`]'s fields.
pub(super) fn filled<F>(text: &str, scenario: &Scenario, figure: F) -> impl IntoView + use<F>
where
    F: Fn(bool, usize, usize) -> Option<Figure> + Clone + Send + 'static,
{
    let metrics = scenario.lab().metrics;
    let piece = |piece| match piece {
        Piece::Setting(text) => text.into_any(),
        Piece::Text(text) => {
            let line = |(at, line): (usize, &str)| view! { {(at > 0).then(|| view! { <span class="break">" "</span> })}{line.to_owned()} };
            text.replace("\n\n", "\n").split('\n').enumerate().map(line).collect_view().into_any()
        }
        Piece::Figure { before, scheme, metric } => {
            let figure = figure.clone();
            let text = move || format::figure(figure(before, scheme, metric), metrics[metric].unit);
            view! { <b class="figure">{text}</b> }.into_any()
        }
    };
    pieces(text, scenario).into_iter().map(piece).collect_view()
}

/// With the figures of the run so far.
pub(super) fn live_text(lessons: Lessons, text: &str, scenario: &Scenario) -> impl IntoView + use<> {
    let metrics = scenario.lab().metrics;
    filled(text, scenario, move |_, scheme, metric| figure_of(lessons.app, scheme, metrics[metric].key))
}

#[component]
pub fn LessonCard(lessons: Lessons) -> impl IntoView {
    let player = lessons.player;
    let title = move || player.lesson.read().as_ref().map(|lesson| lesson.title.clone());
    let leave = move || {
        lessons.leave_lesson();
        lessons.record_scenario();
        browser::focus("stage");
    };
    let dot = move |at: usize| {
        view! {
            <button
                aria-label=format!("Scene {}", at + 1)
                aria-current=move || (player.at.get() == at).then_some("step")
                class:seen=move || at < player.at.get()
                on:click=move |_| lessons.return_to_scene(at)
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
    let forward = move |_| if is_over() { lessons.visit(Screen::Lessons) } else { lessons.lesson_forward() };
    let keep = move |_| {
        if let Some(lesson) = player.lesson.get() {
            lessons.make_lesson((*lesson).clone());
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
                <div class="scene" class:answered=move || player.is_answered() tabindex="0" aria-live="polite">
                    {move || player.scene().map(|scene| self::scene(lessons, scene))}
                </div>
                <div class="turn">
                    <button
                        aria-disabled=move || {
                            (player.at.get() == 0 && player.is_at_scene_start()).then_some("true")
                        }
                        on:click=move |_| lessons.lesson_backward()
                    >
                        "Previous"
                    </button>
                    <button
                        class="primary"
                        hidden=move || is_over() && lessons.options.read().embed
                        on:click=forward
                    >
                        {next_label}
                    </button>
                </div>
                <p class="extras" hidden=move || lessons.is_bare()>
                    <button
                        class="link"
                        hidden=move || !lessons.has_side(Side::Settings)
                        aria-expanded=move || lessons.shows_side(Side::Settings).to_string()
                        on:click=move |_| lessons.switch_drawer(Side::Settings)
                    >
                        {move || {
                            if lessons.shows_side(Side::Settings) {
                                "Hide the settings"
                            } else {
                                "Try other settings"
                            }
                        }}
                    </button>
                    <button class="link" hidden=move || lessons.hides("tabs") on:click=keep>
                        "Edit a copy"
                    </button>
                </p>
            </section>
        </Show>
    }
}

fn scene(lessons: Lessons, scene: Scene) -> impl IntoView {
    let player = lessons.player;
    let (own, answering) = (scene.scenario.clone(), untrack(|| player.answering()));
    let has_strayed = Memo::new(move |_| {
        let shown = lessons.scenario.read();
        *shown != own && Some(&*shown) != answering.as_ref()
    });
    view! {
        <div class="telling">
            <h2>
                {scene.title} " " <small>{format!("{} of {}", player.at.get() + 1, player.count())}</small>
            </h2>
            <p class="note">{live_text(lessons, &scene.note, &scene.scenario)}</p>
        </div>
        {scene.question.map(|asked| question(lessons, asked, scene.scenario))}
        <Show when=move || has_strayed.get()>
            <p class="callout">
                "The map shows other settings than this scene. "
                <button class="link" on:click=move |_| lessons.go_to_scene(player.at.get())>
                    "Restore them"
                </button>
            </p>
        </Show>
    }
}
