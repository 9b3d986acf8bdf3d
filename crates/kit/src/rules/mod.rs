//! The rules that several labs share.

pub mod benefit;
pub mod knapsack;
pub mod pending;
pub mod price;
pub mod split;
