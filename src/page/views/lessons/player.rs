//! The open lesson: its present scene, and moving between scenes.

use std::sync::Arc;

use crate::state::link_parts;
use edgelab_kit::error::excerpt;
use edgelab_kit::view::NodeId;
use edgelab_lessons::{BUILT_IN, LESSON_LINK_PREFIX, Lesson, Scene};
use edgelab_sim::Scenario;
use edgelab_sim::scenario::link::LinkView;
use edgelab_web::{Command, Figure};
use leptos::prelude::*;

use super::Lessons;
use crate::browser;
use crate::state::{ImportState, Screen, link_option};

pub(super) const BUILT_IN_PREFIX: &str = "#lesson=";

/// A seek stops at the end of the run. JavaScript holds this number exactly.
const PAST_ANY_END: u64 = 1 << 52;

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
    /// The shared flag, which any view may lower to leave the lesson.
    is_open: RwSignal<bool>,
    pub(super) lesson: RwSignal<Option<Arc<Lesson>>>,
    /// The fragment that opens it, or why there is none.
    link: StoredValue<Option<Result<String, String>>>,
    pub(super) at: RwSignal<usize>,
    pub(super) phase: RwSignal<Phase>,
    /// The place of the choice that the class has made.
    pub(super) picked: RwSignal<Option<usize>>,
    /// How many of the scene's steps are done.
    pub(super) stepped: RwSignal<u8>,
    /// The scenes whose question has been answered, each with the choice and the outcome.
    pub(super) answered: StoredValue<Vec<(usize, Option<usize>, Phase)>>,
}

impl Player {
    pub(super) fn new(is_open: RwSignal<bool>) -> Self {
        Self { is_open, ..Self::default() }
    }

    pub fn is_open(self) -> bool {
        self.is_open.get()
    }

    pub(super) fn read_scene<T>(self, read: impl FnOnce(&Scene) -> Option<T>) -> Option<T> {
        read(self.lesson.read().as_ref().filter(|_| self.is_open())?.scenes.get(self.at.get())?)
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

    /// The fragment that opens the present scene.
    pub fn link(self) -> Option<Result<String, String>> {
        let scene = match self.at.get() {
            0 => String::new(),
            at => format!("&scene={}", at + 1),
        };
        self.link.get_value().filter(|_| self.is_open()).map(|link| Ok(link? + &scene))
    }

    pub fn pick(self, choice: usize) {
        let choices = untrack(|| {
            self.read_scene(|scene| Some(scene.question.as_ref()?.choices(&scene.scenario).len()))
        });
        if self.phase.get_untracked() == Phase::Asking && choice < choices.unwrap_or(0) {
            self.picked.update(|picked| *picked = (*picked != Some(choice)).then_some(choice));
        }
    }

    pub(super) fn is_at_scene_start(self) -> bool {
        self.stepped.get() == 0 && *self.phase.read() == Phase::Asking
    }

    pub(super) fn is_answered(self) -> bool {
        matches!(*self.phase.read(), Phase::Answered { .. })
    }

    pub(super) fn awaits_answer(self) -> bool {
        self.read_scene(|scene| scene.question.as_ref().map(drop)).is_some() && !self.is_answered()
    }

    /// The scenario whose run gives the answer.
    pub(super) fn answering(self) -> Option<Scenario> {
        self.read_scene(|scene| scene.question.as_ref()?.answering(&scene.scenario).ok())
    }
}

fn built_in(key: &str) -> Result<Lesson, String> {
    let unknown = || {
        let key = excerpt(key);
        format!("there is no lesson `{key}`. The lessons are: {}.", BUILT_IN.map(|own| own.0).join(", "))
    };
    Lesson::from_json(BUILT_IN.iter().find(|own| own.0 == key).ok_or_else(unknown)?.1)
}

impl Lessons {
    /// Opens a fragment that names a lesson. `None` if it is none.
    pub fn open_lesson_link(self, fragment: &str) -> Option<Result<(), String>> {
        let link = link_parts(fragment).next().unwrap_or_default();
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

    /// Whether the present scene selects this node itself.
    pub fn selects(self, node: NodeId) -> bool {
        self.player.read_scene(|scene| scene.view.selected) == Some(node)
    }

    pub fn start_built_in(self, key: &str) {
        match built_in(key) {
            Ok(lesson) => self.start_lesson(lesson, Ok(format!("{BUILT_IN_PREFIX}{key}"))),
            Err(cause) => self.notice.set(Some(cause)),
        }
    }

    pub(super) fn open_lesson_file(self, lesson: Lesson) {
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
        self.player.answered.set_value(Vec::new());
        self.in_lesson.set(true);
        self.drawer.set(None);
        self.go_to_scene(at.min(last));
        request_animation_frame(|| browser::focus("lesson"));
        Ok(())
    }

    /// A question that has been answered shows its answer again.
    pub(super) fn return_to_scene(self, at: usize) {
        let player = self.player;
        let answered = player.answered.read_value().iter().find(|kept| kept.0 == at).cloned();
        let Some((_, picked, phase)) = answered else { return self.go_to_scene(at) };
        player.at.set(at);
        player.picked.set(picked);
        player.phase.set(phase);
        if let Some((scene, answering)) = untrack(|| player.scene().zip(player.answering())) {
            player.stepped.set(scene.steps);
            self.show_scene(&scene, answering, Some(PAST_ANY_END));
        }
        self.show_address();
    }

    pub(super) fn go_to_scene(self, at: usize) {
        let player = self.player;
        player.answered.write_value().retain(|kept| kept.0 != at);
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
        self.show_address();
    }

    fn show_address(self) {
        if let Some(Ok(link)) = untrack(|| self.player.link()) {
            self.set_address(&link, false);
        }
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Paused, and dressed as the scene says.
    pub(super) fn show_scene(self, scene: &Scene, scenario: Scenario, moment: Option<u64>) {
        self.choose_arena(scene.arena, &scenario);
        self.chart.set(scene.chart.clone());
        self.listing.set(None);
        self.open(scenario, LinkView { moment: moment.or(Some(0)), ..scene.view.clone() }, false);
        self.hide_on_loading(scene.hidden_kinds());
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
            _ if at + 1 < untrack(|| player.count()) => self.return_to_scene(at + 1),
            _ => {}
        }
    }

    /// To the start of the scene, or from its start or its answer to the scene before.
    pub fn lesson_backward(self) {
        let player = self.player;
        let at = player.at.get_untracked();
        match untrack(|| player.is_at_scene_start() || player.is_answered()) && at > 0 {
            true => self.return_to_scene(at - 1),
            false => self.go_to_scene(at),
        }
    }
}
