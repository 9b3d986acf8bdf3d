//! The traits by which a program brings a scheme of its own. `edgelab-sim` re-exports them, and they stay compatible.

mod bid;
mod place;
mod policy;
mod prefetch;

use std::fmt;

pub use bid::{Bidder, Candidate, Offer};
pub use place::{Neighbour, Placer, Station};
pub use policy::{Item, Policy};
pub use prefetch::{Fetch, Mobile, NextAp, Prefetcher};

use super::own::desk;
use crate::math::random::Random;

/// A decision, or why there is none. An error stops that scheme, and its text becomes the run's message.
pub type Answer<T> = Result<T, Box<dyn std::error::Error>>;

/// What a scheme may do besides answering.
#[derive(Clone, Debug)]
pub struct Context {
    random: Random,
}

impl Context {
    pub(crate) fn new(random: Random) -> Self {
        Self { random }
    }

    /// A number from 0 up to but not including 1. Each copy of a scheme has a stream of its own, which the
    /// scenario's seed decides.
    pub fn random(&mut self) -> f64 {
        self.random.unit()
    }

    /// Adds a line to the Why log. It is worded only while someone watches, so `format_args!` costs nothing
    /// in a plain run.
    pub fn say(&mut self, line: impl fmt::Display) {
        desk::say(&line);
    }
}

/// For calling a scheme in a test of its own.
impl Default for Context {
    fn default() -> Self {
        Self::new(Random::stream(0, "own", 0))
    }
}
