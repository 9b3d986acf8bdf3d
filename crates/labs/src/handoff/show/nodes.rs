//! The caches and mobiles as nodes that the user can select.

use edgelab_kit::view::{NodeId, NodeKind};

use crate::handoff::rules::neighbourhood::{Mobile, Neighbourhood};
use crate::handoff::rules::world::HandoffWorld;
use crate::handoff::rules::{LEAVES, MID};

impl HandoffWorld {
    /// The neighbourhood that a node is in, and its seat or its cache there.
    pub fn locate(&self, node: NodeId) -> (usize, usize) {
        let index = node.index as usize;
        match node.kind {
            NodeKind::Mobile => (index / self.config.mobiles, index % self.config.mobiles),
            NodeKind::Ap => (index / LEAVES, index % LEAVES),
            _ => (index, MID),
        }
    }

    pub fn census(&self) -> Vec<(NodeKind, u32)> {
        let mut census = vec![(NodeKind::Ap, LEAVES), (NodeKind::Mobile, self.config.mobiles)];
        census.extend(self.shows_mid().then_some((NodeKind::Mid, 1)));
        census.into_iter().map(|(kind, each)| (kind, (each * self.config.neighbourhoods) as u32)).collect()
    }

    /// In the Internet topology a mid cache stands for its neighbourhood, even if it has no slots.
    pub fn shows_mid(&self) -> bool {
        self.config.has_mid() || self.config.is_internet
    }
}

impl Neighbourhood {
    pub fn cache_id(&self, cache: usize) -> NodeId {
        match cache {
            MID => NodeId { kind: NodeKind::Mid, index: self.index as u32 },
            leaf => NodeId::ap((self.index * LEAVES + leaf) as u16),
        }
    }

    pub fn mobile_id(&self, mobile: &Mobile) -> NodeId {
        NodeId::mobile((self.index * self.seat_count() + mobile.seat()) as u16)
    }
}
