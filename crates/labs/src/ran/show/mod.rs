//! What the page shows of the rules at work. It reads them, and they never call it.

pub mod charts;
pub mod inspector;
pub mod narration;
pub mod picture;
pub mod scene;
mod story;
