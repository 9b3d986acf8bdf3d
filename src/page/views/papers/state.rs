//! The figure on show, and its runs.

use edgelab_figures::{Chart, Figure, Finding, PAPERS, Paper, Reproduction, Setup};
use leptos::prelude::*;

use crate::browser;
use crate::state::{App, Screen};
use crate::widgets::pool::{Pool, cores};

const ADDRESS: &str = "#papers";
/// Three weeks of the whole fleet take gigabytes in each worker.
const FULL_SIZE_WORKERS: usize = 2;

/// Positions among the papers, and among that paper's figures.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Choice(pub usize, pub usize);

impl Choice {
    pub fn paper(self) -> &'static Paper {
        &PAPERS[self.0]
    }

    pub fn figure(self) -> &'static Figure {
        &self.paper().figures[self.1]
    }

    pub fn has_sizes(self) -> bool {
        !self.paper().quick_settings(self.figure()).is_empty()
    }

    pub fn address(self) -> String {
        format!("{ADDRESS}/{}/{}", self.paper().lab, self.figure().key())
    }

    fn named_by(fragment: &str) -> Option<Self> {
        let of_paper =
            |(at, paper): (usize, &Paper)| (0..paper.figures.len()).map(move |figure| Self(at, figure));
        PAPERS
            .iter()
            .enumerate()
            .flat_map(of_paper)
            .find(|choice| Some(&*choice.address()) == fragment.split('&').next())
    }
}

#[derive(Clone, Copy)]
pub struct Papers {
    pub(super) app: App,
    pub(super) pool: Pool,
    pub(super) choice: RwSignal<Option<Choice>>,
    pub(super) setup: RwSignal<Setup>,
    /// New runs are added unannounced, and the pool's progress paces the redrawing.
    reproduction: RwSignal<Option<Reproduction>>,
    pub(super) charts: Memo<Vec<Chart>>,
    pub(super) findings: Memo<Vec<Finding>>,
    pub(super) problem: RwSignal<Option<String>>,
}

impl Papers {
    pub fn new(app: App) -> Self {
        let (pool, reproduction) = (Pool::new(app), RwSignal::new(None::<Reproduction>));
        let charts = Memo::new(move |_| {
            pool.progress.track();
            reproduction.read().as_ref().map(|reproduction| reproduction.charts(0)).unwrap_or_default()
        });
        let findings = Memo::new(move |_| {
            pool.progress.track();
            reproduction.read().as_ref().map(|reproduction| reproduction.findings(0)).unwrap_or_default()
        });
        let (choice, setup, problem) = Default::default();
        let state = Self { app, pool, choice, setup, reproduction, charts, findings, problem };
        let cab_trace = Memo::new(move |_| app.cab_trace());
        Effect::new(move || {
            let named = (app.screen.get() == Screen::Papers)
                .then(|| Choice::named_by(&browser::fragment()))
                .flatten();
            app.address.track();
            let trace = cab_trace.get();
            untrack(|| {
                let is_stale = |choice: &Choice| choice.paper().has_mobility() && setup.read().trace != trace;
                let wanted =
                    named.filter(|&named| choice.get() != Some(named)).or(choice.get().filter(is_stale));
                if let Some(wanted) = wanted.filter(|_| app.screen.get() == Screen::Papers) {
                    state.open(wanted, false);
                }
            });
        });
        state
    }

    /// Shows a figure, and runs it.
    pub(super) fn open(self, choice: Choice, full: bool) {
        let setup = Setup { full, trace: untrack(|| self.app.cab_trace()), ..Setup::default() };
        let planned = Reproduction::new(choice.paper(), &[choice.figure()], &setup);
        let is_large = full && choice.paper().has_mobility();
        self.pool.cancel();
        self.pool.workers.set(if is_large { cores().min(FULL_SIZE_WORKERS) } else { cores() });
        self.problem.set(planned.as_ref().err().cloned());
        self.reproduction.set(planned.ok());
        self.setup.set(setup);
        self.choice.set(Some(choice));
        self.app.set_address(&choice.address(), false);
        self.resume();
    }

    pub(super) fn resume(self) {
        let work = self.reproduction.read_untracked().as_ref().map(|plan| (plan.trials(), plan.missing()));
        let Some((trials, wanted)) = work else { return };
        self.problem.set(None);
        self.pool.run(trials, wanted, move |trial, finished| match finished {
            Ok(outcomes) => self.reproduction.update_untracked(|reproduction| {
                if let Some(reproduction) = reproduction {
                    reproduction.record(trial, outcomes);
                }
            }),
            Err(cause) => self.problem.set(Some(format!("Some runs are left out: {cause}"))),
        });
    }

    /// Whether runs are missing, and none is under way.
    pub(super) fn is_stopped(self) -> bool {
        !self.pool.is_busy()
            && self.reproduction.read().as_ref().is_some_and(|plan| !plan.missing().is_empty())
    }

    pub(super) fn open_on_map(self, mark: usize) {
        let picked = self.reproduction.read_untracked().as_ref().and_then(|reproduction| {
            reproduction.run_of(mark).map(|(scenario, scheme)| (scenario.clone(), scheme.to_owned()))
        });
        if let Some((scenario, scheme)) = picked {
            self.app.open_run(scenario, &scheme);
        }
    }

    pub fn link(self) -> String {
        self.choice.get().map_or(ADDRESS.to_owned(), Choice::address)
    }
}
