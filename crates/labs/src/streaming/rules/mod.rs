//! What decides. `stepping` applies the rules in time order, and `batch` AP by AP while the APs are independent.

pub(crate) mod activity;
pub(crate) mod ap_cache;
mod asking;
pub(crate) mod batch;
pub(crate) mod config;
pub(crate) mod edits;
pub(crate) mod event;
pub(crate) mod itinerary;
mod lent_stores;
pub(crate) mod network;
pub(crate) mod parts;
pub(crate) mod phones;
pub(crate) mod player;
pub(crate) mod prefetch;
mod serving;
pub(crate) mod state;
mod stepping;
pub(crate) mod store;
pub(crate) mod tally;
pub(crate) mod world;
