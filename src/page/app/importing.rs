//! Importing traces and scenario files.

use edgelab_sim::internal::{DataRef, LinkView};
use edgelab_sim::{Error, Scenario};
use edgelab_web::{Command, ImportReport, PickedFile, describe_exception};
use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use super::{App, Dialog};

#[derive(Clone, Default, PartialEq)]
pub enum ImportState {
    #[default]
    Idle,
    Reading,
    Read(ImportReport),
    Failed(String),
}

/// The files of each trace imported on this visit, so that a worker can read any of them again.
#[derive(Default)]
pub struct Library {
    traces: Vec<(DataRef, Vec<PickedFile>)>,
    being_read: Vec<PickedFile>,
}

impl Library {
    /// Empty unless the scenario names a trace that has been imported.
    pub(super) fn files_for(&self, scenario: &Scenario) -> Vec<PickedFile> {
        let is_named = |trace: &DataRef| scenario.trace().is_some_and(|wanted| wanted.hash == trace.hash);
        self.traces
            .iter()
            .rfind(|(trace, _)| is_named(trace))
            .map(|(_, files)| files.clone())
            .unwrap_or_default()
    }

    pub(super) fn latest(&self) -> Option<DataRef> {
        self.traces.last().map(|(trace, _)| trace.clone())
    }
}

impl App {
    pub fn import_files(self, files: Vec<PickedFile>) {
        if self.import.get_untracked() == ImportState::Reading {
            return;
        }
        self.dialog.set(Some(Dialog::Import));
        match &files[..] {
            [] => {
                self.import.set(ImportState::Failed("There is no file in what was dropped or picked.".into()))
            }
            [only] if only.path.to_lowercase().ends_with(".json") => {
                spawn_local(self.import_scenario(only.clone()))
            }
            _ => {
                if self.crashed.get_untracked() {
                    self.restart_worker(0);
                }
                self.import.set(ImportState::Reading);
                self.library.update_value(|library| library.being_read = files.clone());
                self.send(Command::Import(files));
            }
        }
    }

    async fn import_scenario(self, PickedFile { path, file, .. }: PickedFile) {
        let read = async {
            let head = file.slice_with_f64_and_f64(0.0, (Scenario::MAX_FILE_BYTES + 1) as f64)?;
            JsFuture::from(head.array_buffer()).await
        };
        let bytes = read
            .await
            .map(|buffer| Uint8Array::new(&buffer).to_vec())
            .map_err(|error| describe_exception(&error));
        match bytes.and_then(|bytes| Scenario::from_file_bytes(&bytes).map_err(|error| error.to_string())) {
            Ok(scenario) => self.open_imported(scenario, LinkView::default(), true),
            Err(cause) => self.import.set(ImportState::Failed(format!("{path}: {cause}"))),
        }
    }

    pub(super) fn on_imported(self, report: Result<ImportReport, String>) {
        let report = match report {
            Ok(report) => report,
            Err(message) => {
                self.dialog.set(Some(Dialog::Import));
                return self.import.set(ImportState::Failed(message));
            }
        };
        self.library.update_value(|library| {
            let files = std::mem::take(&mut library.being_read);
            library.traces.push((report.trace.clone(), files));
        });
        // A scenario that names no trace in particular takes any.
        let fits =
            |scenario: &Scenario| scenario.trace().is_none_or(|wanted| wanted.hash == report.trace.hash);
        match self.waiting.get_untracked().filter(|(scenario, _)| fits(scenario)) {
            Some((scenario, view)) => self.use_trace(Ok(scenario), report.trace, view),
            None => {
                self.dialog.set(Some(Dialog::Import));
                self.import.set(ImportState::Read(report));
            }
        }
    }

    pub fn use_trace(self, base: Result<Scenario, Error>, trace: DataRef, view: LinkView) {
        match base.and_then(|base| base.with_trace_ref(trace)) {
            Ok(scenario) => {
                let is_in_address = view.moment.is_some();
                self.open_imported(scenario, view, !is_in_address);
            }
            Err(error) => self.import.set(ImportState::Failed(error.to_string())),
        }
    }

    fn open_imported(self, scenario: Scenario, view: LinkView, record: bool) {
        self.dialog.set(None);
        self.import.set(ImportState::Idle);
        self.waiting.set(None);
        self.open(scenario, view, record);
    }

    /// Closes any dialog. A link that is left without its trace says so, since the map shows something else.
    pub fn close_dialog(self) {
        self.dialog.set(None);
        if self.import.get_untracked() != ImportState::Reading {
            self.import.set(ImportState::Idle);
        }
        if let Some((scenario, _)) = self.waiting.get_untracked() {
            let name = scenario.trace().map_or("a trace", |trace| &trace.name);
            self.notice.set(Some(format!(
                "The scenario that you opened is not shown: it needs {name}. Import that to open it."
            )));
        }
    }
}
