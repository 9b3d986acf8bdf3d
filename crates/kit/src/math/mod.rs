//! Numbers that come out the same on every platform.

pub mod bounds;
pub mod closed_forms;
pub mod geometry;
pub mod random;
pub mod sorting;
pub mod statistics;
