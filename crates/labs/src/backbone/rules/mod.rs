//! What decides. `topology` and `workload` make the world, and know nothing of each other. `edge` and
//! `routers` are the caches, and `state` serves a request with them.

pub mod config;
pub mod edge;
pub mod event;
pub mod outlook;
pub mod routers;
pub mod state;
pub mod strategy;
pub mod tally;
pub mod topology;
pub mod traffic;
pub mod workload;
pub mod world;
