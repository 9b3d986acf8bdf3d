//! The parts that views are made from. They read the shared state, and know no view.

pub mod charts;
pub mod explanation;
pub mod glyph;
pub mod icon;
pub mod map;
pub mod panels;
pub mod pool;
