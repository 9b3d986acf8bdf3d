//! A scenario's results, and the files that they are saved as.

use edgelab_kit::contract::model::Measurements;
use edgelab_kit::math::statistics::Estimate;
use serde_json::{Map, Value, json};

use crate::csv::csv_line;
use crate::scenario::Scenario;

#[derive(Clone, Debug)]
pub struct Results {
    scenario: Scenario,
    /// By scheme, then by metric.
    estimates: Vec<Vec<Option<Estimate>>>,
}

/// `runs` holds, for each run, the measurements of each scheme.
pub fn collect_results(scenario: &Scenario, runs: &[Vec<Measurements>]) -> Results {
    let estimate = |scheme: usize, metric: usize| {
        Estimate::of(&runs.iter().filter_map(|run| run[scheme][metric]).collect::<Vec<_>>())
    };
    let metrics = scenario.lab().metrics.len();
    let of_scheme = |scheme| (0..metrics).map(|metric| estimate(scheme, metric)).collect();
    Results { scenario: scenario.clone(), estimates: (0..scenario.schemes().len()).map(of_scheme).collect() }
}

impl Results {
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// `None` if the scheme was not run or the metric does not apply to it.
    pub fn metric(&self, scheme: &str, metric: &str) -> Option<Estimate> {
        self.metrics(scheme).find(|(key, _)| *key == metric).map(|(_, estimate)| estimate)
    }

    fn metrics(&self, scheme: &str) -> impl Iterator<Item = (&'static str, Estimate)> {
        let row = self.scenario.schemes().iter().position(|key| key == scheme);
        let estimates = row.into_iter().flat_map(|row| &self.estimates[row]);
        let metrics = self.scenario.lab().metrics.iter();
        metrics.zip(estimates).filter_map(|(metric, &estimate)| Some((metric.key, estimate?)))
    }

    /// The results with their whole scenario; [`Scenario::from_json`] opens it again.
    pub fn to_json(&self) -> String {
        let entry = |scheme: &String| {
            let metrics: Map<String, Value> =
                self.metrics(scheme).map(|(key, estimate)| (key.to_owned(), json!(estimate))).collect();
            json!({ "scheme": scheme, "metrics": metrics })
        };
        let results: Vec<Value> = self.scenario.schemes().iter().map(entry).collect();
        let version = env!("CARGO_PKG_VERSION");
        format!(
            "{:#}\n",
            json!({ "edgelab": version, "scenario": self.scenario.to_value(), "results": results })
        )
    }

    /// One row a scheme and metric.
    pub fn to_csv(&self) -> String {
        let (model, seed) = (self.scenario.model(), self.scenario.seed());
        let mut csv = String::from("model,seed,scheme,metric,mean,ci95,runs\n");
        for scheme in self.scenario.schemes() {
            for (metric, Estimate { mean, ci95, runs, .. }) in self.metrics(scheme) {
                let ci95 = ci95.map(|half_width| half_width.to_string()).unwrap_or_default();
                let [seed, mean, runs] = [seed.to_string(), mean.to_string(), runs.to_string()];
                csv += &csv_line([model, &seed, scheme, metric, &mean, &ci95, &runs]);
            }
        }
        csv
    }
}
