//! A lab is a table of data, from which the form, the command line and the
//! reference pages are made.

use std::sync::Arc;

use crate::contract::Settings;
use crate::contract::model::World;
use crate::contract::own::Hook;
use crate::contract::param::Param;
use crate::contract::progress::Progress;
use crate::data::{Data, DataKind};
use crate::error::Result;
use crate::view::Glyph;

type Setting = (&'static str, &'static str);
/// Builds the world of one seed.
pub type BuildWorld = fn(&Settings, u64, &Data, Progress) -> Result<Arc<dyn World>>;

pub struct Lab {
    pub key: &'static str,
    pub title: &'static str,
    /// What its picture answers. The page opens under it.
    pub question: &'static str,
    pub summary: &'static str,
    pub paper: Paper,
    /// Where a program's own scheme can decide.
    pub hooks: &'static [Hook],
    pub groups: &'static [ParamGroup],
    /// The default `schemes`, which a new scheme must not change, and `runs` if that is not 1.
    pub defaults: &'static [(&'static str, &'static str)],
    /// `None` for a lab without the mobility parameters.
    pub mobility: Option<LabMobility>,
    /// The data that it can use beyond that of `mobility`, each with any setting that it goes with.
    pub imports: &'static [(DataKind, Option<Setting>)],
    /// Every scheme on offer.
    pub schemes: fn() -> Vec<&'static SchemeInfo>,
    /// The name and recipe of each scheme that the settings themselves compose.
    pub composed: fn(&Settings) -> Vec<(&str, &str)>,
    /// The parts of a scheme on offer that have an explanation of their own.
    pub built_on: fn(&Settings, &str) -> Vec<&'static SchemeInfo>,
    /// The first is the headline.
    pub metrics: &'static [Metric],
    /// The key of another headline, for settings under which it says more.
    pub headline: fn(&Settings) -> Option<&'static str>,
    /// The few metrics that stand beside the headline in the page, each with a short label.
    pub columns: &'static [(&'static str, &'static str)],
    /// The first is the classroom size, on which the page opens.
    pub presets: &'static [Preset],
    /// The moment at which the page opens a preset, so that it need not start with nothing to see.
    pub opening_moment: fn(&Settings) -> u64,
    pub event_kinds: &'static [EventKind],
    /// Whether the scenario has the part of the network that an event of this kind needs.
    pub can_happen: fn(&Settings, &EventKind) -> bool,
    /// Only what these settings can show.
    pub legend: fn(&Settings) -> Vec<(Glyph, &'static str)>,
    /// Checks what no single parameter's range can.
    pub check: fn(&Settings) -> Result<()>,
}

impl Lab {
    /// Whether it can use imported data of this kind.
    pub fn takes(&self, kind: DataKind) -> bool {
        let is_on_map = matches!(kind, DataKind::Trace | DataKind::Aps | DataKind::Backdrop);
        (is_on_map && self.mobility.is_some()) || self.imports.iter().any(|import| import.0 == kind)
    }

    /// A scenario names data of this kind only while it has this setting.
    pub fn setting_for(&self, kind: DataKind) -> Option<Setting> {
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
    pub auto_mobiles: Option<u32>,
    /// The part of the San Francisco cab trace that the lab's reference figures use, as `region` takes it.
    pub region: &'static str,
    pub region_name: &'static str,
}

pub struct ParamGroup {
    pub title: &'static str,
    pub params: &'static [Param],
}

/// Names and explains a scheme, a cache policy, or a part of a composed scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// The metric that this one works out without a run. A sweep draws it beside that one.
    pub closed_form_of: Option<&'static str>,
    /// Whether less is better.
    pub is_cost: bool,
}

pub const fn metric(key: &'static str, label: &'static str, unit: Unit, help: &'static str) -> Metric {
    Metric { key, label, unit, help, closed_form_of: None, is_cost: false }
}

impl Metric {
    pub const fn cost(self) -> Self {
        Self { is_cost: true, ..self }
    }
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
