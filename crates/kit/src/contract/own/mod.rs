//! A program's own schemes: how they are held, copied and asked.
//!
//! A lab lists the hooks that it has in `Lab::hooks`, keeps `Settings::own` in its world, and starts the scheme of
//! that name if there is one. [`guard`] does the rest for every lab: it collects what they say, and how they fail.

pub(crate) mod desk;
mod guard;
mod running;

use std::fmt;

pub use desk::attempt;
pub use guard::guard;
use running::Code;
pub use running::Running;

use super::hooks::{
    Answer, Bidder, Context, Fetch, Item, Mobile, Offer, Placer, Policy, Prefetcher, Station,
};
use crate::cache::Replacement;

/// Where in a lab an own scheme decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hook {
    Policy,
    Prefetcher,
    Bidder,
    Placer,
}

impl Hook {
    pub const ALL: [Self; 4] = [Self::Policy, Self::Prefetcher, Self::Bidder, Self::Placer];

    /// As files and messages name it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Policy => "policy",
            Self::Prefetcher => "prefetcher",
            Self::Bidder => "bidder",
            Self::Placer => "placer",
        }
    }
}

/// A scheme of one's own, under the name that its results will have. Every run starts from a clone of the value given.
#[derive(Clone, PartialEq)]
pub struct Scheme(Hooked);

#[derive(Clone, PartialEq)]
enum Hooked {
    Policy(Code<dyn Policy>),
    Prefetcher(Code<dyn Prefetcher>),
    Bidder(Code<dyn Bidder>),
    Placer(Code<dyn Placer>),
}

impl Scheme {
    pub fn policy(name: &str, policy: impl Policy + Clone) -> Self {
        Self(Hooked::Policy(Code::new(name, policy, |code| code as _)))
    }

    pub fn prefetcher(name: &str, prefetcher: impl Prefetcher + Clone) -> Self {
        Self(Hooked::Prefetcher(Code::new(name, prefetcher, |code| code as _)))
    }

    pub fn bidder(name: &str, bidder: impl Bidder + Clone) -> Self {
        Self(Hooked::Bidder(Code::new(name, bidder, |code| code as _)))
    }

    pub fn placer(name: &str, placer: impl Placer + Clone) -> Self {
        Self(Hooked::Placer(Code::new(name, placer, |code| code as _)))
    }

    pub fn name(&self) -> &str {
        match &self.0 {
            Hooked::Policy(code) => code.name(),
            Hooked::Prefetcher(code) => code.name(),
            Hooked::Bidder(code) => code.name(),
            Hooked::Placer(code) => code.name(),
        }
    }
}

// These are functions, since the methods of `Scheme` are public.

pub fn hook_of(scheme: &Scheme) -> Hook {
    match scheme.0 {
        Hooked::Policy(_) => Hook::Policy,
        Hooked::Prefetcher(_) => Hook::Prefetcher,
        Hooked::Bidder(_) => Hook::Bidder,
        Hooked::Placer(_) => Hook::Placer,
    }
}

/// What a file or a link holds of a scheme: its name and hook. It fails when it is asked.
pub fn absent(name: &str, hook: Hook) -> Scheme {
    match hook {
        Hook::Policy => Scheme::policy(name, Absent),
        Hook::Prefetcher => Scheme::prefetcher(name, Absent),
        Hook::Bidder => Scheme::bidder(name, Absent),
        Hook::Placer => Scheme::placer(name, Absent),
    }
}

impl fmt::Debug for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} `{}`", hook_of(self).key(), self.name())
    }
}

/// The own schemes of a scenario. Each look-up gives `None` unless one of that name has that hook.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OwnSchemes(Vec<Scheme>);

impl OwnSchemes {
    pub fn all(&self) -> &[Scheme] {
        &self.0
    }

    pub fn find(&self, name: &str) -> Option<&Scheme> {
        self.0.iter().find(|scheme| scheme.name() == name)
    }

    /// It takes the place of one with its name.
    pub fn add(&mut self, scheme: Scheme) {
        match self.0.iter_mut().find(|known| known.name() == scheme.name()) {
            Some(known) => *known = scheme,
            None => self.0.push(scheme),
        }
    }

    pub fn policy(&self, name: &str) -> Option<Replacement> {
        let Hooked::Policy(code) = &self.find(name)?.0 else { return None };
        Some(Replacement::own(code.start(0, 0)))
    }

    pub fn prefetcher(&self, name: &str, seed: u64) -> Option<Running<dyn Prefetcher>> {
        let Hooked::Prefetcher(code) = &self.find(name)?.0 else { return None };
        Some(code.start(seed, 0))
    }

    pub fn placer(&self, name: &str, seed: u64) -> Option<Running<dyn Placer>> {
        let Hooked::Placer(code) = &self.find(name)?.0 else { return None };
        Some(code.start(seed, 0))
    }

    /// Each `member` of a run draws differently.
    pub fn bidder(&self, name: &str, seed: u64, member: u32) -> Option<Running<dyn Bidder>> {
        let Hooked::Bidder(code) = &self.find(name)?.0 else { return None };
        Some(code.start(seed, member))
    }
}

#[derive(Clone)]
struct Absent;

fn no_code<T>() -> Answer<T> {
    Err("a file or link holds its name, but not its code. Run the program that made it, or leave the scheme out"
        .into())
}

impl Policy for Absent {
    fn score(&mut self, _: &Item, _: &mut Context) -> Answer<f64> {
        no_code()
    }
}

impl Prefetcher for Absent {
    fn prefetch(&mut self, _: &Mobile, _: &mut Context) -> Answer<Vec<Fetch>> {
        no_code()
    }
}

impl Bidder for Absent {
    fn bid(&mut self, _: &Offer, _: &mut Context) -> Answer<Vec<usize>> {
        no_code()
    }
}

impl Placer for Absent {
    fn place(&mut self, _: &Station, _: &mut Context) -> Answer<Vec<u32>> {
        no_code()
    }
}
