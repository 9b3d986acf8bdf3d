//! Where the mobiles are, where the APs stand, and which AP serves whom. Shared by the labs.

pub mod association;
pub mod calibration;
pub mod cells;
pub mod city;
pub mod contacts;
pub mod fleet;
pub mod manhattan;
pub mod movement;
mod nearest;
mod overlay;
pub mod placement;
pub mod preview;
pub mod projection;
mod recorder;
mod ring;
pub mod source;
pub mod waypoint;
