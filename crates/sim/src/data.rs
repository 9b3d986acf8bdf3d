use std::sync::Arc;

use crate::error::{Error, Result};
use crate::scenario::Scenario;
use crate::trace::Trace;

/// The imported data sets that a scenario may name.
#[derive(Clone, Debug, Default)]
pub struct Data {
    traces: Vec<Arc<Trace>>,
}

impl Data {
    pub fn add_trace(&mut self, trace: impl Into<Arc<Trace>>) {
        self.traces.push(trace.into());
    }

    /// Fails, naming what is missing, unless all that the scenario needs is here.
    pub fn check(&self, scenario: &Scenario) -> Result<()> {
        if scenario.uses_trace() { self.trace_for(scenario).map(drop) } else { Ok(()) }
    }

    /// The very trace that the scenario names, and never another in its place.
    pub(crate) fn trace_for(&self, scenario: &Scenario) -> Result<&Trace> {
        let Some(wanted) = scenario.trace() else {
            return Err(Error::at("mobility", "`mobility` is `trace`, but no trace is given."));
        };
        let found = self.traces.iter().find(|trace| trace.hash() == wanted.hash);
        found.map(Arc::as_ref).ok_or_else(|| {
            let (name, hash) = (&wanted.name, &wanted.hash);
            Error::at("mobility", format!("this scenario needs the trace {name} (content hash {hash})."))
        })
    }
}
