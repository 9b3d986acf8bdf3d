//! The distinct scenarios that some figures need, and what has been measured in them.

use std::collections::BTreeSet;
use std::sync::Arc;

use edgelab_kit::contract::lab::Lab;
use edgelab_kit::view::Chart;
use edgelab_sim::Scenario;
use edgelab_sim::experiment::{Outcome, Trial};

use crate::source::{Tally, source};

/// One scheme in one case.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    case: usize,
    scheme: usize,
    /// A position among the lab's metrics.
    pub metric: usize,
}

struct Case {
    scenario: Scenario,
    charted: bool,
    /// By run, then by scheme.
    runs: Vec<Option<Vec<Outcome>>>,
}

pub(super) struct Cases {
    base: Scenario,
    cases: Vec<Case>,
}

fn differ_only_in_schemes(a: &Scenario, b: &Scenario) -> bool {
    a.lab().params().map(|param| param.key).chain(["seed", "runs"]).all(|key| a.get(key) == b.get(key))
}

impl Cases {
    pub fn new(base: Scenario) -> Self {
        Self { base, cases: Vec::new() }
    }

    pub fn lab(&self) -> &'static Lab {
        self.base.lab()
    }

    /// `words` are settings, of which later ones win, with `metric=…` and a bare scheme among them.
    pub fn probe(&mut self, words: &str, charted: bool) -> Result<Probe, String> {
        let pairs = words.split_whitespace().map(|word| word.split_once('=').unwrap_or(("schemes", word)));
        let (metrics, settings): (Vec<_>, Vec<_>) = pairs.partition(|(key, _)| *key == "metric");
        let named = |key: &str| self.lab().metrics.iter().position(|metric| metric.key == key);
        let metric = metrics.last().map_or(Some(0), |(_, key)| named(key));
        let metric = metric.ok_or_else(|| format!("unknown metric in `{words}`."))?;
        let scenario = self.base.with(settings).map_err(|error| error.to_string())?;
        let key = scenario.schemes()[0].clone();

        let found = self.cases.iter().position(|case| differ_only_in_schemes(&case.scenario, &scenario));
        let at = found.unwrap_or_else(|| {
            self.cases.push(Case { runs: vec![None; scenario.runs() as usize], scenario, charted });
            self.cases.len() - 1
        });
        let case = &mut self.cases[at];
        case.charted |= charted;
        let schemes = case.scenario.schemes();
        let scheme = schemes.iter().position(|known| *known == key).unwrap_or(schemes.len());
        if scheme == schemes.len() {
            let more = format!("{},{key}", schemes.join(","));
            case.scenario = case.scenario.with([("schemes", &*more)]).map_err(|error| error.to_string())?;
        }
        Ok(Probe { case: at, scheme, metric })
    }

    /// Each trial's case and run. Run 0 of every case comes first, so that whole curves appear early.
    pub fn order(&self) -> Vec<(usize, usize)> {
        let of_case = |(at, case): (usize, &Case)| (0..case.runs.len()).map(move |run| (at, run));
        let mut order: Vec<_> = self.cases.iter().enumerate().flat_map(of_case).collect();
        order.sort_by_key(|&(_, run)| run);
        order
    }

    pub fn trial(&self, (case, run): (usize, usize)) -> Trial {
        let Case { scenario, charted, .. } = &self.cases[case];
        Trial { charted: *charted, ..Trial::new(Arc::new(scenario.clone()), run as u32) }
    }

    pub fn record(&mut self, (case, run): (usize, usize), outcomes: Vec<Outcome>) {
        self.cases[case].runs[run] = Some(outcomes);
    }

    pub fn has(&self, (case, run): (usize, usize)) -> bool {
        self.cases[case].runs[run].is_some()
    }

    pub fn is_complete(&self, probe: Probe) -> bool {
        self.cases[probe.case].runs.iter().all(Option::is_some)
    }

    pub fn runs(&self, probe: Probe) -> usize {
        self.cases[probe.case].runs.len()
    }

    fn outcome(&self, probe: Probe, run: usize) -> Option<&Outcome> {
        self.cases[probe.case].runs.get(run)?.as_ref()?.get(probe.scheme)
    }

    pub fn value(&self, probe: Probe, run: usize) -> Option<f64> {
        *self.outcome(probe, run)?.measurements.get(probe.metric)?
    }

    pub fn chart(&self, probe: Probe, run: usize, title: &str) -> Option<&Chart> {
        self.outcome(probe, run)?.charts.iter().find(|chart| chart.title == title)
    }

    /// For a chart of these probes. What differs among them is what the chart varies.
    pub fn source(&self, probes: &[Probe]) -> String {
        let numbers: BTreeSet<usize> = probes.iter().map(|probe| probe.case).collect();
        let cases: Vec<&Case> = numbers.into_iter().map(|case| &self.cases[case]).collect();
        let first = cases.first().map_or(&self.base, |case| &case.scenario);
        let is_varied = |key: &&str| cases.iter().any(|case| case.scenario.get(key) != first.get(key));
        let varied: Vec<&str> = self.lab().params().map(|param| param.key).filter(is_varied).collect();
        let tally = Tally::of(cases.iter().map(|case| (case.runs.iter().flatten().count(), case.runs.len())));
        source(first, &varied, tally, "")
    }

    pub fn scenario(&self, probe: Probe) -> (&Scenario, &str) {
        let scenario = &self.cases[probe.case].scenario;
        (scenario, &scenario.schemes()[probe.scheme])
    }
}
