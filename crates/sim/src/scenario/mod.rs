//! All that decides a run. A `Scenario` is always valid: every change goes through one validator.

pub mod file;
pub mod link;
pub mod packing;
pub mod schema;

use std::fmt;
use std::ops::Deref;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::own::Scheme;
use edgelab_kit::data::{DataKind, DataRef, DataSet, Trace};
use edgelab_kit::error::{Error, Result};

use crate::labs::LABS;

/// A model, its schemes, every parameter's value, the seed, and any data set by its hash.
#[derive(Clone, PartialEq)]
pub struct Scenario(Settings);

impl Scenario {
    /// One of the scenarios that `edgelab presets` lists.
    pub fn preset(key: &str) -> Result<Self> {
        let presets = || LABS.iter().flat_map(|&lab| lab.presets.iter().map(move |preset| (lab, preset)));
        let (lab, preset) = presets()
            .find(|(_, preset)| preset.key == key)
            .ok_or_else(|| Error::unknown("preset", key, presets().map(|(_, preset)| preset.key)))?;
        Self(Settings::defaults(lab)?).with(preset.settings.iter().copied())
    }

    /// A copy with these settings, as `--set` takes them: any parameter, `seed`, `runs` or `schemes`.
    pub fn with<'a>(&self, settings: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        self.0.with(settings).map(Self)
    }

    /// A copy that also runs a [scheme of your own](crate::hooks), in place of any earlier one of its name.
    ///
    /// `schemes` takes that name from then on. So does any parameter that picks a policy, if the scheme is one.
    ///
    /// A file or a link holds the scheme's name, but not its code. It opens whole, and runs once the scheme is
    /// given again or left out of `schemes`.
    pub fn with_scheme(&self, scheme: Scheme) -> Result<Self> {
        let mut compared = self.schemes().to_vec();
        if !self.compares(scheme.name()) {
            compared.push(scheme.name().to_owned());
        }
        Self(self.0.offering(scheme)?).with([("schemes", &*compared.join(","))])
    }

    /// As [`with`](Self::with), for settings that may name these schemes. It adds none of them to `schemes`.
    #[doc(hidden)]
    pub fn with_own<'a>(
        &self,
        own: &[Scheme],
        settings: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let offering =
            own.iter().try_fold(self.0.clone(), |settings, scheme| settings.offering(scheme.clone()))?;
        Self(offering).with(settings)
    }

    /// A copy without this own scheme.
    #[doc(hidden)]
    pub fn without_scheme(&self, name: &str) -> Result<Self> {
        self.0.withdrawing(name).map(Self)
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
        self.0.with_data_ref(kind, set).map(Self)
    }

    /// A copy that goes back to what its lab generates.
    #[doc(hidden)]
    pub fn without_data(&self, kind: DataKind) -> Result<Self> {
        self.0.without_data(kind).map(Self)
    }

    pub fn model(&self) -> &str {
        self.0.lab().key
    }

    pub fn seed(&self) -> u64 {
        self.0.seed()
    }

    pub fn runs(&self) -> u32 {
        self.0.runs()
    }

    pub fn schemes(&self) -> &[String] {
        self.0.schemes()
    }

    /// A setting's value, as [`with`](Self::with) takes it.
    pub fn get(&self, key: &str) -> Option<String> {
        self.0.get(key)
    }
}

/// What EdgeLab's own crates read beyond the public API.
#[doc(hidden)]
impl Deref for Scenario {
    type Target = Settings;

    fn deref(&self) -> &Settings {
        &self.0
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.to_value())
    }
}
