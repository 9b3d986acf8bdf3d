//! The registry of labs. Each is a table of data, from which the form, the command line and the
//! reference pages are made.

use std::sync::Arc;

use crate::data::{Data, DataKind};
use crate::error::{Error, Result};
use crate::model::World;
use crate::progress::Progress;
use crate::scenario::Scenario;
use crate::scenario::param::Param;
use crate::view::Glyph;

pub static LABS: &[&Lab] = &[
    &crate::streaming::LAB,
    &crate::handoff::LAB,
    &crate::opportunistic::LAB,
    &crate::backbone::LAB,
    &crate::ran::LAB,
];

/// Builds the world of one seed, for each of `LABS` in turn. It stands apart from them so that the page, which
/// reads their tables, does not link their simulations.
static WORLDS: [BuildWorld; LABS.len()] = [
    crate::streaming::build,
    crate::handoff::build,
    crate::opportunistic::build,
    crate::backbone::build,
    crate::ran::build,
];

type Setting = (&'static str, &'static str);
type BuildWorld = fn(&Scenario, u64, &Data, Progress) -> Result<Arc<dyn World>>;

pub struct Lab {
    pub key: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub paper: Paper,
    pub groups: &'static [ParamGroup],
    /// The default `schemes`, which a new scheme must not change, and `runs` if that is not 1.
    pub(crate) defaults: &'static [(&'static str, &'static str)],
    /// `None` for a lab without the mobility parameters.
    pub mobility: Option<LabMobility>,
    /// The data that it can use beyond that of `mobility`, each with any setting that it goes with.
    pub(crate) imports: &'static [(DataKind, Option<Setting>)],
    /// Every scheme on offer.
    pub schemes: fn() -> Vec<&'static SchemeInfo>,
    /// The parts of a scheme on offer that have an explanation of their own.
    pub(crate) built_on: fn(&Scenario, &str) -> Vec<&'static SchemeInfo>,
    /// The first is the headline.
    pub metrics: &'static [Metric],
    /// The few metrics that stand beside the headline in the page, each with a short label.
    pub columns: &'static [(&'static str, &'static str)],
    /// The first is the classroom size, on which the page opens.
    pub presets: &'static [Preset],
    /// The moment at which the page opens that preset, so that it need not start with nothing to see.
    pub opening_moment: u64,
    pub event_kinds: &'static [EventKind],
    /// Whether the scenario has the part of the network that an event of this kind needs.
    pub(crate) can_happen: fn(&Scenario, &EventKind) -> bool,
    pub legend: &'static [(Glyph, &'static str)],
    /// Checks what no single parameter's range can.
    pub(crate) check: fn(&Scenario) -> Result<()>,
}

impl Lab {
    pub fn find(key: &str) -> Result<&'static Self> {
        let found = LABS.iter().copied().find(|lab| lab.key == key);
        found.ok_or_else(|| Error::unknown("model", key, LABS.iter().map(|lab| lab.key)))
    }

    pub(crate) fn world_builder(&self) -> BuildWorld {
        WORLDS[LABS.iter().position(|lab| lab.key == self.key).expect("every lab is in LABS")]
    }

    /// Whether it can use imported data of this kind.
    pub fn takes(&self, kind: DataKind) -> bool {
        let is_on_map = matches!(kind, DataKind::Trace | DataKind::Aps | DataKind::Backdrop);
        (is_on_map && self.mobility.is_some()) || self.imports.iter().any(|import| import.0 == kind)
    }

    /// A scenario names data of this kind only while it has this setting.
    pub(crate) fn setting_for(&self, kind: DataKind) -> Option<Setting> {
        let own = self.imports.iter().find(|import| import.0 == kind).and_then(|import| import.1);
        own.or((kind == DataKind::Trace).then_some(("mobility", "trace")))
    }

    pub fn params(&self) -> impl Iterator<Item = &'static Param> + use<> {
        self.groups.iter().flat_map(|group| group.params)
    }
}

pub struct Paper {
    pub citation: &'static str,
    /// The setting in which the paper states `figures`.
    pub setting: &'static str,
    /// Scheme, metric and the value that the paper's text states.
    pub figures: &'static [(&'static str, &'static str, f64)],
    /// Where and why our results differ from the paper's.
    pub departures: &'static [&'static str],
}

/// What the shared mobility parameters mean in one lab.
#[derive(Clone, Copy)]
pub struct LabMobility {
    /// What `mobiles=auto` gives. `None` is all of a trace.
    pub(crate) auto_mobiles: Option<u32>,
    /// The part of the San Francisco cab trace that the lab's reference figures use, as `region` takes it.
    pub region: &'static str,
    pub region_name: &'static str,
}

pub struct ParamGroup {
    pub title: &'static str,
    pub params: &'static [Param],
}

/// Names and explains a scheme, a cache policy, or a part of a composed scheme.
#[derive(Debug, PartialEq, Eq)]
pub struct SchemeInfo {
    pub key: &'static str,
    pub label: &'static str,
    /// The idea, in one sentence.
    pub summary: &'static str,
    /// What it does exactly, in up to three sentences.
    pub rule: &'static str,
    /// Where the rule comes from. A lab's own paper is in full in its `Paper`.
    pub citation: &'static str,
}

pub struct Metric {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    pub help: &'static str,
}

pub(crate) const fn metric(key: &'static str, label: &'static str, unit: Unit, help: &'static str) -> Metric {
    Metric { key, label, unit, help }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A fraction from 0 to 1, which the page shows as a percentage.
    Share,
    Count,
    /// A real number with this symbol, which may be empty.
    Real(&'static str),
}

pub struct Preset {
    pub key: &'static str,
    pub title: &'static str,
    /// What differs from the defaults, as `--set` would give it.
    pub settings: &'static [(&'static str, &'static str)],
}

pub struct EventKind {
    pub key: &'static str,
    pub label: &'static str,
    pub glyph: Glyph,
}
