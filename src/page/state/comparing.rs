//! Changing a setting. The playhead stays, and what the run looked like before is kept beside it.

use edgelab_kit::contract::model::Measurements;
use edgelab_kit::view::Chart;
use edgelab_sim::{Error, Scenario};
use edgelab_web::{Panels, Start};
use js_sys::Date;
use leptos::prelude::*;

use super::scenarios::Loading;
use super::{App, Dialog, Screen};

/// A scenario that loads and seeks within this follows a slider while it is dragged.
const QUICK_MILLISECONDS: f64 = 250.0;

#[derive(Clone, PartialEq)]
pub struct Change {
    pub key: String,
    pub before: Scenario,
    /// The clock's time at which `old` and `new` were taken.
    pub time: f64,
    /// By scheme.
    pub old: Vec<Measurements>,
    pub old_charts: Vec<Vec<Chart>>,
    /// Empty until the changed scenario has come as far.
    pub new: Vec<Measurements>,
}

#[derive(Default)]
pub(super) struct Slide {
    /// When the load that is under way began.
    began: Option<f64>,
    /// Where it goes to.
    start: Option<Start>,
    is_slow: bool,
    /// Set during a drag: whether the run was playing before it.
    was_running: Option<bool>,
    /// Where the slider has moved to since that load began.
    pending: Option<(&'static str, String)>,
}

impl App {
    /// Takes the changed scenario to the present time, or puts the message beside the field `key`.
    pub fn change(self, key: &str, changed: Result<Scenario, Error>) {
        if let Some(locked) = changed.as_ref().ok().and_then(|changed| self.broken_lock(changed)) {
            return self.notice.set(Some(format!("That would change `{locked}`, which this link locks.")));
        }
        match changed {
            Ok(scenario) if *self.scenario.read_untracked() == scenario => self.field_error.set(None),
            Ok(scenario) if key == "preset" => {
                let start = Start::Moment((scenario.lab().opening_moment)(&scenario));
                // Nothing would happen in a run that was only paused by ending.
                if untrack(|| self.is_at_end()) {
                    self.autoplay();
                }
                self.change.set(None);
                self.load(scenario, start, Loading::of_form(self.has_own_address()));
            }
            Ok(scenario) => {
                let is_dragged = self.slide.read_value().was_running.is_some();
                self.compare(key, scenario, self.has_own_address() && !is_dragged);
            }
            Err(error) => self.field_error.set(Some((key.to_owned(), error.to_string()))),
        }
    }

    /// The opening and a lesson keep theirs, whatever is changed in them.
    pub(super) fn has_own_address(self) -> bool {
        !self.in_lesson.get_untracked() && self.screen.get_untracked() != Screen::Home
    }

    /// Undoes or redoes a change, for the browser's Back and Forward.
    pub fn return_to(self, scenario: Scenario) {
        let present = self.scenario.get_untracked();
        let keys = present.lab().params().map(|param| param.key).chain(["seed"]);
        let differing: Vec<&str> = keys.filter(|key| present.get(key) != scenario.get(key)).collect();
        self.compare(if let [only] = differing[..] { only } else { "schemes" }, scenario, false);
    }

    fn compare(self, key: &str, scenario: Scenario, record: bool) {
        let Some(stage) = self.stage.get_untracked() else {
            return self.load(scenario, Start::Moment(0), Loading::of_form(record));
        };
        let earlier = self.change.get_untracked();
        let measured = self.panels_moment.get_value().map(|moment| stage.scene.clock.time(moment as f64));
        let time = match (measured, self.slide.read_value().start) {
            (Some(time), _) | (None, Some(Start::Time(time))) => time,
            (None, Some(Start::Moment(moment))) => stage.scene.clock.time(moment as f64),
            (None, None) => 0.0,
        };
        let fresh = || {
            let Panels { measurements: old, charts: old_charts, .. } = self.panels.get_untracked();
            let (key, before) = (key.to_owned(), stage.scenario.clone());
            measured.map(|time| Change { key, before, time, old, old_charts, new: Vec::new() })
        };
        // Changes of one setting at one time, such as the steps of a drag, are all compared with where they began.
        let change = earlier.filter(|earlier| earlier.key == key && earlier.time == time).or_else(fresh);
        let is_comparable = |change: &Change| {
            time > 0.0
                && change.before != scenario
                && change.before.schemes() == scenario.schemes()
                && key != "schemes"
        };
        self.change.set(change.filter(is_comparable).map(|change| Change { new: Vec::new(), ..change }));
        self.load(scenario, Start::Time(time), Loading::of_form(record));
    }

