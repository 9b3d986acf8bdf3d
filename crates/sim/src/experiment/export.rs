//! A sweep's results as JSON, which opens again, and as tidy CSV.

use edgelab_kit::contract::model::Measurements;
use edgelab_kit::error::{Error, Result};
use edgelab_kit::math::statistics::Estimate;
use serde::Deserialize;
use serde_json::{Map, Value as Json, json};

use super::file::parse;
use super::{Experiment, Findings};
use crate::csv::csv_line;
use crate::scenario::file::value_json;

impl Findings {
    /// Enough for the largest sweep that may be run here.
    pub const MAX_FILE_BYTES: u64 = super::MAX_TRIALS as u64 * 25_000;

    /// The experiment, each point's estimates, and the runs behind them.
    pub fn to_json(&self) -> String {
        let experiment = self.experiment();
        let point = |point: usize| {
            let at: Map<_, _> =
                experiment.at(point).map(|(key, value)| (key.to_owned(), value_json(value))).collect();
            let schemes = 0..experiment.scenario().schemes().len();
            json!({ "at": at, "results": schemes.map(|scheme| self.entry(point, scheme)).collect::<Json>() })
        };
        let points = (0..experiment.points().len()).map(point).collect::<Json>();
        self.file(json!({ "complete": self.is_complete(), "points": points }))
    }

    fn entry(&self, point: usize, scheme: usize) -> Json {
        let (scenario, baseline) = (self.experiment().scenario(), self.experiment().baseline());
        let estimates = |baseline| -> Map<_, _> {
            let metrics = scenario.lab().metrics.iter().enumerate();
            metrics
                .filter_map(|(at, metric)| {
                    Some((metric.key.to_owned(), json!(self.estimate(point, scheme, at, baseline)?)))
                })
                .collect()
        };
        let mut entry = json!({ "scheme": scenario.schemes()[scheme], "metrics": estimates(None) });
        if scheme != baseline {
            entry["baseline"] = scenario.schemes()[baseline].as_str().into();
            entry["differences"] = estimates(Some(baseline)).into();
        }
        entry
    }

    /// The version and the experiment, then `extra`, then one line for each finished trial.
    pub(super) fn file(&self, extra: Json) -> String {
        let parts = [json!({ "edgelab": env!("CARGO_PKG_VERSION") }), self.experiment().to_value(), extra];
        let fields = parts
            .into_iter()
            .filter_map(|part| if let Json::Object(part) = part { Some(part) } else { None });
        let head = format!("{:#}", Json::Object(fields.flatten().collect()));
        let trials: Vec<String> = self
            .recorded()
            .map(|(trial, by_scheme)| format!("\n    {}", self.trial_json(trial, by_scheme)))
            .collect();
        format!(
            "{},\n  \"trials\": [{}\n  ]\n}}\n",
            head.strip_suffix("\n}").unwrap_or(&head),
            trials.join(",")
        )
    }

    /// One line. Metrics go by name, so that a file outlives a change in a lab's list of them.
    pub fn trial_json(&self, trial: usize, by_scheme: &[Measurements]) -> String {
        let (scenario, points) = (self.experiment().scenario(), self.experiment().points().len());
        let named = |measurements: &Measurements| -> Json {
            let values = scenario.lab().metrics.iter().zip(measurements);
            values.filter_map(|(metric, value)| Some((metric.key, (*value)?))).collect()
        };
        let metrics: Map<_, _> =
            scenario.schemes().iter().cloned().zip(by_scheme.iter().map(named)).collect();
        json!({ "point": trial % points, "run": trial / points, "metrics": metrics }).to_string()
    }

    /// Records what [`trial_json`](Self::trial_json) wrote.
    pub fn read_trial(&mut self, line: &str) -> Result<()> {
        self.read_trial_value(&parse(line)?)
    }

    fn read_trial_value(&mut self, json: &Json) -> Result<()> {
        #[derive(Deserialize)]
        struct Entry {
            point: usize,
            run: u32,
            metrics: Map<String, Json>,
        }
        let misfit =
            || Error::new("an entry of `trials` does not fit the experiment: the file is damaged or edited.");
        let entry = Entry::deserialize(json).map_err(|_| misfit())?;
        let (scenario, points) = (self.experiment().scenario(), self.experiment().points().len());
        let of_scheme = |scheme: &String| {
            let values = entry.metrics.get(scheme)?.as_object()?;
            Some(scenario.lab().metrics.iter().map(|metric| values.get(metric.key)?.as_f64()).collect())
        };
        let by_scheme = scenario.schemes().iter().map(of_scheme).collect::<Option<_>>();
        let by_scheme =
            by_scheme.filter(|_| entry.point < points && entry.run < scenario.runs()).ok_or_else(misfit)?;
        self.record(entry.run as usize * points + entry.point, by_scheme);
        Ok(())
    }

    /// Reads a sweep's results, a shard, or an experiment that has none yet.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&parse(text)?)
    }

    pub(super) fn from_value(json: &Json) -> Result<Self> {
        let mut findings = Self::new(Experiment::from_value(json)?);
        for trial in json.get("trials").and_then(Json::as_array).into_iter().flatten() {
            findings.read_trial_value(trial)?;
        }
        Ok(findings)
    }

    /// One row a point, scheme and metric.
    pub fn to_csv(&self) -> String {
        let experiment = self.experiment();
        let (schemes, baseline) = (experiment.scenario().schemes(), experiment.baseline());
        let varied = |point| experiment.at(point).filter(|(key, _)| *key != "seed");
        let tail = ["scheme", "metric", "mean", "ci95", "runs", "baseline", "difference", "difference_ci95"];
        let mut csv =
            csv_line(["model", "seed"].into_iter().chain(varied(0).map(|(key, _)| key)).chain(tail));
        let text = |number: Option<f64>| number.map(|number| number.to_string()).unwrap_or_default();
        for (point, scenario) in experiment.points().iter().enumerate() {
            let mut place = vec![scenario.model().to_owned(), scenario.seed().to_string()];
            place.extend(varied(point).map(|(_, value)| value.to_string()));
            for (scheme, name) in schemes.iter().enumerate() {
                for (at, metric) in scenario.lab().metrics.iter().enumerate() {
                    let Some(Estimate { mean, ci95, runs, .. }) = self.estimate(point, scheme, at, None)
                    else {
                        continue;
                    };
                    let difference =
                        self.estimate(point, scheme, at, Some(baseline)).filter(|_| scheme != baseline);
                    let figures = [
                        name.clone(),
                        metric.key.to_owned(),
                        mean.to_string(),
                        text(ci95),
                        runs.to_string(),
                        difference.map(|_| schemes[baseline].clone()).unwrap_or_default(),
                        text(difference.map(|difference| difference.mean)),
                        text(difference.and_then(|difference| difference.ci95)),
                    ];
                    csv += &csv_line(place.iter().chain(&figures));
                }
            }
        }
        csv
    }
}
