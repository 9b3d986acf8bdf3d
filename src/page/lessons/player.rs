//! The open lesson: its present scene, and moving between scenes.

use std::sync::Arc;

use edgelab_lessons::{BUILT_IN, LESSON_LINK_PREFIX, Lesson, Pointer, Scene};
use edgelab_sim::Scenario;
use edgelab_sim::scenario::link::LinkView;
use edgelab_web::{Command, Figure};
use leptos::prelude::*;

use crate::app::{App, ImportState, Screen, link_option};
use crate::browser;

pub(super) const BUILT_IN_PREFIX: &str = "#lesson=";

/// By scheme, then by metric.
pub(super) type Figures = Arc<Vec<Vec<Option<Figure>>>>;

#[derive(Clone, Default, PartialEq)]
pub(super) enum Phase {
    #[default]
    Asking,
    /// The scene's own results are on their way, before the question's change is made.
    Measuring,
    /// The scenario that gives the answer is loading.
    Starting(Option<Figures>),
    Running(Option<Figures>),
    Answered {
        before: Figures,
        after: Figures,
    },
}

#[derive(Clone, Copy, Default)]
pub struct Player {
    pub(super) lesson: RwSignal<Option<Arc<Lesson>>>,
    /// The fragment that opens it, or why there is none.
    link: StoredValue<Option<Result<String, String>>>,
    pub(super) at: RwSignal<usize>,
    pub(super) phase: RwSignal<Phase>,
    /// The place of the choice that the class has made.
    pub(super) picked: RwSignal<Option<usize>>,
    /// How many of the scene's steps are done.
    pub(super) stepped: RwSignal<u8>,
    pub shows_settings: RwSignal<bool>,
}

impl Player {
    pub fn is_open(self) -> bool {
        self.lesson.with(Option::is_some)
    }

    pub fn close(self) {
        if untrack(|| self.is_open()) {
            self.lesson.set(None);
            self.phase.set(Phase::Asking);
        }
    }

    pub(super) fn read_scene<T>(self, read: impl FnOnce(&Scene) -> Option<T>) -> Option<T> {
        read(self.lesson.read().as_ref()?.scenes.get(self.at.get())?)
    }

    pub(super) fn scene(self) -> Option<Scene> {
        self.read_scene(|scene| Some(scene.clone()))
    }

    pub(super) fn count(self) -> usize {
        self.lesson.read().as_ref().map_or(0, |lesson| lesson.scenes.len())
    }

    pub(super) fn steps_left(self) -> u8 {
        self.read_scene(|scene| Some(scene.steps)).unwrap_or(0).saturating_sub(self.stepped.get())
    }

    pub fn scenarios(self) -> Vec<Scenario> {
        self.lesson
            .read()
            .iter()
            .flat_map(|lesson| &lesson.scenes)
            .map(|scene| scene.scenario.clone())
            .collect()
    }

    pub fn pointer(self) -> Option<Pointer> {
        self.read_scene(|scene| scene.point)
    }

    /// The fragment that opens the present scene.
    pub fn link(self) -> Option<Result<String, String>> {
        let scene = match self.at.get() {
            0 => String::new(),
            at => format!("&scene={}", at + 1),
        };
        self.link.get_value().filter(|_| self.is_open()).map(|link| Ok(link? + &scene))
    }

    pub fn pick(self, choice: usize) {
        let choices =
            untrack(|| self.scene()).and_then(|scene| Some(scene.question?.choices(&scene.scenario).len()));
        if self.phase.get_untracked() == Phase::Asking && choice < choices.unwrap_or(0) {
            self.picked.update(|picked| *picked = (*picked != Some(choice)).then_some(choice));
        }
    }

    pub(super) fn is_at_scene_start(self) -> bool {
        self.stepped.get() == 0 && *self.phase.read() == Phase::Asking
    }

    pub(super) fn awaits_answer(self) -> bool {
        self.scene().is_some_and(|scene| scene.question.is_some())
            && !matches!(*self.phase.read(), Phase::Answered { .. })
    }

    /// The scenario whose run gives the answer.
    pub(super) fn answering(self) -> Option<Scenario> {
        let scene = self.scene()?;
        scene.question?.answering(&scene.scenario).ok()
    }
}

