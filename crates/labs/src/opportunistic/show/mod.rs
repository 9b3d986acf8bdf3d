//! What shows: it reads the rules' state and events, and changes neither.

pub mod charts;
pub mod inspector;
pub mod narration;
pub mod picture;
pub mod scene;
