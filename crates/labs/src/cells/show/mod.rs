//! Pictures and words. `picture` joins a stage, which is the `coverage` map or one station's `queue`, to the
//! `origin` below it, and lays the request's `journey` over both.

mod cards;
pub mod charts;
mod coverage;
mod handles;
pub mod inspector;
mod journey;
mod layout;
pub mod narration;
mod origin;
pub mod picture;
mod queue;
pub mod scene;
mod story;

use edgelab_kit::view::{NodeId, NodeKind};

fn station_id(index: u32) -> NodeId {
    NodeId { kind: NodeKind::Station, index }
}

const ORIGIN: NodeId = NodeId { kind: NodeKind::Origin, index: 0 };
