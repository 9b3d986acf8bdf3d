//! The schemes that a scenario may run: its lab's, those that it composes, and a program's own.

use super::Settings;
use crate::cache::{POLICIES, picks_policy};
use crate::contract::lab::SchemeInfo;
use crate::contract::own::{Hook, Scheme, hook_of};
use crate::contract::param::Param;
use crate::data::RequestTrace;
use crate::error::{Error, Result, excerpt};

/// As many as the page and the charts have.
const COLOURS: usize = 10;
const MAX_NAME_CHARS: usize = 40;
/// The log has a bit for each.
const MAX_SCHEMES: usize = 32;

fn name_taken(name: &str) -> String {
    format!("the name `{name}` is taken. Give your scheme another.")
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
    /// A copy that has this scheme on offer, in place of any own one of its name and hook.
    pub fn offering(&self, scheme: Scheme) -> Result<Self> {
        let (name, hook) = (scheme.name(), hook_of(&scheme));
        let refuse = |why: String| Err(Error::at("schemes", why));
        if let Err(why) = check_scheme_name(name) {
            return refuse(format!("{why}."));
        }
        if !self.lab.hooks.contains(&hook) {
            let taken: Vec<&str> = self.lab.hooks.iter().map(|hook| hook.key()).collect();
            let (lab, taken) = (self.lab.key, taken.join(" or a "));
            return refuse(format!("`{name}` is a {}, but the {lab} model takes a {taken}.", hook.key()));
        }
        let is_policy = hook == Hook::Policy && POLICIES.iter().any(|policy| policy.info.key == name);
        if is_policy || self.own.find(name).is_some_and(|known| hook_of(known) != hook) {
            return refuse(name_taken(name));
        }
        let mut next = self.clone();
        next.own.add(scheme);
        if next.own.all().len() > MAX_SCHEMES {
            return refuse(format!("{MAX_SCHEMES} schemes of your own are the limit."));
        }
        next.with([])
    }

    /// A copy without this own scheme. A setting that named only it goes back to its default.
    pub fn withdrawing(&self, name: &str) -> Result<Self> {
        let mut next = self.clone();
        if next.own.find(name).is_none() {
            return Ok(next);
        }
        next.own.remove(name);
        next.schemes.retain(|key| key != name);
        if next.schemes.is_empty() {
            next.schemes = Self::defaults(self.lab)?.schemes;
        }
        let picks_it = |param: &&Param| picks_policy(param.kind) && self.text(param.key) == name;
        next.with(self.lab.params().filter(picks_it).map(|param| (param.key, param.default)))
    }

    /// For a lab that numbers a trace's objects by their requests in all of it. Such a number would tell an own policy
    /// the future, so that is shown the trace's own, which follow the order of first requests.
    pub fn hiding_ranks(&self, trace: Option<(&str, &RequestTrace)>) -> Self {
        let mut next = self.clone();
        let trace = trace.filter(|_| !self.own.all().is_empty());
        next.own.1 = trace.map(|(_, trace)| trace.ranking().objects.iter().map(|object| object.0).collect());
        next
    }

    pub(super) fn check_schemes(&self) -> Result<()> {
        let known: Vec<&str> = self.offered().iter().map(|scheme| scheme.key).collect();
        let is_twice = |name: &&str| known.iter().filter(|key| *key == name).count() > 1;
        if let Some(name) = self.own.all().iter().map(Scheme::name).find(is_twice) {
            return Err(Error::at("schemes", name_taken(name)));
        }
        for (index, key) in self.schemes.iter().enumerate() {
            if !known.contains(&key.as_str()) {
                return Err(Error::at("schemes", Error::unknown("scheme", key, known).to_string()));
            }
            if self.schemes[..index].contains(key) {
                return Err(Error::at("schemes", format!("`schemes` names `{key}` twice.")));
            }
        }
        if self.schemes.len() > MAX_SCHEMES {
            return Err(Error::at("schemes", format!("`schemes` may name at most {MAX_SCHEMES}.")));
        }
        if self.schemes.is_empty() {
            return Err(Error::at(
                "schemes",
                format!("`schemes` needs at least one of: {}.", known.join(", ")),
            ));
        }
        Ok(())
    }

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

    /// The lab's schemes, then the composed ones, and then a program's own.
    pub fn offered(&self) -> Vec<Offered<'_>> {
        let built_in = (self.lab.schemes)().into_iter();
        let built_in = built_in.map(|info| (info.key, info.label, info.summary));
        let own = self.own.all().iter().map(|scheme| (scheme.name(), "A scheme of your own."));
        let all = built_in.chain(self.composed().chain(own).map(|(name, summary)| (name, name, summary)));
        let mut taken = [false; COLOURS];
        let offer = |(place, (key, label, summary)): (usize, (_, _, _))| {
            let mut colour = place % COLOURS;
            if self.compares(key) {
                let mut candidates = (place..place + COLOURS).map(|colour| colour % COLOURS);
                colour = candidates.find(|&colour| !taken[colour]).unwrap_or(colour);
                taken[colour] = true;
            }
            Offered { key, label, summary, colour }
        };
        all.enumerate().map(offer).collect()
    }
}
