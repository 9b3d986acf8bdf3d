//! All that decides a run. A `Scenario` is always valid: every change goes through one validator.

pub(crate) mod composed;
pub(crate) mod file;
pub(crate) mod link;
pub(crate) mod packing;
pub(crate) mod param;
pub(crate) mod schema;

use std::collections::BTreeMap;
use std::fmt;

use param::{Kind, Param, Value};

use crate::cache::Policy;
use crate::data::{DataKind, DataSet};
use crate::error::{Error, Result};
use crate::lab::{EventKind, LABS, Lab};
use crate::trace::Trace;

/// At most fifteen digits, which any JSON reader holds exactly.
pub const SEED: Param =
    Param::new("seed", "Seed", Kind::whole(0, 999_999_999_999_999), "1").help("Decides every random draw.");
pub const RUNS: Param = Param::new("runs", "Runs", Kind::whole(1, 1000), "1")
    .help("Repeats on the following seeds, for a 95% interval.");

/// A model, its schemes, every parameter's value, the seed, and any data set by its hash.
#[derive(Clone)]
pub struct Scenario {
    lab: &'static Lab,
    seed: u64,
    runs: u32,
    schemes: Vec<String>,
    /// In the order of the lab's parameters.
    values: Vec<Value>,
    data: BTreeMap<DataKind, DataRef>,
}

/// An imported data set. The hash identifies it; the name is for asking a user for it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct DataRef {
    pub hash: String,
    pub name: String,
}

impl Scenario {
    /// One of the scenarios that `edgelab presets` lists.
    pub fn preset(key: &str) -> Result<Self> {
        let presets = || LABS.iter().flat_map(|&lab| lab.presets.iter().map(move |preset| (lab, preset)));
        let (lab, preset) = presets()
            .find(|(_, preset)| preset.key == key)
            .ok_or_else(|| Error::unknown("preset", key, presets().map(|(_, preset)| preset.key)))?;
        Self::defaults(lab)?.with(preset.settings.iter().copied())
    }

    fn defaults(lab: &'static Lab) -> Result<Self> {
        let values = lab.params().map(|param| param.parse(param.default)).collect::<Result<_>>()?;
        Self { lab, seed: 1, runs: 1, schemes: Vec::new(), values, data: BTreeMap::new() }
            .with(lab.defaults.iter().copied())
    }

