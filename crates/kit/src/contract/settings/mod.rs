//! All that decides a run, as a lab reads it. `Settings` are always valid: every change goes through one validator.

mod offered;

use std::collections::BTreeMap;
use std::fmt;

pub use offered::{Offered, check_scheme_name};

use super::lab::{EventKind, Lab};
use super::own::OwnSchemes;
use super::param::{Kind, Param, Value};
use crate::cache::{Policy, Replacement, picks_policy};
use crate::data::{DataKind, DataRef};
use crate::error::{Error, Result};
use crate::view::Glyph;

/// Follows the lab's own kinds in a scenario that has own schemes.
const SAID: &EventKind = &EventKind { key: "said", label: "What your scheme says", glyph: Glyph::Star };

/// At most fifteen digits, which any JSON reader holds exactly.
pub const SEED: Param =
    Param::new("seed", "Seed", Kind::whole(0, 999_999_999_999_999), "1").help("Decides every random draw.");
pub const RUNS: Param = Param::new("runs", "Runs", Kind::whole(1, 1000), "1")
    .help("Repeats on the following seeds, for a 95% interval.");

/// A model, its schemes, every parameter's value, the seed, and any data set by its hash.
#[derive(Clone)]
pub struct Settings {
    lab: &'static Lab,
    seed: u64,
    runs: u32,
    schemes: Vec<String>,
    /// In the order of the lab's parameters.
    values: Vec<Value>,
    data: BTreeMap<DataKind, DataRef>,
    own: OwnSchemes,
}

impl Settings {
    pub fn defaults(lab: &'static Lab) -> Result<Self> {
        let values = lab.params().map(|param| param.parse(param.default)).collect::<Result<_>>()?;
        Self {
            lab,
            seed: 1,
            runs: 1,
            schemes: Vec::new(),
            values,
            data: BTreeMap::new(),
            own: OwnSchemes::default(),
        }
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
    pub fn without_data(&self, kind: DataKind) -> Result<Self> {
        let mut next = self.clone();
        next.data.remove(&kind);
        next.with((kind == DataKind::Trace && self.uses_trace()).then_some(("mobility", "city")))
    }

    /// The setting that data of this kind goes with, unless the scenario has it.
    pub fn unmet_setting(&self, kind: DataKind) -> Option<(&'static str, &'static str)> {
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
                let is_own = picks_policy(param.kind) && self.own.policy(text.trim()).is_some();
                self.values[index] =
                    if is_own { Value::Text(text.trim().to_owned()) } else { param.parse(text)? };
            }
        }
        Ok(())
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

    /// Whether this scheme is one of those that are run.
    pub fn compares(&self, scheme: &str) -> bool {
        self.schemes.iter().any(|key| key == scheme)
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

    pub fn lab(&self) -> &'static Lab {
        self.lab
    }

    /// The schemes that a program has put on offer, whether they are compared or not.
    pub fn own(&self) -> &OwnSchemes {
        &self.own
    }

    pub fn trace(&self) -> Option<&DataRef> {
        self.data_ref(DataKind::Trace)
    }

    pub fn data_ref(&self, kind: DataKind) -> Option<&DataRef> {
        self.data.get(&kind)
    }

    /// The data sets that it names.
    pub fn data(&self) -> impl Iterator<Item = (DataKind, &DataRef)> {
        self.data.iter().map(|(&kind, set)| (kind, set))
    }

    pub fn uses_trace(&self) -> bool {
        self.get("mobility").is_some_and(|mobility| mobility == "trace")
    }

    /// Whether the parameter has any effect, given the others. A form may still ask about the lab it is leaving.
    pub fn applies(&self, param: &Param) -> bool {
        param
            .applies_when
            .is_none_or(|(key, values)| self.get(key).is_some_and(|value| values.contains(&&*value)))
    }

    /// The kinds of event that its network allows, each with its number among the lab's.
    pub fn event_kinds(&self) -> Vec<(&'static EventKind, u8)> {
        let kinds = self.lab.event_kinds;
        let said = (!self.own.all().is_empty()).then_some((SAID, kinds.len() as u8));
        kinds.iter().zip(0..).filter(|(kind, _)| (self.lab.can_happen)(self, kind)).chain(said).collect()
    }

    /// The kind that an event names by its number.
    pub fn event_kind(&self, number: u8) -> &'static EventKind {
        self.lab.event_kinds.get(usize::from(number)).unwrap_or(SAID)
    }

    pub fn values(&self) -> impl Iterator<Item = (&'static Param, &Value)> {
        self.lab.params().zip(&self.values)
    }

    fn value(&self, key: &str) -> Option<&Value> {
        self.values().find(|(param, _)| param.key == key).map(|(_, value)| value)
    }

    /// `None` for `auto`.
    pub fn optional_number(&self, key: &str) -> Option<f64> {
        match self.value(key) {
            Some(Value::Number(number)) => Some(*number),
            Some(Value::Text(_)) => None,
            None => unreachable!("{} declares no `{key}`", self.lab.key),
        }
    }

    pub fn number(&self, key: &str) -> f64 {
        self.optional_number(key).unwrap_or_else(|| unreachable!("`{key}` is not always a number"))
    }

    pub fn text(&self, key: &str) -> &str {
        match self.value(key) {
            Some(Value::Text(text)) => text,
            _ => unreachable!("{} declares no text `{key}`", self.lab.key),
        }
    }

    pub fn policy(&self, key: &str) -> &'static Policy {
        self.replacement(key).policy()
    }

    /// The policy that a parameter picks, which may be an own one.
    pub fn replacement(&self, key: &str) -> Replacement {
        let chosen =
            self.own.policy(self.text(key)).or_else(|| Some(Policy::find(self.text(key)).ok()?.into()));
        chosen.unwrap_or_else(|| unreachable!("`{key}` is not a choice of policies"))
    }
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        (self.lab.key, self.seed, self.runs, &self.schemes, &self.values, &self.data, &self.own)
            == (other.lab.key, other.seed, other.runs, &other.schemes, &other.values, &other.data, &other.own)
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.values().map(|(param, value)| (param.key, value));
        write!(f, "{} {:?}, seed {}: ", self.lab.key, self.schemes, self.seed)?;
        f.debug_map().entries(values).finish()
    }
}
