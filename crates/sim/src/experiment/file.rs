//! An experiment as JSON and as a link.

use edgelab_kit::error::{Error, Result};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};

use super::{Axis, Experiment, Presentation};
use crate::scenario::Scenario;
use crate::scenario::file::{as_setting, check_keys, check_version, object, value_json};
use crate::scenario::packing::{pack, unpack};

pub const EXPERIMENT_LINK_PREFIX: &str = "#e=";
const VERSION: u64 = 1;
/// An experiment's own, then those that its results add.
const KEYS: [&str; 10] =
    ["version", "scenario", "vary", "warm_up", "chart", "edgelab", "complete", "points", "shard", "trials"];

impl Experiment {
    /// Whether a file's text is an experiment or its results, and not a scenario alone.
    pub fn is_in(text: &str) -> bool {
        parse(text).is_ok_and(|json| json.get("vary").is_some())
    }

    /// Reads an experiment file, or the experiment in a sweep's results.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&parse(text)?)
    }

    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.to_value())
    }

    /// Reads a whole URL or only its `#e=` fragment.
    pub fn from_link(link: &str) -> Result<Self> {
        Self::from_value(&unpack(link, EXPERIMENT_LINK_PREFIX)?)
    }

    /// Fails if the link would be too long to open.
    pub fn to_link(&self) -> Result<String> {
        let link = pack(&self.to_value(), EXPERIMENT_LINK_PREFIX);
        let too_long = |_| Error::new("this experiment has too many values for a link. Save it as a file.");
        unpack(&link, EXPERIMENT_LINK_PREFIX).map_err(too_long).map(|_| link)
    }

    /// Names what is run, and by which version of EdgeLab.
    pub fn fingerprint(&self) -> String {
        let mut json = self.to_value();
        json["chart"] = env!("CARGO_PKG_VERSION").into();
        Sha256::digest(json.to_string())[..8].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    pub(super) fn to_value(&self) -> Json {
        let axis = |axis: &Axis| json!({ "key": axis.param.key, "values": axis.values.iter().map(value_json).collect::<Json>() });
        json!({
            "version": VERSION,
            "scenario": self.scenario.to_value(),
            "vary": self.axes.iter().map(axis).collect::<Json>(),
            "warm_up": self.warm_up,
            "chart": self.presentation,
        })
    }

    pub(super) fn from_value(json: &Json) -> Result<Self> {
        let fields = object(json, "an experiment")?;
        check_version(fields, "experiment", VERSION)?;
        let (Some(scenario), Some(Json::Array(axes))) = (fields.get("scenario"), fields.get("vary")) else {
            return Err(Error::new("an experiment needs a `scenario`, and a list of what to `vary`."));
        };
        check_keys(fields, "key", &KEYS)?;
        let scenario = Scenario::from_value(scenario)?;
        let axes = axes.iter().take(3).map(|axis| read_axis(&scenario, axis)).collect::<Result<_>>()?;
        let presentation = fields.get("chart").map(Presentation::deserialize).transpose();
        let presentation =
            presentation.map_err(|error| Error::new(format!("`chart` cannot be read: {error}.")))?;
        let warm_up = fields.get("warm_up").map_or("0".to_owned(), as_setting);
        Self::new(scenario, axes, &warm_up)?.presented(presentation.unwrap_or_default())
    }
}

fn read_axis(scenario: &Scenario, json: &Json) -> Result<Axis> {
    let fields = object(json, "each entry of `vary`")?;
    check_keys(fields, "key", &["key", "values"])?;
    match (fields.get("key").and_then(Json::as_str), fields.get("values")) {
        (Some(key), Some(Json::Array(values))) => {
            Axis::of(scenario.lab(), key, &values.iter().map(as_setting).collect::<Vec<_>>())
        }
        (Some(key), Some(Json::String(text))) => Axis::parse(scenario.lab(), key, text),
        _ => Err(Error::new("each entry of `vary` needs a `key` and a list of `values`.")),
    }
}

pub(super) fn parse(text: &str) -> Result<Json> {
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| Error::new(format!("this is not valid JSON: {error}.")))
}
