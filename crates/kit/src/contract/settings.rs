//! All that decides a run, as a lab reads it. `Settings` are always valid: every change goes through one validator.

use std::collections::BTreeMap;
use std::fmt;

use super::lab::{EventKind, Lab, SchemeInfo};
use super::param::{Kind, Param, Value};
use crate::cache::Policy;
use crate::data::{DataKind, DataRef};
use crate::error::{Error, Result, excerpt};

/// As many as the page and the charts have.
const COLOURS: usize = 10;
const MAX_NAME_CHARS: usize = 40;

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
}

impl Settings {
    pub fn defaults(lab: &'static Lab) -> Result<Self> {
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

    pub fn lab(&self) -> &'static Lab {
        self.lab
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
        self.lab.event_kinds.iter().zip(0..).filter(|(kind, _)| (self.lab.can_happen)(self, kind)).collect()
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
        Policy::find(self.text(key)).unwrap_or_else(|_| unreachable!("`{key}` is not a choice of policies"))
    }
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        (self.lab.key, self.seed, self.runs, &self.schemes, &self.values, &self.data)
            == (other.lab.key, other.seed, other.runs, &other.schemes, &other.values, &other.data)
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.values().map(|(param, value)| (param.key, value));
        write!(f, "{} {:?}, seed {}: ", self.lab.key, self.schemes, self.seed)?;
        f.debug_map().entries(values).finish()
    }
}

/// Commas part the names in `schemes`. A spreadsheet would take some first characters for a formula.
pub fn check_scheme_name(name: &str) -> std::result::Result<(), String> {
    let fault = if !name.starts_with(char::is_alphanumeric) {
        "must begin with a letter or a digit".to_owned()
    } else if name.contains([',', ';', '='])
        || name.contains(|c: char| c.is_control() || c > '\u{fffd}' && c < '\u{10000}')
    {
        "may not contain a comma, a semicolon, an equals sign or a control character".to_owned()
    } else if name.chars().count() > MAX_NAME_CHARS {
        format!("is over {MAX_NAME_CHARS} characters long")
    } else {
        return Ok(());
    };
    Err(format!("the name `{}` {fault}", excerpt(name).replace(char::is_control, " ")))
}

/// A scheme that a scenario may run.
#[derive(Clone, Copy)]
pub struct Offered<'a> {
    pub key: &'a str,
    pub label: &'a str,
    pub summary: &'a str,
    /// Its place among those on offer, unless a scheme that it is compared with has that colour.
    pub colour: usize,
}

impl Settings {
    /// Each composed scheme's name and recipe.
    pub fn composed(&self) -> impl Iterator<Item = (&str, &str)> {
        (self.lab.composed)(self).into_iter()
    }

    /// A scheme's own explanation, which a composed one lacks, and then those of its parts.
    pub fn explain(&self, scheme: &str) -> Vec<&'static SchemeInfo> {
        let own = (self.lab.schemes)().into_iter().find(|info| info.key == scheme);
        if own.is_none() && !self.composed().any(|(name, _)| name == scheme) {
            return Vec::new();
        }
        own.into_iter().chain((self.lab.built_on)(self, scheme)).collect()
    }

    /// The lab's schemes, and then the composed ones.
    pub fn offered(&self) -> Vec<Offered<'_>> {
        let built_in = (self.lab.schemes)().into_iter();
        let built_in = built_in.map(|info| (info.key, info.label, info.summary));
        let all = built_in.chain(self.composed().map(|(name, recipe)| (name, name, recipe)));
        let mut taken = [false; COLOURS];
        let offer = |(place, (key, label, summary)): (usize, (_, _, _))| {
            let mut colour = place % COLOURS;
            if self.schemes.iter().any(|compared| compared == key) {
                let mut candidates = (place..place + COLOURS).map(|colour| colour % COLOURS);
                colour = candidates.find(|&colour| !taken[colour]).unwrap_or(colour);
                taken[colour] = true;
            }
            Offered { key, label, summary, colour }
        };
        all.enumerate().map(offer).collect()
    }
}
