//! What the page shows of the rules at work. It reads them, and they never call it.

pub mod charts;
pub mod inspector;
pub mod narration;
mod nodes;
mod numbers;
pub mod picture;
mod reasons;
pub mod scene;
mod story;
