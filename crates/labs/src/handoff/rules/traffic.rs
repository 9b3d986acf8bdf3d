//! What the links of one neighbourhood have carried since the start.

use super::LEAVES;
use super::neighbourhood::Mobile;

/// Objects, or parts of them, that came from the leaf, the mid cache and the origin.
#[derive(Clone, Copy, Default)]
pub struct Sources([f64; 3]);

impl Sources {
    pub fn shares(self) -> Option<[f64; 3]> {
        let total: f64 = self.0.iter().sum();
        (total > 0.0).then(|| self.0.map(|count| count / total))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Traffic {
    pub leaves: [Sources; LEAVES],
    /// The slots that were fetched ahead for mobiles that have left, and those of them that they used.
    pub fetched: f64,
    pub used: f64,
}

impl Traffic {
    pub fn add(&mut self, leaver: &Mobile, is_from_mid: bool) {
        let leaf = leaver.destination();
        let (near, Sources(sources)) = (leaver.share(leaf), &mut self.leaves[leaf]);
        sources[0] += near;
        sources[if is_from_mid { 1 } else { 2 }] += 1.0 - near;
        self.fetched += leaver.held.iter().sum::<f64>();
        self.used += if is_from_mid { leaver.size() } else { leaver.held[leaf] };
    }

    pub fn in_all(&self) -> Sources {
        Sources(std::array::from_fn(|source| self.leaves.iter().map(|leaf| leaf.0[source]).sum()))
    }

    /// It has a meaning only under a scheme whose copies stay until their mobile leaves.
    pub fn wasted(&self) -> Option<f64> {
        (self.fetched > 0.0).then(|| 1.0 - self.used / self.fetched)
    }
}
