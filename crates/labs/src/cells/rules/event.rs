//! What the rules report.

use edgelab_kit::cache::ItemId;

use super::map::Link;

/// One request, and all that it changed.
#[derive(Clone, Default)]
pub struct Served {
    pub request: u32,
    pub file: ItemId,
    /// The stations that were asked.
    pub links: Vec<Link>,
    /// The nearest of them that had the file, or else the nearest, through which it came from the origin.
    pub via: Option<Link>,
    pub delay_ms: f64,
    pub writes: Vec<Write>,
    /// The files of a lone station before the request, if anybody watches.
    pub before: Vec<ItemId>,
    /// The copies that a new plan wrote, if the request ended a period.
    pub placed: Option<u32>,
}

/// A station has taken a copy of the file.
#[derive(Clone, Copy)]
pub struct Write {
    pub station: u32,
    pub evicted: Option<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Hit,
    Miss,
    Uncovered,
}

impl Served {
    pub fn outcome(&self) -> Outcome {
        match self.via {
            Some(link) if link.holds => Outcome::Hit,
            Some(_) => Outcome::Miss,
            None => Outcome::Uncovered,
        }
    }
}
