//! The transport's actions.

use edgelab_kit::view::Clock;
use edgelab_web::Command;
use leptos::prelude::*;

use super::App;
use crate::browser;

pub const MAX_SPEED: u32 = 2048;
/// After a stall or a hidden tab, play goes on from where it was, without a leap.
const MAX_FRAME_SECONDS: f64 = 0.1;
/// How long Step takes to show its event, in a lab that shows ticks.
const STEP_SECONDS: f64 = 0.6;

impl App {
    /// Asks for one frame at a time, so a slow device gets fewer frames and never a backlog.
    pub(super) fn drive_play(self) {
        let mut owed = 0.0;
        browser::on_every_frame(move |elapsed| {
            let Some(clock) = untrack(|| self.clock()).filter(|_| self.loading.with_value(Option::is_none))
            else {
                return;
            };
            if let Some(phase) = self.step_phase.get_value() {
                let phase = (phase + elapsed / STEP_SECONDS).min(1.0);
                self.step_phase.set_value((phase < 1.0).then_some(phase));
                self.send(Command::Phase(phase));
            }
            if !self.running.get_untracked() {
                return;
            }
            owed = (owed + elapsed).min(MAX_FRAME_SECONDS);
            if !self.awaiting_play.get_value() {
                self.awaiting_play.set_value(true);
                let time = std::mem::take(&mut owed) * clock.pace * f64::from(self.speed.get_untracked());
                self.send(Command::Play { time, pause_on: self.pause_on.get_untracked() });
            }
        });
    }

    /// The map shows one run. When it ends, the scenario's other runs follow.
    pub(super) fn replicate_at_the_end(self) {
        let is_due = Memo::new(move |_| {
            let has_more_runs = self.stage.get().is_some_and(|stage| stage.scenario.runs() > 1);
            has_more_runs && self.is_at_end() && self.results.with(Option::is_none)
        });
        Effect::new(move |_| is_due.get().then(|| self.request_results()));
    }

    pub fn clock(self) -> Option<Clock> {
        self.stage.get().map(|stage| stage.scene.clock)
    }

    pub fn moment(self) -> u64 {
        self.picture.with(|picture| picture.moment)
    }

    pub fn is_at_end(self) -> bool {
        self.clock().is_some_and(|clock| clock.end == self.moment())
    }

    pub fn run(self) {
        if self.crashed.get_untracked() {
            self.restart_worker(0);
        } else if untrack(|| self.is_at_end()) {
            self.send(Command::Seek(0));
        }
        self.step_phase.set_value(None);
        self.running.set(true);
    }

    /// Play that nobody has asked for, which those who want less motion are spared.
    pub fn autoplay(self) {
        self.running.set(!browser::prefers_stillness());
    }

    pub fn run_or_pause(self) {
        if self.running.get_untracked() { self.pause() } else { self.run() }
    }

    pub fn reset_speed(self) {
        if let Some(clock) = self.clock() {
            self.speed.set(clock.speed);
        }
    }

    pub fn pause(self) {
        self.running.set(false);
        // The panels lag behind the map during play, and this brings them level.
        self.send(Command::Look(untrack(|| self.look())));
    }

    /// Pauses, and moves to another moment.
    pub fn go(self, command: Command) {
        self.running.set(false);
        let animates = matches!(command, Command::Step)
            && !browser::prefers_stillness()
            && untrack(|| self.clock()).is_some_and(|clock| clock.shows_ticks);
        self.step_phase.set_value(animates.then_some(0.0));
        self.send(command);
        if animates {
            self.send(Command::Phase(0.0));
        }
    }

    pub fn request_results(self) {
        self.send(Command::Results);
    }

    pub fn cancel(self) {
        match self.busy.get_untracked() {
            _ if self.importer.with_value(Option::is_some) => self.cancel_import(),
            // There is no earlier scenario to go back to.
            Some(_) if self.stage.with_untracked(Option::is_none) => {
                self.stop_worker();
                self.open_tab(untrack(|| self.tab()), true);
            }
            Some(busy) if !busy.listening => self.restart_worker(untrack(|| self.moment())),
            _ => self.go(Command::Cancel),
        }
    }
}
