//! What shows: it reads the rules' state and events, and changes neither.

mod cards;
pub mod charts;
mod contents;
pub mod inspector;
mod journey;
mod layout;
pub mod narration;
mod nodes;
mod optimum;
pub mod picture;
mod queue;
pub mod scene;
mod story;
