//! What decides. `map`, `zones` and `users` make the `world`. `state` serves each request: a scheme either
//! reacts to it in a `visit`, or plans ahead in `placing`.

pub mod config;
pub mod edits;
pub mod event;
pub mod leader;
pub mod map;
pub mod placing;
pub mod state;
pub mod store;
pub mod tally;
pub mod theory;
mod users;
pub mod visit;
pub mod world;
pub mod zones;
