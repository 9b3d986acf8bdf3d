//! Numbers that come out the same on every platform.

pub mod geometry;
pub mod random;
pub mod statistics;
