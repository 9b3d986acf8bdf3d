//! Changing the scenario, by form, link or file. One that is refused leaves the last good one in place.

use std::sync::Arc;

use edgelab_kit::contract::lab::Lab;
use edgelab_kit::view::Scene;
use edgelab_sim::labs::LABS;
use edgelab_sim::scenario::link::{LinkView, read_link, write_link};
use edgelab_sim::{DataKind, Error, Scenario};
use edgelab_web::{Command, Panels, Picture};
use leptos::prelude::*;
use wasm_bindgen::UnwrapThrowExt;

use super::{App, Dialog, Options, Screen, Stage, link_option};
use crate::browser;

/// What to do once the worker has built the scenario that the form shows.
#[derive(Clone)]
pub(super) struct Loading {
    /// A link's view. Without one, the present view stays as far as it still fits.
    view: Option<LinkView>,
    /// Whether the browser's Back should undo it.
    record: bool,
}

pub(super) fn opening_scenario(lab: &Lab) -> Scenario {
    Scenario::preset(lab.presets[0].key).expect_throw("the presets are valid")
}

impl App {
    /// Opens what the address bar names.
    pub(super) fn open_address(self) {
        let fragment = browser::fragment();
        let (options, fault) = Options::read(&fragment);
        self.options.set(options);
        if link_option(&fragment, "present").is_some() {
            self.presenting.is_on.set(true);
        }
        let opened = self.open_lesson_link(&fragment).unwrap_or_else(|| self.open_other_link(&fragment));
        if let Err(error) = opened {
            self.ensure_a_scene();
            self.notice.set(Some(format!("The link could not be opened: {error}")));
        } else if fault.is_some() {
            self.notice.set(fault);
        }
    }

    fn open_other_link(self, fragment: &str) -> Result<(), String> {
        self.player.close();
        if fragment.len() <= 1 || fragment.starts_with("#&") {
            self.arena.leave();
            self.open_lab(LABS[0], false);
        } else if !self.open_view(fragment) {
            let (scenario, view) = read_link(fragment).map_err(|error| error.to_string())?;
            self.arena.follow(link_option(fragment, "arena").is_some(), &scenario);
            self.open(scenario, view, false);
        }
        Ok(())
    }

    pub fn is_loading(self) -> bool {
        self.loading.with_value(Option::is_some)
    }

    /// Gives the form's scenario an entry in the browser's history.
    pub fn record_scenario(self) {
        let scenario = self.scenario.get_untracked();
        self.set_address(&untrack(|| self.in_this_tab(scenario.to_link(), &scenario)), true);
    }

    /// So that a link that does not open leaves no blank page.
    pub(super) fn ensure_a_scene(self) {
        if self.stage.with_untracked(Option::is_none) && self.loading.with_value(Option::is_none) {
            self.open_lab(LABS[0], false);
        }
    }

    /// Plays the lab's opening scene.
    pub fn open_lab(self, lab: &Lab, record: bool) {
        self.open(
            opening_scenario(lab),
            LinkView { moment: Some(lab.opening_moment), ..LinkView::default() },
            record,
        );
        self.autoplay();
    }

    /// Opens a link or a file, or first finds the data that it needs.
    pub fn open(self, scenario: Scenario, view: LinkView, record: bool) {
        if record {
            self.player.close();
        }
        if !self.lacking(&scenario).is_empty() {
            self.waiting.set(Some((scenario.clone(), view.clone())));
            leptos::task::spawn_local(self.find_data(scenario, view, record));
        } else {
            self.running.set(view.moment.is_none() && !browser::prefers_stillness());
            self.show(Screen::Lab);
            self.load(scenario, Loading { view: Some(view), record });
        }
    }

    fn load(self, scenario: Scenario, loading: Loading) {
        self.revive_worker();
        let files = self.library.with_value(|library| library.files_for(&scenario));
        let moment = loading.view.as_ref().and_then(|view| view.moment).unwrap_or(0);
        self.send(Command::Load { scenario: scenario.to_json(), moment, files });
        self.loading.set_value(Some(loading));
        self.scenario.set(scenario);
        self.field_error.set(None);
        self.notice.set(None);
        self.waiting.set(None);
    }

    /// Starts the changed scenario from its beginning, or puts the message beside the field `key`.
    pub fn change(self, key: &str, changed: Result<Scenario, Error>) {
        if let Some(locked) = changed.as_ref().ok().and_then(|changed| self.broken_lock(changed)) {
            return self.notice.set(Some(format!("That would change `{locked}`, which this link locks.")));
        }
        match changed {
            Ok(scenario) if self.scenario.with_untracked(|shown| *shown == scenario) => {
                self.field_error.set(None)
            }
            Ok(scenario) => {
                // Nothing would happen at the start of a run that was only paused by ending.
                if untrack(|| self.is_at_end()) {
                    self.autoplay();
                }
                // In a lesson, the address stays the lesson's.
                let record = !untrack(|| self.player.is_open());
                self.load(scenario, Loading { view: None, record });
            }
            Err(error) => self.field_error.set(Some((key.to_owned(), error.to_string()))),
        }
    }