fn built_in(key: &str) -> Result<Lesson, String> {
    let unknown = || {
        let key: String = key.chars().take(60).collect();
        format!("there is no lesson `{key}`. The lessons are: {}.", BUILT_IN.map(|own| own.0).join(", "))
    };
    Lesson::from_json(BUILT_IN.iter().find(|own| own.0 == key).ok_or_else(unknown)?.1)
}

impl App {
    /// Opens a fragment that names a lesson. `None` if it is none.
    pub fn open_lesson_link(self, fragment: &str) -> Option<Result<(), String>> {
        let link = fragment.split('&').next().unwrap_or_default().trim_end_matches(['.', ',', ')', '>']);
        let lesson = match link.strip_prefix(BUILT_IN_PREFIX) {
            Some(key) => built_in(key),
            None if link.starts_with(LESSON_LINK_PREFIX) => Lesson::from_link(link),
            None => return None,
        };
        let number = link_option(fragment, "scene").and_then(|number| number.parse::<usize>().ok());
        let at = number.unwrap_or(1).saturating_sub(1);
        Some(lesson.and_then(|lesson| self.open_lesson(lesson, Ok(link.to_owned()), at)))
    }

    /// Starts a lesson from a click or a file, so that the browser's Back leaves it again.
    pub fn start_lesson(self, lesson: Lesson, link: Result<String, String>) {
        if !lesson.scenes.is_empty() {
            self.set_address(link.as_deref().unwrap_or(Screen::Lessons.address()), true);
        }
        if let Err(cause) = self.open_lesson(lesson, link, 0) {
            self.notice.set(Some(cause));
        }
    }

    pub fn open_lesson_file(self, lesson: Lesson) {
        self.dialog.set(None);
        self.import.set(ImportState::Idle);
        let link = lesson.to_link();
        self.start_lesson(lesson, link);
    }

    fn open_lesson(self, lesson: Lesson, link: Result<String, String>, at: usize) -> Result<(), String> {
        let last = lesson.scenes.len().checked_sub(1).ok_or("this lesson has no scenes yet.")?;
        self.player.link.set_value(Some(link));
        self.player.at.set(0);
        self.player.lesson.set(Some(Arc::new(lesson)));
        self.show_settings(false);
        self.go_to_scene(at.min(last));
        request_animation_frame(|| browser::focus("lesson"));
        Ok(())
    }

    pub(super) fn go_to_scene(self, at: usize) {
        let player = self.player;
        player.at.set(at);
        player.phase.set(Phase::Asking);
        player.picked.set(None);
        player.stepped.set(0);
        if let Some(scene) = untrack(|| player.scene()) {
            self.show_scene(&scene, scene.scenario.clone(), scene.view.moment);
            if scene.plays {
                self.autoplay();
            }
        }
        if let Some(Ok(link)) = untrack(|| player.link()) {
            self.set_address(&link, false);
        }
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Paused, and dressed as the scene says.
    pub(super) fn show_scene(self, scene: &Scene, scenario: Scenario, moment: Option<u64>) {
        self.arena.follow(scene.arena, &scenario);
        self.chart.set(scene.chart.clone());
        self.listing.set(None);
        self.next_hidden_kinds.set_value(Some(scene.hidden_kinds()));
        self.open(scenario, LinkView { moment: moment.or(Some(0)), ..scene.view.clone() }, false);
    }

    /// What a presenter's forward button does: the scene's steps, then its answer, then the next scene.
    pub fn lesson_forward(self) {
        let (player, at) = (self.player, self.player.at.get_untracked());
        match player.phase.get_untracked() {
            Phase::Asking if untrack(|| player.steps_left()) > 0 => {
                *player.stepped.write() += 1;
                self.go(Command::Step);
            }
            Phase::Asking if untrack(|| player.awaits_answer()) => self.start_answer(),
            Phase::Measuring => self.request_results(),
            Phase::Starting(_) => {}
            Phase::Running(_) if untrack(|| self.is_at_end()) => self.request_results(),
            Phase::Running(_) => self.go(Command::Finish),
            _ if at + 1 < untrack(|| player.count()) => self.go_to_scene(at + 1),
            _ => {}
        }
    }

    /// To the start of the scene, or from there to the scene before.
    pub fn lesson_backward(self) {
        let player = self.player;
        let at = untrack(|| player.at.get().saturating_sub(usize::from(player.is_at_scene_start())));
        self.go_to_scene(at);
    }
}
