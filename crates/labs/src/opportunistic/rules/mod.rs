//! What decides. `asking` and `pushing` hold the rules, and `state` applies them in time order.

pub mod access_point;
pub mod asking;
pub mod catalogue;
pub mod config;
pub mod demand;
pub mod event;
pub mod phone;
pub mod pushing;
pub mod state;
pub mod store;
pub mod tally;
pub mod world;
