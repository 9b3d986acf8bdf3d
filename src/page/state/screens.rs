//! Moving between the map and the other views, and what those views need of the page.

use edgelab_kit::contract::param::Param;
use edgelab_kit::data::DataRef;
use edgelab_script::CHALLENGE_LINK_PREFIX;
use edgelab_sim::Scenario;
use edgelab_sim::experiment::{EXPERIMENT_LINK_PREFIX, Experiment, Findings, Trial};
use edgelab_sim::live::{Record, Recording};
use edgelab_sim::scenario::link::LinkView;
use edgelab_web::{Command, MAX_PANES, describe_exception};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::{App, Dialog};
use crate::browser;
use crate::format;

const CAB_HASH_KEY: &str = "edgelab-cab-trace";

pub(super) fn remembered_cab_hash() -> Option<String> {
    browser::stored(CAB_HASH_KEY)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Screen {
    Home,
    Lab,
    Lessons,
    /// The ways into the editor, which itself stands in a lab.
    Write,
    Experiments,
    Papers,
}

impl Screen {
    /// Those beside the labs, each with its title and its address.
    pub const VIEWS: &[(Self, &str, &str)] = &[
        (Self::Lessons, "Lessons", "#lessons"),
        (Self::Write, "Write", "#write"),
        (Self::Experiments, "Experiments", "#experiments"),
        (Self::Papers, "Papers", "#papers"),
    ];

    pub fn address(self) -> &'static str {
        Self::VIEWS.iter().find(|view| view.0 == self).map_or("#", |view| view.2)
    }

    pub fn has(self, dialog: Dialog) -> bool {
        match dialog {
            Dialog::About => self == Self::Lab,
            // Each of a paper's charts has its own buttons.
            Dialog::Export => matches!(self, Self::Lab | Self::Experiments),
            _ => true,
        }
    }
}

impl App {
    pub fn show(self, screen: Screen) {
        if !matches!(screen, Screen::Home | Screen::Lab) {
            self.leave_home();
            self.pause();
            self.leave_lesson();
            self.writing.set(None);
            spawn_local(self.read_store());
        }
        if self.screen.get_untracked() != screen {
            self.screen.set(screen);
        }
    }

    /// Goes to a view by a click, so that the browser's Back returns.
    pub fn visit(self, screen: Screen) {
        if self.screen.get_untracked() != screen {
            self.leave_lesson();
            if screen == Screen::Home {
                self.open_home()
            } else {
                self.show(screen)
            }
            self.set_address(screen.address(), true);
        }
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Opens a fragment that names a view or an experiment. Returns whether it was one.
    pub fn open_view(self, fragment: &str) -> bool {
        let named = Screen::VIEWS.iter().find(|view| fragment.starts_with(view.2)).map(|view| view.0);
        let named = named.or(fragment.starts_with(CHALLENGE_LINK_PREFIX).then_some(Screen::Write));
        if named.is_none() && !fragment.starts_with(EXPERIMENT_LINK_PREFIX) {
            return false;
        }
        self.ensure_a_scene();
        self.address.notify();
        match named.ok_or_else(|| Experiment::from_link(fragment)) {
            Ok(screen) => self.show(screen),
            Err(Ok(experiment)) => self.open_experiment(Findings::new(experiment)),
            Err(Err(error)) => self.notice.set(Some(format!("The link could not be opened: {error}"))),
        }
        true
    }

    pub fn open_experiment(self, findings: Findings) {
        self.dialog.set(None);
        self.show(Screen::Experiments);
        spawn_local(async move {
            self.read_store().await;
            for (kind, set) in self.lacking(findings.experiment().scenario()) {
                self.shelve_hosted(kind, set).await;
            }
            self.opened_experiment.set(Some(findings));
        });
    }

    pub fn open_sweep(self, param: &'static Param) {
        self.opened_sweep.set(Some(param));
        self.visit(Screen::Experiments);
    }

    /// The trace for the papers' figures, for as long as the page has it.
    pub fn cab_trace(self) -> Option<DataRef> {
        let hash = self.cab_hash.get()?;
        self.data_sets().into_iter().map(|listed| listed.set).find(|set| set.hash == hash)
    }

    pub fn remember_cab_trace(self, trace: &DataRef) {
        self.cab_hash.set(Some(trace.hash.clone()));
        browser::store(CAB_HASH_KEY, &trace.hash);
    }

    /// Keeps the previewed data set for the present view, and leaves the map as it is.
    pub fn use_data_here(self) {
        self.keep_previewed();
        self.close_dialog();
    }

    /// Shows a point of a chart on the map, with its scheme in the inspector.
    pub fn open_run(self, scenario: Scenario, scheme: &str) {
        let alone = (scenario.schemes().len() > MAX_PANES).then(|| scenario.with([("schemes", scheme)]).ok());
        let scenario = alone.flatten().unwrap_or(scenario);
        let pane = scenario.schemes().iter().position(|key| key == scheme).map(|pane| pane as u32);
        self.open(scenario, LinkView { pane, ..LinkView::default() }, true);
    }

    /// A pool's workers get their data by the same route as the map's.
    pub fn trial_command(self, Trial { scenario, run, warm_up, charted }: &Trial) -> Command {
        let files = self.library.with_value(|library| library.files_for(scenario));
        Command::Try { scenario: scenario.to_json(), run: *run, warm_up: *warm_up, charted: *charted, files }
    }

    pub fn save(self, name: &str, media_type: &str, text: &str) {
        self.report_saving(browser::download(name, media_type, text));
    }

    pub fn request_recording(self, record: Record) {
        self.send(Command::Record(record));
    }

    pub(super) fn save_recording(self, Recording { record, csv, cut_at }: Recording) {
        let name = if record == Record::Series { "series" } else { "events" };
        self.save(&format!("edgelab-{}-{name}.csv", self.lab.get_untracked().key), "text/csv", &csv);
        if let Some((moment, clock)) = cut_at.zip(untrack(|| self.clock())) {
            self.notice.set(Some(format!(
                "The event log reached its limit, and ends at {}. Hide some kinds of event, or select a node, \
                 to get further.",
                format::time_with_unit(clock, moment)
            )));
        }
    }

    pub fn report_saving(self, saved: Result<(), JsValue>) {
        if let Err(error) = saved {
            self.notice.set(Some(format!("The file could not be saved: {}", describe_exception(&error))));
        }
    }
}
