//! The open lesson: its present scene, and the runs that answer its question.

use std::sync::Arc;

use edgelab_lessons::{BUILT_IN, Guess, LESSON_LINK_PREFIX, Lesson, Pointer, Scene};
use edgelab_sim::Scenario;
use edgelab_sim::internal::LinkView;
use edgelab_web::{Command, Figure};
use leptos::prelude::*;

use crate::app::{App, ImportState, MAX_SPEED, Screen, link_option};
use crate::browser;

pub(super) const BUILT_IN_PREFIX: &str = "#lesson=";
/// The run that shows an answer takes between half of this and this, if the device keeps up.
const ANSWER_SECONDS: f64 = 5.0;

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

    pub(super) fn scene(self) -> Option<Scene> {
        self.lesson.read().as_ref()?.scenes.get(self.at.get()).cloned()
    }

    pub(super) fn count(self) -> usize {
        self.lesson.read().as_ref().map_or(0, |lesson| lesson.scenes.len())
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
        self.lesson.read().as_ref()?.scenes.get(self.at.get())?.point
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
        self.player.shows_settings.set(false);
        self.go_to_scene(at.min(last));
        Ok(())
    }

    pub(super) fn go_to_scene(self, at: usize) {
        let player = self.player;
        player.at.set(at);
        player.phase.set(Phase::Asking);
        player.picked.set(None);
        if let Some(scene) = untrack(|| player.scene()) {
            self.show_scene(&scene, scene.scenario.clone(), scene.view.moment);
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

    /// What a presenter's forward button does: the answer if one is due, and else the next scene.
    pub fn lesson_forward(self) {
        let (player, at) = (self.player, self.player.at.get_untracked());
        match player.phase.get_untracked() {
            Phase::Asking if untrack(|| player.awaits_answer()) => self.start_answer(),
            Phase::Measuring => self.request_results(),
            Phase::Starting(_) => {}
            Phase::Running(_) if untrack(|| self.is_at_end()) => self.request_results(),
            Phase::Running(_) => self.go(Command::Finish),
            _ if at + 1 < untrack(|| player.count()) => self.go_to_scene(at + 1),
            _ => {}
        }
    }

    pub fn lesson_backward(self) {
        self.go_to_scene(self.player.at.get_untracked().saturating_sub(1));
    }

    fn start_answer(self) {
        let Some(scene) = untrack(|| self.player.scene()) else { return };
        if self.crashed.get_untracked() || *self.scenario.read_untracked() != scene.scenario {
            self.show_scene(&scene, scene.scenario.clone(), None);
        }
        let has_change =
            scene.question.is_some_and(|question| matches!(question.guess, Guess::Change { .. }));
        self.player.phase.set(if has_change { Phase::Measuring } else { Phase::Starting(None) });
    }

    /// Moves a question on to its answer as the scenarios load and their results come.
    pub fn drive_answers(self) {
        let player = self.player;
        let at_end = Memo::new(move |_| self.is_at_end());
        Effect::new(move |_| {
            let phase = player.phase.get();
            let (scene, answering) = untrack(|| player.scene().zip(player.answering()))?;
            let wanted = if phase == Phase::Measuring { &scene.scenario } else { &answering };
            if matches!(phase, Phase::Asking | Phase::Answered { .. }) {
                return None;
            }
            // The user has changed a setting, or the run has failed.
            if *self.scenario.read() != *wanted || self.crashed.get() {
                player.phase.set(Phase::Asking);
                return None;
            }
            self.stage.get().filter(|stage| stage.scenario == *wanted && !self.is_loading())?;
            let figures = self.results.read().as_ref().map(|results| Arc::new(results.figures.clone()));
            match (phase, figures) {
                (Phase::Measuring, None) => self.request_results(),
                (Phase::Measuring, before) => {
                    untrack(|| self.show_scene(&scene, answering, None));
                    player.phase.set(Phase::Starting(before));
                }
                (Phase::Starting(before), _) => {
                    untrack(|| self.run_to_the_end());
                    browser::scroll_to(".stage");
                    player.phase.set(Phase::Running(before));
                }
                (Phase::Running(_), None) if at_end.get() => self.request_results(),
                (Phase::Running(before), Some(after)) if at_end.get() => {
                    untrack(|| self.reset_speed());
                    browser::scroll_to(".lesson .question");
                    player.phase.set(Phase::Answered { before: before.unwrap_or(after.clone()), after });
                }
                _ => {}
            }
            Some(())
        });
    }

    fn run_to_the_end(self) {
        let Some(clock) = self.clock().filter(|_| !self.is_at_end()) else { return };
        let speed = clock.time(clock.end as f64) / clock.pace / ANSWER_SECONDS;
        if browser::prefers_stillness() || speed > 4.0 * f64::from(MAX_SPEED) {
            return self.go(Command::Finish);
        }
        self.pause_on.set(None);
        self.speed.set((speed as u32).next_power_of_two().min(MAX_SPEED));
        self.run();
    }
}
