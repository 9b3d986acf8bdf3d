//! The rules' places, as the page's nodes.

use std::fmt;

use edgelab_kit::view::{NodeId, NodeKind};

use crate::backbone::rules::event::Place;

impl From<Place> for NodeId {
    fn from(place: Place) -> Self {
        let (kind, index) = match place {
            Place::Phone(index) => (NodeKind::Phone, index),
            Place::Ap(index) => (NodeKind::Ap, index),
            Place::Router(index) => (NodeKind::Router, index),
        };
        Self { kind, index }
    }
}

impl From<NodeId> for Place {
    fn from(NodeId { kind, index }: NodeId) -> Self {
        match kind {
            NodeKind::Phone => Self::Phone(index),
            NodeKind::Router => Self::Router(index),
            _ => Self::Ap(index),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NodeId::from(*self).fmt(f)
    }
}
