//! The experiment in the form, and the results of the one that was last run.

use edgelab_figures::{Chart, sweep_chart};
use edgelab_kit::contract::param::{Kind, Param};
use edgelab_sim::Scenario;
use edgelab_sim::experiment::{Axis, Experiment, Findings, Presentation};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::kept::Kept;
use crate::state::{App, Screen};
use crate::widgets::pool::Pool;

/// Enough for an interval that means something.
const FIRST_RUNS: &str = "5";

/// A varied parameter as typed. The key is empty if there is none.
#[derive(Clone, Default, PartialEq)]
pub struct AxisDraft {
    pub key: String,
    pub values: String,
}

#[derive(Clone, Copy)]
pub struct Experiments {
    pub(super) app: App,
    pub(super) pool: Pool,
    /// `None` until the view is first opened.
    pub(super) base: RwSignal<Option<Scenario>>,
    pub(super) axes: [RwSignal<AxisDraft>; 2],
    pub(super) warm_up: RwSignal<String>,
    /// What the form describes, or what is wrong with it.
    pub(super) draft: Memo<Result<Experiment, String>>,
    /// New runs are added unannounced, and the pool's progress paces the redrawing.
    pub(super) findings: RwSignal<Option<Findings>>,
    pub(super) chart: Memo<Chart>,
    pub(super) problem: RwSignal<Option<String>>,
    pub(super) kept: Kept,
}

/// A few values around the scenario's own, to start from.
pub(super) fn suggested_axis(scenario: &Scenario, param: &Param) -> AxisDraft {
    let now = scenario.get(param.key).unwrap_or_default();
    let mut values: Vec<String> = match param.kind {
        Kind::Choice(choices) => choices.iter().map(|choice| choice.0.to_owned()).collect(),
        Kind::Text { suggestions, .. } if !suggestions.is_empty() => {
            suggestions.iter().map(|&text| text.into()).collect()
        }
        Kind::Text { .. } => vec![now],
        Kind::Number { min, max, whole } => {
            let middle = now.parse().ok().filter(|&now: &f64| now > 0.0).unwrap_or((max / 4.0).min(20.0));
            let numbers = if max <= 1.0 {
                [0.0, 0.25, 0.5, 0.75, 1.0]
            } else {
                [0.25, 0.5, 1.0, 1.5, 2.0].map(|times| times * middle)
            };
            let fitted = |number: f64| (if whole { number.round() } else { number }).clamp(min, max) as f32;
            numbers.map(|number| fitted(number).to_string()).into()
        }
    };
    values.dedup();
    values.retain(|value| {
        scenario.with([(param.key, &**value)]).is_ok() && (value != "trace" || scenario.uses_trace())
    });
    let axis = Axis::parse(scenario.lab(), param.key, &(values.join(";") + ";"));
    AxisDraft { key: param.key.to_owned(), values: axis.map(|axis| axis.text()).unwrap_or_default() }
}

impl Experiments {
    pub fn new(app: App) -> Self {
        let (base, warm_up) = (RwSignal::new(None::<Scenario>), RwSignal::new("0".to_owned()));
        let axes = [(); 2].map(|()| RwSignal::new(AxisDraft::default()));
        let draft = Memo::new(move |_| {
            let scenario = base.get().ok_or_else(String::new)?;
            let typed = axes.iter().map(|axis| axis.get()).filter(|axis| !axis.key.is_empty());
            let axes = typed
                .map(|axis| Axis::parse(scenario.lab(), &axis.key, &axis.values))
                .collect::<Result<_, _>>();
            axes.and_then(|axes| Experiment::new(scenario, axes, &warm_up.get()))
                .map_err(|error| error.to_string())
        });
        let (pool, findings) = (Pool::new(app), RwSignal::new(None::<Findings>));
        let chart = Memo::new(move |_| {
            pool.progress.track();
            findings.read().as_ref().map(sweep_chart).unwrap_or_default()
        });
        let state = Self {
            app,
            pool,
            base,
            axes,
            warm_up,
            draft,
            findings,
            chart,
            problem: RwSignal::new(None),
            kept: Kept::default(),
        };
        Effect::new(move || {
            if !pool.is_busy() {
                untrack(|| state.kept.keep_now(app, findings));
            }
        });
        Effect::new(move || {
            if let Some(findings) = app.opened_experiment.get() {
                app.opened_experiment.set(None);
                spawn_local(async move {
                    state.kept.read().await;
                    untrack(|| state.open(findings));
                });
            } else if let Some(param) = app.opened_sweep.get() {
                app.opened_sweep.set(None);
                untrack(|| state.sweep(app.scenario.get(), param));
            } else if app.screen.get() == Screen::Experiments && base.read_untracked().is_none() {
                state.start_from(app.scenario.get_untracked());
                spawn_local(state.kept.read());
            }
        });
        state
    }

    /// The axes stay as long as the lab does.
    pub(super) fn start_from(self, scenario: Scenario) {
        if self.base.read_untracked().as_ref().is_none_or(|base| base.model() != scenario.model()) {
            let is_number = |param: &&Param| param.main && matches!(param.kind, Kind::Number { .. });
            let first = scenario.lab().params().filter(is_number).find(|param| scenario.applies(param));
            self.axes[0].set(first.map(|param| suggested_axis(&scenario, param)).unwrap_or_default());
            self.axes[1].set(AxisDraft::default());
        }
        let repeated = (scenario.runs() == 1).then(|| scenario.with([("runs", FIRST_RUNS)]).ok()).flatten();
        self.base.set(Some(repeated.unwrap_or(scenario)));
    }

