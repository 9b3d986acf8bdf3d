//! What shows a run. It reads the rules' state, and changes nothing.

mod adaptive;
pub(crate) mod charts;
pub(crate) mod inspector;
pub(crate) mod narration;
pub(crate) mod picture;
mod prefetchers;
pub(crate) mod scene;
pub(crate) mod studies;
