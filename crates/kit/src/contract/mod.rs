//! What a lab declares, reads and implements.

pub mod hooks;
pub mod lab;
pub mod memory;
pub mod model;
pub mod own;
pub mod param;
pub mod progress;
mod registry;
pub mod settings;
pub mod threads;

pub use settings::Settings;