    pub fn set(self, key: &str, text: &str) {
        let scenario = self.scenario.get_untracked();
        if (key, text) != ("mobility", "trace") {
            return self.change(key, scenario.with([(key, text)]));
        }
        match self.library.with_value(super::Library::latest) {
            Some(trace) => self.change(key, scenario.with_trace_ref(trace)),
            None => self.open_dialog(Dialog::Import),
        }
    }

    /// A slider is being dragged. Time stands still meanwhile, so that all its places are compared at one moment.
    pub fn slide(self, key: &'static str, text: String) {
        let mut slide = self.slide.write_value();
        if slide.is_slow {
            return;
        }
        slide.was_running.get_or_insert(self.running.get_untracked());
        self.running.set(false);
        if slide.began.is_some() {
            slide.pending = Some((key, text));
        } else {
            drop(slide);
            self.set(key, &text);
        }
    }

    /// The slider is let go.
    pub fn settle(self, key: &'static str, text: &str) {
        let (was_running, was_shown) =
            (self.slide.write_value().was_running.take(), self.scenario.get_untracked());
        self.slide.write_value().pending = None;
        self.set(key, text);
        if let Some(was_running) = was_running {
            self.running.set(was_running);
            if *self.scenario.read_untracked() == was_shown && self.has_own_address() {
                self.record_scenario();
            }
        }
    }

    /// Whether the scenario has loaded and come to its moment.
    pub fn has_arrived(self) -> bool {
        self.panels.track();
        self.panels_moment.with_value(Option::is_some)
    }

    /// Where the last load was to go.
    pub(super) fn last_start(self) -> Option<Start> {
        self.slide.read_value().start
    }

    pub(super) fn on_load_sent(self, start: Start) {
        self.slide.update_value(|slide| (slide.began, slide.start) = (Some(Date::now()), Some(start)));
        self.panels_moment.set_value(None);
    }

    pub(super) fn on_load_refused(self) {
        self.slide.write_value().began = None;
        self.panels_moment.set_value(Some(untrack(|| self.moment())));
        self.change.set(None);
    }

    pub(super) fn on_panels(self, panels: Panels, moment: u64) {
        let has_arrived = !self.is_loading() && !panels.is_passing;
        if has_arrived {
            self.panels_moment.set_value(Some(moment));
            let awaited = |change: &Change| change.new.is_empty();
            if self.change.with_untracked(|change| change.as_ref().is_some_and(awaited)) {
                // A run that is shorter now, or a seek that was cancelled, has no figure at the same moment.
                let is_level = |change: &Change| {
                    untrack(|| self.clock())
                        .is_some_and(|clock| moment == Start::Time(change.time).moment(clock))
                };
                let levelled = |change| Change { new: panels.measurements.clone(), ..change };
                self.change.update(|change| *change = change.take().filter(is_level).map(levelled));
            }
        }
        self.panels.set(panels);
        let began = self.slide.read_value().began.filter(|_| has_arrived);
        if let Some(began) = began {
            let mut slide = self.slide.write_value();
            (slide.began, slide.is_slow) = (None, Date::now() - began > QUICK_MILLISECONDS);
            let pending = slide.pending.take();
            drop(slide);
            pending.inspect(|(key, text)| self.set(key, text));
        }
    }
}
