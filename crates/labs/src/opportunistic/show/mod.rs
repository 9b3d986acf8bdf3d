//! What shows: it reads the rules' state and events, and changes neither.

mod board;
pub mod charts;
pub mod inspector;
mod looks;
pub mod narration;
mod phones;
pub mod picture;
pub mod scene;
mod story;