    /// A copy with these settings, as `--set` takes them: any parameter, `seed`, `runs` or `schemes`.
    pub fn with<'a>(&self, settings: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let mut next = self.clone();
        for (key, text) in settings {
            next.set(key.trim(), text)?;
        }
        // Only now, since a later setting may compose a scheme that an earlier one names.
        next.check_schemes()?;
        for kind in DataKind::ALL {
            if next.unmet_setting(kind).is_some() {
                next.data.remove(&kind);
            }
        }
        (next.lab.check)(&next)?;
        Ok(next)
    }

    /// A copy whose mobiles move as in `trace`.
    pub fn with_trace(&self, trace: &Trace) -> Result<Self> {
        self.with_trace_ref(DataRef { hash: trace.hash().to_owned(), name: trace.name().to_owned() })
    }

    #[doc(hidden)]
    pub fn with_trace_ref(&self, trace: DataRef) -> Result<Self> {
        self.with_data_ref(DataKind::Trace, trace)
    }

    /// A copy that uses this data set, in place of what its lab would generate.
    pub fn with_data(&self, set: &DataSet) -> Result<Self> {
        self.with_data_ref(set.kind(), set.reference())
    }

    #[doc(hidden)]
    pub fn with_data_ref(&self, kind: DataKind, set: DataRef) -> Result<Self> {
        if !self.lab.takes(kind) {
            let what = if kind == DataKind::Trace { "mobility trace" } else { kind.noun() };
            return Err(Error::new(format!("the {} model does not use a {what}.", self.lab.key)));
        }
        let mut next = self.clone();
        next.data.insert(kind, set);
        next.with(self.lab.setting_for(kind))
    }

    /// A copy that goes back to what its lab generates.
    #[doc(hidden)]
    pub fn without_data(&self, kind: DataKind) -> Result<Self> {
        let mut next = self.clone();
        next.data.remove(&kind);
        next.with((kind == DataKind::Trace && self.uses_trace()).then_some(("mobility", "city")))
    }

    /// The setting that data of this kind goes with, unless the scenario has it.
    fn unmet_setting(&self, kind: DataKind) -> Option<(&'static str, &'static str)> {
        self.lab.setting_for(kind).filter(|(key, value)| self.get(key).is_some_and(|own| own != *value))
    }

    fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let whole = |param: Param| match param.parse(text)? {
            Value::Number(number) => Ok(number as u64),
            Value::Text(_) => unreachable!("{} is a number", param.key),
        };
        match key {
            "seed" => self.seed = whole(SEED)?,
            "runs" => self.runs = whole(RUNS)? as u32,
            "schemes" => {
                let keys = text.split(',').map(str::trim).filter(|key| !key.is_empty());
                self.schemes = keys.map(str::to_owned).collect();
            }
            _ => {
                let Some((index, param)) = self.lab.params().enumerate().find(|(_, param)| param.key == key)
                else {
                    let known = self.lab.params().map(|param| param.key).chain(["seed", "runs", "schemes"]);
                    return Err(Error::unknown("parameter", key, known));
                };
                self.values[index] = param.parse(text)?;
            }
        }
        Ok(())
    }

    fn check_schemes(&self) -> Result<()> {
        let known: Vec<&str> = self.offered().iter().map(|scheme| scheme.key).collect();
        for (index, key) in self.schemes.iter().enumerate() {
            if !known.contains(&key.as_str()) {
                return Err(Error::at("schemes", Error::unknown("scheme", key, known).to_string()));
            }
            if self.schemes[..index].contains(key) {
                return Err(Error::at("schemes", format!("`schemes` names `{key}` twice.")));
            }
        }
        if self.schemes.is_empty() {
            return Err(Error::at(
                "schemes",
                format!("`schemes` needs at least one of: {}.", known.join(", ")),
            ));
        }
        Ok(())
    }

    pub fn model(&self) -> &str {
        self.lab.key
    }

    pub fn seed(&self) -> u64 {
        self.seed
    }

    pub fn runs(&self) -> u32 {
        self.runs
    }

    pub fn schemes(&self) -> &[String] {
        &self.schemes
    }

    /// A setting's value, as [`with`](Self::with) takes it.
    pub fn get(&self, key: &str) -> Option<String> {
        match key {
            "seed" => Some(self.seed.to_string()),
            "runs" => Some(self.runs.to_string()),
            "schemes" => Some(self.schemes.join(",")),
            _ => self.value(key).map(Value::to_string),
        }
    }

    #[doc(hidden)]
    pub fn lab(&self) -> &'static Lab {
        self.lab
    }

    #[doc(hidden)]
    pub fn trace(&self) -> Option<&DataRef> {
        self.data_ref(DataKind::Trace)
    }

    #[doc(hidden)]
    pub fn data_ref(&self, kind: DataKind) -> Option<&DataRef> {
        self.data.get(&kind)
    }

    /// The data sets that it names.
    #[doc(hidden)]
    pub fn data(&self) -> impl Iterator<Item = (DataKind, &DataRef)> {
        self.data.iter().map(|(&kind, set)| (kind, set))
    }

    #[doc(hidden)]
    pub fn uses_trace(&self) -> bool {
        self.get("mobility").is_some_and(|mobility| mobility == "trace")
    }

    /// Whether the parameter has any effect, given the others. A form may still ask about the lab it is leaving.
    #[doc(hidden)]
    pub fn applies(&self, param: &Param) -> bool {
        param
            .applies_when
            .is_none_or(|(key, values)| self.get(key).is_some_and(|value| values.contains(&&*value)))
    }

    /// The kinds of event that its network allows, each with its number among the lab's.
    #[doc(hidden)]
    pub fn event_kinds(&self) -> Vec<(&'static EventKind, u8)> {
        self.lab.event_kinds.iter().zip(0..).filter(|(kind, _)| (self.lab.can_happen)(self, kind)).collect()
    }

    fn value(&self, key: &str) -> Option<&Value> {
        self.lab.params().zip(&self.values).find(|(param, _)| param.key == key).map(|(_, value)| value)
    }

    /// `None` for `auto`.
    pub(crate) fn optional_number(&self, key: &str) -> Option<f64> {
        match self.value(key) {
            Some(Value::Number(number)) => Some(*number),
            Some(Value::Text(_)) => None,
            None => unreachable!("{} declares no `{key}`", self.lab.key),
        }
    }

    pub(crate) fn number(&self, key: &str) -> f64 {
        self.optional_number(key).unwrap_or_else(|| unreachable!("`{key}` is not always a number"))
    }

    pub(crate) fn text(&self, key: &str) -> &str {
        match self.value(key) {
            Some(Value::Text(text)) => text,
            _ => unreachable!("{} declares no text `{key}`", self.lab.key),
        }
    }

    pub(crate) fn policy(&self, key: &str) -> &'static Policy {
        Policy::find(self.text(key)).unwrap_or_else(|_| unreachable!("`{key}` is not a choice of policies"))
    }
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        (self.lab.key, self.seed, self.runs, &self.schemes, &self.values, &self.data)
            == (other.lab.key, other.seed, other.runs, &other.schemes, &other.values, &other.data)
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.to_value())
    }
}
