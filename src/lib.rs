//! The messages between the page, which only draws, and its workers, which simulate and import.

pub mod standing;
pub mod working;

use edgelab_import::{Column, Taken};
use edgelab_kit::contract::model::Measurements;
use edgelab_kit::data::DataRef;
use edgelab_kit::mobility::preview::Preview;
use edgelab_kit::view::{Chart, Focus, Frame, Inspection, NodeId, Scene};
use edgelab_sim::DataKind;
use edgelab_sim::experiment::Outcome;
use edgelab_sim::live::{LogEntry, Record, Recording};
use serde::{Deserialize, Serialize};
use standing::Standing;
use wasm_bindgen::JsValue;

/// Crosses as a JavaScript object, so that it can carry files.
#[derive(Serialize, Deserialize)]
pub enum Command {
    /// `files` hold the scenario's data sets, packed and under their hashes, in case this worker has not read them.
    Load {
        scenario: String,
        start: Start,
        files: Vec<PickedFile>,
    },
    Look(Look),
    /// Goes on by this much of the clock's time, or as far as it gets in one animation frame or two.
    Play {
        time: f64,
        pause_on: Option<u8>,
    },
    /// Draws the present moment again, at this phase.
    Phase(f64),
    Seek(u64),
    Step,
    Back,
    Finish,
    /// Asks for the whole scenario's results, and leaves the moment where it is.
    Results,
    /// Asks for the whole run's time series or event log.
    Record(Record),
    Cancel,
    /// Runs one trial for a pool. `files` are as for `Load`.
    Try {
        scenario: String,
        run: u32,
        warm_up: f64,
        charted: bool,
        files: Vec<PickedFile>,
    },
    /// A question of the editor's about this scenario. `files` are as for `Load`.
    Ask {
        question: String,
        scenario: String,
        files: Vec<PickedFile>,
    },
}

/// Where in its run a scenario opens.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Start {
    Moment(u64),
    /// In the clock's unit, which a change of settings keeps while it may change the ticks.
    Time(f64),
}

impl Start {
    /// It may lie beyond the end.
    pub fn moment(self, clock: edgelab_kit::view::Clock) -> u64 {
        match self {
            Self::Moment(moment) => moment,
            Self::Time(time) => (time * clock.ticks_per_unit).round() as u64,
        }
    }
}

/// The importer's one command.
#[derive(Serialize, Deserialize)]
pub struct ImportOrder {
    pub files: Vec<PickedFile>,
    pub kind: Option<DataKind>,
    pub answers: Answers,
    /// The `region` of the scenario on the map, and its packed trace. A list of APs that is past the limit and
    /// comes without a trace is cropped to the one, or else to the other's own region.
    pub map_region: String,
    pub map_trace: Option<PickedFile>,
}

/// What the user has said about the files of an import.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Answers {
    /// The names of a table's columns, with its mapping as `--columns` takes it.
    pub mappings: Vec<(Vec<String>, String)>,
    /// To crop a list of APs to, as `--region` takes it.
    pub region: Option<String>,
}

/// The stage that a worker reports while it simulates a trial.
pub const TRIAL_STAGE: &str = "Simulating";

#[derive(Clone, Serialize, Deserialize)]
pub struct PickedFile {
    /// The folder that the user picked, if the file was found in one.
    pub folder: Option<String>,
    /// Its name, or its path from that folder down.
    pub path: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub file: web_sys::File,
}

/// What the page is showing, and so what the worker has to send.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Look {
    pub focus: Focus,
    /// The scheme that the inspector shows.
    pub pane: usize,
    pub hidden_kinds: u32,
    /// Whether to show only whole ticks, for those who want less motion.
    pub is_still: bool,
    /// The nodes in the table that stands in for the map.
    pub listed: Vec<NodeId>,
}

/// Crosses as one transferred buffer, since a frame has thousands of nodes.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    Ready,
    Loaded {
        scenario: String,
        scene: Scene,
        notes: Vec<String>,
    },
    /// The scenario that was loaded before stays.
    Refused {
        key: Option<String>,
        message: String,
    },
    /// A report for each kind of data.
    Imported(Result<Vec<ImportReport>, ImportFailure>),
    Busy(Busy),
    Idle,
    /// Its frames are whole, or else each has the rest of its nodes in a `Standing`.
    Picture(Picture, Vec<Standing>, Option<Panels>),
    /// Ends each `Play`. `halt` says that the run has ended, or has reached an event to pause on.
    Played {
        halt: bool,
    },
    Results(ResultsReport),
    Recorded(Recording),
    /// Ends each `Try`, with an outcome for each scheme.
    Tried(Result<Vec<Outcome>, String>),
    Problem(String),
    Crashed(String),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Busy {
    pub stage: String,
    pub done: f64,
    /// Of this stage, once it has gone on long enough to tell.
    pub seconds_left: Option<f64>,
    /// Whether the worker hears commands meanwhile. If not, only ending it cancels the work.
    pub listening: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Picture {
    pub moment: u64,
    /// One for each of the first [`MAX_PANES`] schemes.
    pub frames: Vec<Frame>,
}

pub const MAX_PANES: usize = 4;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Panels {
    /// Whether they are of a moment that a seek is only passing.
    pub is_passing: bool,
    /// By scheme.
    pub measurements: Vec<Measurements>,
    /// How own schemes have failed by now.
    pub faults: Vec<String>,
    /// By scheme.
    pub charts: Vec<Vec<Chart>>,
    /// Newest first.
    pub log: Vec<LogEntry>,
    pub inspection: Option<Inspection>,
    /// Each listed node, with its state in words under each scheme.
    pub listing: Vec<(NodeId, Vec<String>)>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ImportReport {
    pub kind: DataKind,
    pub set: DataRef,
    /// A `blob:` address of the packed data set, which crosses just ahead as a `Blob`. The page makes the
    /// address, since one that is opened from disk cannot read a worker's.
    #[serde(skip)]
    pub pack_address: String,
    pub format: String,
    pub counts: Vec<(String, usize)>,
    /// A trace's first and last second.
    pub span: Option<[i64; 2]>,
    /// What its positions measure, if it has any.
    pub unit: Option<String>,
    pub columns: Vec<Column>,
    pub taken: Taken,
    pub preview: Preview,
    pub warnings: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ImportFailure {
    pub message: String,
    /// The table at fault, if a column mapping may mend it.
    pub columns: Vec<Column>,
    /// Whether a region to crop to may mend it.
    pub needs_region: bool,
}

impl From<String> for ImportFailure {
    fn from(message: String) -> Self {
        Self { message, columns: Vec::new(), needs_region: false }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ResultsReport {
    pub json: String,
    pub csv: String,
    /// By scheme, then by metric.
    pub figures: Vec<Vec<Option<Figure>>>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub mean: f64,
    pub ci95: Option<f64>,
}

/// The message of a JavaScript exception.
pub fn describe_exception(exception: &JsValue) -> String {
    let message =
        js_sys::Reflect::get(exception, &"message".into()).ok().and_then(|message| message.as_string());
    message.or(exception.as_string()).unwrap_or_else(|| "an unknown error".to_owned())
}
