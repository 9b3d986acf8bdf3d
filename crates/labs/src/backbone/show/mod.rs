//! What shows: it reads the rules' state and events, and changes neither.

pub mod charts;
pub mod inspector;
mod layout;
pub mod narration;
mod nodes;
mod optimum;
pub mod picture;
pub mod queue_figure;
pub mod scene;