    pub fn set(self, key: &str, text: &str) {
        let scenario = self.scenario.get_untracked();
        if (key, text) != ("mobility", "trace") {
            return self.change(key, scenario.with([(key, text)]));
        }
        match self.library.with_value(super::Library::latest) {
            Some(trace) => self.change(key, scenario.with_trace_ref(trace)),
            None => {
                self.open_dialog(Dialog::Import);
            }
        }
    }

    /// A preset with the present seed. It keeps imported data, but no trace if it sizes a fleet of its own.
    pub fn preset(self, key: &str) -> Result<Scenario, Error> {
        let present = self.scenario.get();
        let preset = Scenario::preset(key)?.with([("seed", &*present.seed().to_string())])?;
        let preset = self.with_present_layers(preset);
        match (present.trace(), present.get("region")) {
            (Some(trace), Some(region)) if preset.get("mobiles").is_some_and(|mobiles| mobiles == "auto") => {
                preset.with([("region", &*region)])?.with_trace_ref(trace.clone())
            }
            _ => Ok(preset),
        }
    }

    /// `base`, with the data sets in use that it can take, other than the trace.
    pub fn with_present_layers(self, base: Scenario) -> Scenario {
        let present = self.scenario.get_untracked();
        let layers = present.data().filter(|(kind, _)| *kind != DataKind::Trace);
        layers.fold(base, |base, (kind, set)| base.with_data_ref(kind, set.clone()).unwrap_or(base))
    }

    pub fn choose_preset(self, key: &str) {
        self.change("preset", untrack(|| self.preset(key)));
    }

    pub(super) fn on_loaded(self, json: &str, scene: Scene, notes: Vec<String>) {
        let scenario =
            Scenario::from_json(json).expect_throw("the worker returns the scenario that it was sent");
        // The refusal of an earlier change has put the form back, though this one was still to come.
        if self.loading.with_value(Option::is_none) {
            self.scenario.set(scenario.clone());
        }
        let is_latest = self.scenario.with_untracked(|wanted| *wanted == scenario);
        let loading = self.loading.get_value().filter(|_| is_latest);
        if let Some(Loading { record, .. }) = &loading {
            self.loading.set_value(None);
            if *record {
                self.record_scenario();
            }
        }
        let old = self.stage.get_untracked();
        if old.as_ref().is_none_or(|old| old.scenario.model() != scenario.model()) {
            self.hidden_kinds.set(0);
            self.pause_on.set(None);
        }
        if let Some(hidden) = self.next_hidden_kinds.get_value().filter(|_| loading.is_some()) {
            self.next_hidden_kinds.set_value(None);
            self.hidden_kinds.set(hidden);
            self.speed.set(scene.clock.speed);
        }
        let tempo = |scene: &Scene| (scene.clock.unit, scene.clock.speed);
        if old.as_ref().is_none_or(|old| tempo(&old.scene) != tempo(&scene)) {
            self.speed.set(scene.clock.speed);
        }
        let kept = |old: Arc<Stage>| {
            let inspected = old.scenario.schemes().get(self.pane.get_untracked());
            let pane = scenario.schemes().iter().position(|scheme| Some(scheme) == inspected);
            LinkView { pane: pane.map(|pane| pane as u32), ..self.view() }
        };
        let same_map = old.filter(|old| old.scene.bounds == scene.bounds);
        let view =
            loading.and_then(|loading| loading.view).or_else(|| same_map.map(kept)).unwrap_or_default();
        self.camera.set(view.camera);
        self.select(view.selected.filter(|node| node.is_in(&scene.census)));
        self.item.set(view.item);
        let last_pane = scenario.schemes().len() - 1;
        self.pane.set(view.pane.map_or(last_pane, |pane| last_pane.min(pane as usize)));

        self.picture.set(Picture::default());
        self.panels.set(Panels::default());
        self.results.set(None);
        self.stage.set(Some(Arc::new(Stage { scenario, scene, notes })));
    }

    pub(super) fn on_refused(self, key: Option<String>, message: String) {
        let from_form = self.loading.get_value().is_some_and(|loading| loading.view.is_none());
        self.loading.set_value(None);
        self.next_hidden_kinds.set_value(None);
        match self.stage.get_untracked() {
            Some(stage) => self.scenario.set(stage.scenario.clone()),
            None => self.ensure_a_scene(),
        }
        // The field at fault may be out of sight, so the notice tells it too.
        self.field_error.set(key.filter(|_| from_form).map(|key| (key, message.clone())));
        self.notice.set(Some(format!("The scenario could not be started: {message}")));
    }

    pub fn view(self) -> LinkView {
        untrack(|| self.tracked_view())
    }

    fn tracked_view(self) -> LinkView {
        LinkView {
            moment: Some(self.moment()),
            camera: self.camera.get(),
            selected: self.selected.get(),
            item: self.item.get(),
            pane: Some(self.pane.get() as u32),
        }
    }

    /// The fragment that reopens what is on the screen.
    pub fn link(self) -> Option<String> {
        let scenario = &self.stage.get()?.scenario;
        Some(self.in_this_tab(write_link(scenario, &self.tracked_view()), scenario))
    }
}
