//! Where the mobiles are, where the APs stand, and which AP serves whom. Shared by the labs.

pub(crate) mod association;
pub(crate) mod backdrop;
pub(crate) mod calibration;
pub(crate) mod city;
pub(crate) mod contacts;
pub(crate) mod fleet;
pub(crate) mod manhattan;
pub(crate) mod movement;
mod nearest;
mod overlay;
pub(crate) mod placement;
pub(crate) mod preview;
pub(crate) mod projection;
mod recorder;
pub(crate) mod source;
pub(crate) mod waypoint;
