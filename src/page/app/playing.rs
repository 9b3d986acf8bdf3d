//! The transport's actions.

use edgelab_web::Command;
use leptos::prelude::*;

use super::App;
use crate::browser;

/// After a stall or a hidden tab, play goes on from where it was, without a leap.
const MAX_FRAME_SECONDS: f64 = 0.1;

impl App {
    /// Asks for one frame at a time, so a slow device gets fewer frames and never a backlog.
    pub(super) fn drive_play(self) {
        let mut owed = 0.0;
        browser::on_every_frame(move |elapsed| {
            if !self.running.get_untracked() || self.loading.with_value(Option::is_some) {
                return;
            }
            owed = (owed + elapsed).min(MAX_FRAME_SECONDS);
            if !self.awaiting_play.get_value() {
                self.awaiting_play.set_value(true);
                let seconds = std::mem::take(&mut owed) * self.speed.get_untracked();
                self.send(Command::Play { seconds, pause_on: self.pause_on.get_untracked() });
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

    pub fn moment(self) -> u64 {
        self.picture.with(|picture| picture.moment)
    }

    pub fn is_at_end(self) -> bool {
        self.stage.get().is_some_and(|stage| stage.scene.clock.end == self.moment())
    }

    pub fn run(self) {
        if self.crashed.get_untracked() {
            self.restart_worker(0);
        } else if untrack(|| self.is_at_end()) {
            self.send(Command::Seek(0));
        }
        self.running.set(true);
    }

    pub fn pause(self) {
        self.running.set(false);
        // The panels lag behind the map during play, and this brings them level.
        self.send(Command::Look(untrack(|| self.look())));
    }

    /// Pauses, and moves to another moment.
    pub fn go(self, command: Command) {
        self.running.set(false);
        self.send(command);
    }

    pub fn request_results(self) {
        self.send(Command::Results);
    }

    pub fn cancel(self) {
        match self.busy.get_untracked() {
            Some(busy) if !busy.listening => self.restart_worker(untrack(|| self.moment())),
            _ => self.go(Command::Cancel),
        }
    }
}
