//! Starts the worker, hears it, and replaces it when it has crashed or must be stopped.

use edgelab_sim::Scenario;
use edgelab_sim::scenario::link::LinkView;
use edgelab_web::{Command, Reply};
use leptos::prelude::*;

use super::client::{Client, SCRIPTED, program_for};
use super::{App, Screen};

impl App {
    pub(super) fn start_worker(self) {
        self.client
            .set_value(Some(Client::start(self.program.get_value(), move |reply| self.on_reply(reply))));
    }

    pub(super) fn stop_worker(self) {
        self.client.set_value(None);
        self.loading.set_value(None);
        self.overdue.set_value(None);
        self.holds_stage.set_value(false);
        self.awaiting_play.set_value(false);
        self.busy.set(None);
        self.running.set(false);
    }

    /// Loads the last good scenario into a new worker, paused at `moment`.
    pub fn restart_worker(self, moment: u64) {
        self.stop_worker();
        let scenario = self
            .stage
            .get_untracked()
            .map_or_else(|| self.scenario.get_untracked(), |stage| stage.scenario.clone());
        self.choose_worker(&scenario);
        self.revive_worker();
        let screen = if self.screen.get_untracked() == Screen::Home { Screen::Home } else { Screen::Lab };
        self.open_on(screen, scenario, LinkView { moment: Some(moment), ..self.view() }, false);
    }

    /// The worker that runs scripts stays once it is there, unless it stops.
    pub(super) fn choose_worker(self, scenario: &Scenario) {
        let needed = program_for(scenario);
        if needed == SCRIPTED && self.program.get_value() != SCRIPTED {
            let was_running = self.running.get_untracked();
            self.stop_worker();
            self.running.set(was_running);
        }
        if self.client.with_value(Option::is_none) {
            self.program.set_value(needed);
        }
    }

    /// Starts a worker if there is none.
    pub(super) fn revive_worker(self) {
        if self.client.with_value(Option::is_none) {
            self.crashed.set(false);
            self.notice.set(None);
            self.start_worker();
            self.send(Command::Look(untrack(|| self.look())));
        }
    }

    pub(super) fn send(self, command: Command) {
        self.client.update_value(|client| {
            if let Some(client) = client {
                client.send(command);
            }
        });
    }

    fn on_crash(self, cause: &str) {
        self.stop_worker();
        self.crashed.set(true);
        self.dialog.set(None);
        self.notice.set(Some(format!(
            "The simulation stopped: {cause}. A large scenario may have run out of memory. Your settings are kept."
        )));
    }

    fn on_reply(self, reply: Reply) {
        match reply {
            Reply::Loaded { scenario, scene, notes } => self.on_loaded(&scenario, scene, notes),
            Reply::Refused { key, message } => self.on_refused(key, message),
            Reply::Busy(busy) => self.busy.set(Some(busy)),
            Reply::Idle => self.busy.set(None),
            Reply::Picture(picture, standing, panels) => {
                let moment = picture.moment;
                self.picture.update(|shown| {
                    let last = std::mem::replace(shown, picture).frames;
                    for ((frame, standing), last) in shown.frames.iter_mut().zip(standing).zip(last) {
                        standing.put_back(&mut frame.nodes, last.nodes);
                    }
                });
                if let Some(panels) = panels {
                    self.on_panels(panels, moment);
                }
            }
            Reply::Played { halt } => {
                self.awaiting_play.set_value(false);
                // A run that ends while the next one loads must not pause that one.
                if halt && self.loading.with_value(Option::is_none) {
                    self.running.set(false);
                }
            }
            Reply::Results(results) => self.results.set(Some(results)),
            Reply::Recorded(recording) => self.save_recording(recording),
            // These are for the client, the importer's caller and a pool.
            Reply::Ready | Reply::Imported(_) | Reply::Tried(_) => {}
            Reply::Problem(message) => self.notice.set(Some(message)),
            Reply::Crashed(cause) => self.on_crash(&cause),
        }
    }
}