    fn sweep(self, scenario: Scenario, param: &Param) {
        let axis = suggested_axis(&scenario, param);
        self.pool.cancel();
        self.kept.keep_now(self.app, self.findings);
        self.start_from(scenario);
        self.axes[0].set(axis);
        self.axes[1].set(AxisDraft::default());
        self.run();
    }

    /// Shows a file or a link. One that brings no results is run, from where it was left.
    fn open(self, findings: Findings) {
        let experiment = findings.experiment();
        let is_empty = findings.missing().count() == experiment.trial_count();
        // As after Back from the map, which must not run it all again.
        if is_empty && self.findings.read().as_ref().is_some_and(|shown| shown.experiment() == experiment) {
            return;
        }
        self.pool.cancel();
        self.kept.keep_now(self.app, self.findings);
        let findings = if is_empty { self.kept.recall(experiment) } else { findings };
        let (experiment, is_complete) = (findings.experiment(), findings.is_complete());
        self.base.set(Some(experiment.scenario().clone()));
        self.warm_up.set(experiment.warm_up().to_string());
        for (at, draft) in self.axes.iter().enumerate() {
            let typed = |axis: &Axis| AxisDraft { key: axis.param.key.to_owned(), values: axis.text() };
            draft.set(experiment.axes().get(at).map(typed).unwrap_or_default());
        }
        self.findings.set(Some(findings));
        self.problem.set(None);
        if is_empty && !is_complete {
            self.run();
        }
    }

    pub(super) fn reopen(self, results: &str) {
        match Findings::from_json(results) {
            Ok(findings) => self.app.open_experiment(findings),
            Err(error) => self.problem.set(Some(format!("The kept experiment could not be opened: {error}"))),
        }
    }

    /// How many runs the form's experiment still needs, if the results on show are its own.
    pub(super) fn missing(self) -> Option<usize> {
        self.pool.progress.track();
        let (findings, draft) = (self.findings.read(), self.draft.read());
        let findings = findings.as_ref()?;
        findings.experiment().runs_like(draft.as_ref().ok()?).then(|| findings.missing().count())
    }

    /// The form's experiment, shown as the last one was if that fits it.
    pub(super) fn experiment(self) -> Result<Experiment, String> {
        let draft = self.draft.get()?;
        Ok(draft.clone().presented(self.presentation()).unwrap_or(draft))
    }

    pub(super) fn presentation(self) -> Presentation {
        self.findings
            .read()
            .as_ref()
            .map(|findings| findings.experiment().presentation().clone())
            .unwrap_or_default()
    }

    pub(super) fn present(self, change: impl FnOnce(&mut Presentation)) {
        let mut presentation = untrack(|| self.presentation());
        change(&mut presentation);
        let presented = self.findings.write().as_mut().map(|findings| findings.present(presentation));
        self.problem.set(presented.and_then(Result::err).map(|error| error.to_string()));
        self.update_address();
    }

    fn update_address(self) {
        if let Some(Ok(link)) =
            self.findings.read_untracked().as_ref().map(|shown| shown.experiment().to_link())
        {
            self.app.set_address(&link, false);
        }
    }

    /// Runs what is missing of the form's experiment, or all of it again.
    pub(super) fn run(self) {
        let Ok(experiment) = untrack(|| self.experiment()) else { return };
        match untrack(|| self.missing()) {
            None => self.findings.set(Some(self.kept.recall(&experiment))),
            Some(0) => self.findings.set(Some(Findings::new(experiment.clone()))),
            Some(_) => {}
        }
        self.problem.set(None);
        self.update_address();
        let wanted = self.findings.read_untracked().iter().flat_map(Findings::missing).collect();
        self.pool.run(experiment.trials(), wanted, move |trial, finished| match finished {
            Ok(outcomes) => {
                let measurements = outcomes.into_iter().map(|outcome| outcome.measurements).collect();
                self.findings.update_untracked(|findings| {
                    findings.as_mut().map(|findings| findings.record(trial, measurements));
                });
                self.kept.keep_soon(self.app, self.findings);
            }
            Err(cause) => {
                self.pool.cancel();
                self.problem.set(Some(experiment.blame(experiment.point_of(trial), &cause).to_string()));
            }
        });
    }

    /// `mark` is an id from [`sweep_chart`].
    pub(super) fn open_on_map(self, mark: usize) {
        let picked = self.findings.read_untracked().as_ref().and_then(|findings| {
            let experiment = findings.experiment();
            let schemes = experiment.scenario().schemes();
            Some((
                Scenario::clone(experiment.points().get(mark / schemes.len())?),
                schemes[mark % schemes.len()].clone(),
            ))
        });
        if let Some((scenario, scheme)) = picked {
            self.update_address();
            self.app.open_run(scenario, &scheme);
        }
    }

    /// The form's link, and its scenario.
    pub fn link(self) -> Result<(String, Scenario), String> {
        let experiment = self.experiment()?;
        Ok((experiment.to_link().map_err(|error| error.to_string())?, experiment.scenario().clone()))
    }
}
