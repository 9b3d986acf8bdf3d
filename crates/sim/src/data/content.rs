//! What each kind of data set holds.

use sha2::{Digest, Sha256};

use super::{DataKind, Place, Space};
use crate::error::Error;
use crate::trace::Trace;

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

/// An undirected, connected graph.
#[derive(Debug, PartialEq)]
pub struct Network {
    pub nodes: Vec<NetworkNode>,
    /// Sorted, each with its lower node first.
    pub links: Vec<[u32; 2]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NetworkNode {
    pub name: String,
    /// In degrees. It only serves the picture.
    pub place: Option<Place>,
}

/// Objects and APs are numbered from 0, in the order of their first request.
#[derive(Debug, Default, PartialEq)]
pub struct RequestTrace {
    /// By request, in the order of time.
    pub objects: Vec<u32>,
    /// By request, or empty.
    pub aps: Vec<u32>,
    /// By object, in bytes, or empty.
    pub sizes: Vec<u32>,
}

/// In degrees. An outline is the lines or rings of one feature. A ring ends where it starts.
#[derive(Debug, Default, PartialEq)]
pub struct Outlines(pub Vec<Vec<Vec<Place>>>);

/// A request trace's objects, from the most requested down. Of two with one count, the earlier comes first.
pub(crate) struct Ranking {
    /// By object.
    pub ranks: Vec<u32>,
    /// By rank: the object, and its number of requests.
    pub objects: Vec<(u32, u32)>,
}

impl ApList {
    pub const MAX: usize = 20_000;
}

impl Outlines {
    pub const MAX_POINTS: usize = 1_000_000;

    pub fn lines(&self) -> impl Iterator<Item = &Vec<Place>> {
        self.0.iter().flatten()
    }
}

impl RequestTrace {
    pub const MAX: usize = 20_000_000;

    pub fn object_count(&self) -> usize {
        self.objects.iter().max().map_or(0, |&last| last as usize + 1)
    }

    /// 0 if the trace names none.
    pub fn ap_count(&self) -> usize {
        self.aps.iter().max().map_or(0, |&last| last as usize + 1)
    }

    pub(crate) fn ranking(&self) -> Ranking {
        let mut objects: Vec<(u32, u32)> =
            (0..self.object_count() as u32).map(|object| (object, 0)).collect();
        self.objects.iter().for_each(|&object| objects[object as usize].1 += 1);
        objects.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut ranks = vec![0; objects.len()];
        objects.iter().zip(0..).for_each(|(&(object, _), rank)| ranks[object as usize] = rank);
        Ranking { ranks, objects }
    }

    /// Over the objects, in bytes.
    pub(crate) fn mean_size(&self) -> Option<f64> {
        let total: u64 = self.sizes.iter().map(|&bytes| u64::from(bytes)).sum();
        (!self.sizes.is_empty()).then(|| total as f64 / self.sizes.len() as f64)
    }

    /// Which of a lab's `count` APs gets a request, if the trace says. Its own are dealt out in turn.
    pub(crate) fn ap_among(&self, request: usize, count: u32) -> Option<u32> {
        self.aps.get(request).map(|ap| ap % count)
    }

    fn is_whole(&self) -> bool {
        let counts_up = |numbers: &[u32]| {
            numbers.iter().try_fold(0, |next: u32, &n| (n <= next).then(|| next.max(n + 1))).is_some()
        };
        (1..=Self::MAX).contains(&self.objects.len())
            && counts_up(&self.objects)
            && counts_up(&self.aps)
            && [0, self.objects.len()].contains(&self.aps.len())
            && [0, self.object_count()].contains(&self.sizes.len())
    }
}

impl Network {
    pub const MAX_NODES: usize = 100_000;
    pub const MAX_LINKS: usize = 1_000_000;

    /// For each node, in rising order.
    pub(crate) fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for &[a, b] in &self.links {
            neighbours[a as usize].push(b as usize);
            neighbours[b as usize].push(a as usize);
        }
        neighbours
    }

    /// Refuses more nodes than a lab can take.
    pub(crate) fn check_size(&self, name: &str, limit: usize) -> Result<(), Error> {
        let (nodes, links) = (self.nodes.len(), self.links.len());
        if nodes <= limit && links <= 20 * limit {
            return Ok(());
        }
        let message = format!(
            "{name} has {nodes} nodes and {links} links, and this lab's limits are {limit} and {}. Use a smaller network.",
            20 * limit
        );
        Err(Error::new(message))
    }

    /// For each node, the lowest node that it can reach.
    pub fn parts(&self) -> Vec<u32> {
        let mut parents: Vec<u32> = (0..self.nodes.len() as u32).collect();
        let root = |parents: &mut [u32], mut node: u32| {
            while parents[node as usize] != node {
                parents[node as usize] = parents[parents[node as usize] as usize];
                node = parents[node as usize];
            }
            node
        };
        for link in &self.links {
            let [a, b] = link.map(|node| root(&mut parents, node));
            parents[a.max(b) as usize] = a.min(b);
        }
        (0..parents.len() as u32).map(|node| root(&mut parents, node)).collect()
    }

    fn is_whole(&self) -> bool {
        self.nodes.len() <= Self::MAX_NODES
            && (1..=Self::MAX_LINKS).contains(&self.links.len())
            && self.links.is_sorted_by(|a, b| a < b)
            && self.links.iter().all(|&[a, b]| a < b && (b as usize) < self.nodes.len())
            && self.parts().iter().all(|&part| part == 0)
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
        crate::trace::short_hash(hasher)
    }
}
