//! The parts that the other labs lend to this one, and the network behind the APs. See docs/arena.md.

pub(super) mod composed;
pub(super) mod edits;
pub(super) mod gateways;
mod lent;
pub(super) mod network;
pub(super) mod parts;
pub(super) mod phones;
pub(super) mod recipe;
mod stores;
#[cfg(test)]
mod tests;
pub(super) mod traffic;
