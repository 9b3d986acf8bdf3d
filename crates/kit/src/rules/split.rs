//! Caches in two parts. Every member of a group keeps the most popular items in its local part, and the
//! next most popular are dealt round the shared parts. Items are known by rank, from 0.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub members: u32,
    /// The sizes of one member's two parts.
    pub local: u32,
    pub shared: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Everyone,
    Member(u32),
    Nobody,
}

impl Split {
    /// `eta` is the share of each cache that is shared.
    pub fn new(members: u32, capacity: u32, eta: f64) -> Self {
        let shared = libm::round(eta * f64::from(capacity)) as u32;
        Self { members, local: capacity - shared, shared }
    }

    /// How many different items the group has room for.
    pub fn reach(self) -> u32 {
        self.local + self.members * self.shared
    }

    pub fn holder(self, rank: u32) -> Holder {
        match rank {
            _ if rank < self.local => Holder::Everyone,
            _ if rank < self.reach() => Holder::Member((rank - self.local) % self.members),
            _ => Holder::Nobody,
        }
    }

    pub fn holds(self, member: u32, rank: u32) -> bool {
        [Holder::Everyone, Holder::Member(member)].contains(&self.holder(rank))
    }

    /// What a local part holds of a catalogue of this size.
    pub fn local_part(self, catalogue: u32) -> Range<u32> {
        0..self.local.min(catalogue)
    }

    pub fn shared_part(self, member: u32, catalogue: u32) -> impl ExactSizeIterator<Item = u32> {
        (self.local + member..self.reach().min(catalogue)).step_by(self.members as usize)
    }
}
