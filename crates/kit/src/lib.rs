//! What any of EdgeLab's labs is made from. It knows no lab.
//!
//! It changes with EdgeLab's own crates. Programs use `edgelab-sim`, which re-exports what stays compatible.

pub mod cache;
pub mod contract;
pub mod data;
pub mod demand;
pub mod error;
pub mod math;
pub mod mobility;
pub mod rules;
pub mod view;
