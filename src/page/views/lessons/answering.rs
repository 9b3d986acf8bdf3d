//! The runs that answer a scene's question, and what the page shows meanwhile.

use std::sync::Arc;

use edgelab_lessons::{Guess, Scene};
use edgelab_web::Command;
use leptos::prelude::*;

use super::Lessons;
use super::player::Phase;
use crate::browser;
use crate::state::{Cue, MAX_SPEED};

/// The run that shows an answer takes between half of this and this, if the device keeps up.
const ANSWER_SECONDS: f64 = 5.0;

impl Lessons {
    pub(super) fn cue_of_scene(self) -> Cue {
        let cue = |scene: &Scene| {
            let is_asking = matches!(*self.player.phase.read(), Phase::Asking | Phase::Measuring);
            let question = scene.question.as_ref();
            Some(Cue {
                pointer: scene.point,
                metric: question.and_then(|question| question.metric_in(&scene.scenario)),
                is_predicting: is_asking && question.is_some() && *self.scenario.read() == scene.scenario,
                is_revealed: self.player.is_answered(),
            })
        };
        self.player.read_scene(cue).unwrap_or_default()
    }

    pub(super) fn start_answer(self) {
        let Some(scene) = untrack(|| self.player.scene()) else { return };
        if self.crashed.get_untracked() || *self.scenario.read_untracked() != scene.scenario {
            self.show_scene(&scene, scene.scenario.clone(), None);
        }
        let has_change =
            scene.question.is_some_and(|question| matches!(question.guess, Guess::Change { .. }));
        self.player.phase.set(if has_change { Phase::Measuring } else { Phase::Starting(None) });
    }

    /// Moves a question on to its answer as the scenarios load and their results come.
    pub(super) fn drive_answers(self) {
        let player = self.player;
        let at_end = Memo::new(move |_| self.is_at_end());
        Effect::new(move |_| {
            let phase = player.is_open().then(|| player.phase.get())?;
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
                    player.phase.set(Phase::Running(before));
                }
                (Phase::Running(_), None) if at_end.get() => self.request_results(),
                (Phase::Running(before), Some(after)) if at_end.get() => {
                    untrack(|| self.reset_speed());
                    let phase = Phase::Answered { before: before.unwrap_or(after.clone()), after };
                    let kept = (player.at.get_untracked(), player.picked.get_untracked(), phase.clone());
                    player.answered.write_value().push(kept);
                    player.phase.set(phase);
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
