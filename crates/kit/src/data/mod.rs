//! Imported data sets. A scenario names each by the hash of its content.

mod content;
mod network;
mod place;
mod requests;
pub mod trace;

use std::sync::Arc;

pub use content::{ApList, Content, Outlines};
pub use network::{Network, NetworkNode};
pub use place::{Place, Space};
pub use requests::RequestTrace;
use serde::{Deserialize, Serialize};
pub use trace::{Fix, Trace, TraceSummary};

use crate::contract::Settings;
use crate::error::{Error, Result, excerpt};

/// An imported data set. The hash identifies it; the name is for asking a user for it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DataRef {
    pub hash: String,
    pub name: String,
}

/// What a data set is for. A scenario names at most one of each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DataKind {
    /// Mobility.
    Trace,
    Aps,
    Topology,
    Requests,
    Backdrop,
}

impl DataKind {
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [Self::Trace, Self::Aps, Self::Topology, Self::Requests, Self::Backdrop];

    /// Its key under `data` in a scenario file, and its option on the command line.
    pub fn key(self) -> &'static str {
        ["trace", "aps", "topology", "requests", "backdrop"][self as usize]
    }

    #[doc(hidden)]
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.key() == key)
    }

    /// Completes "the …".
    #[doc(hidden)]
    pub fn noun(self) -> &'static str {
        ["trace", "list of APs", "topology", "request trace", "backdrop"][self as usize]
    }
}

/// Imported data of any kind, as `edgelab-import` reads it. Copies share their content.
#[derive(Clone, Debug)]
pub struct DataSet {
    name: String,
    hash: String,
    content: Arc<Content>,
}

impl DataSet {
    /// Fails unless the content is whole and within the limits.
    #[doc(hidden)]
    pub fn new(name: &str, content: Content) -> Result<Self> {
        let name = excerpt(name);
        content.check().map_err(|fault| Error::new(format!("{name} {fault}")))?;
        Ok(Self { name, hash: content.hash(), content: Arc::new(content) })
    }

    pub fn kind(&self) -> DataKind {
        self.content.kind()
    }

    /// What a user is asked for when a link needs this data set.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Names the content, however it was saved or packed.
    pub fn hash(&self) -> &str {
        &self.hash
    }

    /// `None` for the other kinds.
    pub fn trace(&self) -> Option<&Trace> {
        match &*self.content {
            Content::Trace(trace) => Some(trace),
            _ => None,
        }
    }

    #[doc(hidden)]
    pub fn content(&self) -> &Content {
        &self.content
    }

    #[doc(hidden)]
    pub fn reference(&self) -> DataRef {
        DataRef { hash: self.hash.clone(), name: self.name.clone() }
    }
}

impl From<Trace> for DataSet {
    fn from(trace: Trace) -> Self {
        let (name, hash) = (trace.name().to_owned(), trace.hash().to_owned());
        Self { name, hash, content: Arc::new(Content::Trace(trace)) }
    }
}

/// The imported data sets that a scenario may name.
#[derive(Clone, Debug, Default)]
pub struct Data {
    sets: Vec<DataSet>,
}

impl Data {
    pub fn add(&mut self, set: DataSet) {
        self.sets.push(set);
    }

    pub fn add_trace(&mut self, trace: Trace) {
        self.add(trace.into());
    }

    /// Fails, naming what is missing, unless all that a scenario needs is here. It takes a `&Scenario`.
    pub fn check(&self, settings: &Settings) -> Result<()> {
        if settings.uses_trace() {
            self.trace_for(settings)?;
        }
        // A backdrop decides nothing, so results need not wait for it.
        let mut needed = settings.data().filter(|(kind, _)| *kind != DataKind::Backdrop);
        needed.try_for_each(|(kind, _)| self.named_by(settings, kind).map(drop))
    }

    #[doc(hidden)]
    pub fn find(&self, hash: &str) -> Option<&DataSet> {
        self.sets.iter().find(|set| set.hash == hash)
    }

    #[doc(hidden)]
    pub fn retain(&mut self, keep: impl FnMut(&DataSet) -> bool) {
        self.sets.retain(keep);
    }

    /// The very data set that the scenario names, if it names one, and never another in its place.
    #[doc(hidden)]
    pub fn named_by(&self, settings: &Settings, kind: DataKind) -> Result<Option<&DataSet>> {
        let Some(DataRef { hash, name }) = settings.data_ref(kind) else { return Ok(None) };
        let key = if kind == DataKind::Trace { "mobility" } else { kind.key() };
        let missing = || {
            Error::at(key, format!("this scenario needs the {} {name} (content hash {hash}).", kind.noun()))
        };
        self.find(hash).filter(|set| set.kind() == kind).map(Some).ok_or_else(missing)
    }

    /// With its name.
    #[doc(hidden)]
    pub fn network_for(&self, settings: &Settings) -> Result<Option<(&str, &Network)>> {
        Ok(self.named_by(settings, DataKind::Topology)?.and_then(|set| match set.content() {
            Content::Topology(network) => Some((set.name(), network)),
            _ => None,
        }))
    }

    /// With its name.
    #[doc(hidden)]
    pub fn requests_for(&self, settings: &Settings) -> Result<Option<(&str, &RequestTrace)>> {
        Ok(self.named_by(settings, DataKind::Requests)?.and_then(|set| match set.content() {
            Content::Requests(trace) => Some((set.name(), trace)),
            _ => None,
        }))
    }

    #[doc(hidden)]
    pub fn trace_for(&self, settings: &Settings) -> Result<&Trace> {
        let trace = self.named_by(settings, DataKind::Trace)?.and_then(DataSet::trace);
        trace.ok_or_else(|| Error::at("mobility", "`mobility` is `trace`, but no trace is given."))
    }
}
