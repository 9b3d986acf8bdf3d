//! What each kind of data set holds.

use sha2::{Digest, Sha256};

use super::{DataKind, Network, Place, RequestTrace, Space};
use crate::data::trace::Trace;

#[derive(Debug)]
pub enum Content {
    Trace(Trace),
    Aps(ApList),
    Topology(Network),
    Requests(RequestTrace),
    Backdrop(Outlines),
}

#[derive(Debug, PartialEq)]
pub struct ApList {
    pub space: Space,
    /// Sorted, so that the order of a file's rows decides nothing.
    pub places: Vec<Place>,
}

/// In degrees. An outline is the lines or rings of one feature. A ring ends where it starts.
#[derive(Debug, Default, PartialEq)]
pub struct Outlines(pub Vec<Vec<Vec<Place>>>);

impl ApList {
    pub const MAX: usize = 20_000;
}

impl Outlines {
    pub const MAX_POINTS: usize = 1_000_000;

    pub fn lines(&self) -> impl Iterator<Item = &Vec<Place>> {
        self.0.iter().flatten()
    }
}

impl Content {
    pub fn kind(&self) -> DataKind {
        match self {
            Self::Trace(_) => DataKind::Trace,
            Self::Aps(_) => DataKind::Aps,
            Self::Topology(_) => DataKind::Topology,
            Self::Requests(_) => DataKind::Requests,
            Self::Backdrop(_) => DataKind::Backdrop,
        }
    }

    pub fn space(&self) -> Space {
        match self {
            Self::Trace(trace) => trace.space(),
            Self::Aps(aps) => aps.space,
            _ => Space::Degrees,
        }
    }

    /// Every position in it.
    pub fn places(&self) -> Box<dyn Iterator<Item = Place> + '_> {
        match self {
            Self::Trace(trace) => Box::new(trace.fixes().map(|fix| fix.place())),
            Self::Aps(aps) => Box::new(aps.places.iter().copied()),
            Self::Topology(network) => Box::new(network.nodes.iter().filter_map(|node| node.place)),
            Self::Requests(_) => Box::new(std::iter::empty()),
            Self::Backdrop(outlines) => Box::new(outlines.lines().flatten().copied()),
        }
    }

    /// What `edgelab inspect` and the page's preview count.
    pub fn counts(&self) -> Vec<(&'static str, usize)> {
        match self {
            Self::Trace(trace) => vec![("mobiles", trace.mobiles.len()), ("fixes", trace.fixes().count())],
            Self::Aps(aps) => vec![("aps", aps.places.len())],
            Self::Topology(network) => vec![("nodes", network.nodes.len()), ("links", network.links.len())],
            Self::Requests(trace) => {
                let mut counts = vec![("requests", trace.objects.len()), ("objects", trace.object_count())];
                counts.extend(Some(("aps", trace.ap_count())).filter(|count| count.1 > 0));
                counts
            }
            Self::Backdrop(outlines) => {
                vec![("outlines", outlines.0.len()), ("points", self.places().count())]
            }
        }
    }

    /// The labs rely on what this checks. A fault completes a sentence about the data set.
    pub(super) fn check(&self) -> Result<(), String> {
        let is_whole = match self {
            Self::Trace(_) => true,
            Self::Aps(aps) => (1..=ApList::MAX).contains(&aps.places.len()) && aps.places.is_sorted(),
            Self::Topology(network) => network.is_whole(),
            Self::Requests(trace) => trace.is_whole(),
            Self::Backdrop(outlines) => {
                outlines.lines().all(|line| line.len() > 1)
                    && (1..=Outlines::MAX_POINTS).contains(&self.places().count())
            }
        };
        let space = self.space();
        if is_whole && self.places().all(|place| space.holds(place)) {
            Ok(())
        } else {
            Err(format!("is no valid {}", self.kind().noun()))
        }
    }

    /// Links name a data set by this hash, so its input must never change (docs/formats.md).
    pub(super) fn hash(&self) -> String {
        let mut hasher = Sha256::new_with_prefix(self.kind().key());
        let mut list = |numbers: &mut dyn Iterator<Item = u32>| {
            let bytes: Vec<u8> = numbers.flat_map(u32::to_le_bytes).collect();
            hasher.update((bytes.len() as u64 / 4).to_le_bytes());
            hasher.update(bytes);
        };
        let numbers = |place: &Place| [place.north as u32, place.east as u32];
        match self {
            Self::Trace(trace) => return trace.hash().to_owned(),
            Self::Aps(aps) => {
                list(&mut [aps.space as u32].into_iter());
                list(&mut aps.places.iter().flat_map(numbers));
            }
            Self::Topology(network) => {
                list(&mut network.links.iter().flatten().copied());
                for node in &network.nodes {
                    list(&mut node.name.chars().map(u32::from));
                    list(&mut node.place.iter().flat_map(numbers));
                }
            }
            Self::Requests(RequestTrace { objects, aps, sizes }) => {
                [objects, aps, sizes].iter().for_each(|column| list(&mut column.iter().copied()));
            }
            Self::Backdrop(outlines) => {
                list(&mut outlines.0.iter().map(|lines| lines.len() as u32));
                outlines.lines().for_each(|line| list(&mut line.iter().flat_map(numbers)));
            }
        }
        crate::data::trace::short_hash(hasher)
    }
}
