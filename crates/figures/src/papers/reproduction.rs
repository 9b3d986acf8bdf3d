//! Some figures of one paper: the trials that they need, and their charts and claims as those come in.

use edgelab_kit::data::DataRef;
use edgelab_sim::Scenario;
use edgelab_sim::experiment::{Outcome, Trial};

use super::cases::{Cases, Probe};
use super::claims::{ClaimPlan, Finding};
use super::panels::PanelPlan;
use super::{Figure, Paper};
use crate::chart::Chart;

/// At which size, and on which data, figures are made.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setup {
    pub full: bool,
    /// The San Francisco cab trace, or a part of it, for the labs that have mobility.
    pub trace: Option<DataRef>,
    /// `key=value` words that go before those of a panel or a claim, and after all others.
    pub settings: String,
    /// Whether to leave out the runs that only the charts need.
    pub claims_only: bool,
}

struct FigurePlan {
    panels: Vec<PanelPlan>,
    claims: Vec<ClaimPlan>,
}

pub struct Reproduction {
    figures: Vec<FigurePlan>,
    cases: Cases,
    order: Vec<(usize, usize)>,
    links: Vec<Probe>,
}

impl Reproduction {
    /// A scenario that several figures need is run once.
    pub fn new(paper: &'static Paper, figures: &[&'static Figure], setup: &Setup) -> Result<Self, String> {
        let base = Scenario::preset(&paper.lab).and_then(|base| {
            match base.lab().mobility.zip(setup.trace.clone()) {
                Some((mobility, trace)) => base.with([("region", mobility.region)])?.with_trace_ref(trace),
                None => Ok(base),
            }
        });
        let (mut cases, mut links) = (Cases::new(base.map_err(|error| error.to_string())?), Vec::new());
        let mut plan = |figure: &'static Figure| {
            let size = if setup.full { "" } else { paper.quick_settings(figure) };
            let settings = [&paper.settings, &figure.settings, size, &setup.settings].join(" ");
            let panels = figure.panels.iter().filter(|_| !setup.claims_only);
            let panels = panels.map(|panel| PanelPlan::new(panel, &settings, &mut cases, &mut links));
            let panels = panels.collect::<Result<_, String>>()?;
            let claims =
                figure.claims.iter().map(|claim| ClaimPlan::new(figure, claim, &settings, &mut cases));
            Ok(FigurePlan { panels, claims: claims.collect::<Result<_, String>>()? })
        };
        let named = |&figure: &&'static Figure| {
            plan(figure).map_err(|cause: String| format!("{} {}: {cause}", paper.lab, figure.name))
        };
        let figures = figures.iter().map(named).collect::<Result<_, _>>()?;
        Ok(Self { figures, order: cases.order(), cases, links })
    }

    pub fn trials(&self) -> Vec<Trial> {
        self.order.iter().map(|&place| self.cases.trial(place)).collect()
    }

    /// The positions of the trials that are still to run.
    pub fn missing(&self) -> Vec<usize> {
        (0..self.order.len()).filter(|&trial| !self.cases.has(self.order[trial])).collect()
    }

    pub fn record(&mut self, trial: usize, outcomes: Vec<Outcome>) {
        self.cases.record(self.order[trial], outcomes);
    }

    /// `figure` is a position among those that it was made with.
    pub fn charts(&self, figure: usize) -> Vec<Chart> {
        self.figures[figure].panels.iter().map(|panel| panel.chart(&self.cases)).collect()
    }

    pub fn findings(&self, figure: usize) -> Vec<Finding> {
        self.figures[figure].claims.iter().map(|claim| claim.finding(&self.cases)).collect()
    }

    /// The scenario and scheme behind a mark.
    pub fn run_of(&self, mark: usize) -> Option<(&Scenario, &str)> {
        self.links.get(mark).map(|&probe| self.cases.scenario(probe))
    }
}

impl Setup {
    /// Says what a figure is measured on, so that a small or generated run is never taken for the paper's.
    pub fn describe(&self, paper: &Paper, figure: &Figure) -> String {
        let quick = if self.full { "" } else { paper.quick_settings(figure) };
        let size = if quick.is_empty() { "Full size".to_owned() } else { format!("Quick size (`{quick}`)") };
        let changes =
            if self.settings.is_empty() { String::new() } else { format!(", with `{}`", self.settings) };
        let data = match &self.trace {
            _ if !paper.has_mobility() => String::new(),
            Some(trace) => format!(", on the trace {}", trace.name),
            None => ", on the built-in city, which is generated and is not the paper's cab trace".to_owned(),
        };
        format!("{size}{changes}{data}.")
    }
}
