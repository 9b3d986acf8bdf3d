//! The caches and mobiles as nodes that the user can select. No two mobiles of a run share a number.

use edgelab_kit::view::{Holding, NodeId, NodeKind, Tile};

use crate::handoff::rules::event::Stage;
use crate::handoff::rules::neighbourhood::{Mobile, Neighbourhood};
use crate::handoff::rules::state::State;
use crate::handoff::rules::world::HandoffWorld;
use crate::handoff::rules::{LEAVES, MID, row};

/// Where a mobile is in its short life. Handoffs count from 1.
pub enum Presence<'a> {
    Due { handoff: usize },
    Waiting(&'a Mobile),
    Leaving(&'a Mobile),
    Gone { handoff: usize, to: NodeId, successor: NodeId },
}

impl HandoffWorld {
    /// The first mobiles of all neighbourhoods come first, and then the newcomers of each handoff.
    pub fn mobile_id(&self, neighbourhood: usize, serial: usize) -> NodeId {
        let (mobiles, neighbourhoods) = (self.config.mobiles, self.config.neighbourhoods);
        let index = match serial < mobiles {
            true => neighbourhood * mobiles + serial,
            false => serial * neighbourhoods + neighbourhood,
        };
        NodeId { kind: NodeKind::Mobile, index: index as u32 }
    }

    /// The neighbourhood that a node is in, and its serial or its cache there.
    pub fn locate(&self, node: NodeId) -> (usize, usize) {
        let (index, mobiles, neighbourhoods) =
            (node.index as usize, self.config.mobiles, self.config.neighbourhoods);
        match node.kind {
            NodeKind::Mobile if index < mobiles * neighbourhoods => (index / mobiles, index % mobiles),
            NodeKind::Mobile => (index % neighbourhoods, index / neighbourhoods),
            NodeKind::Ap => (index / LEAVES, index % LEAVES),
            _ => (index, MID),
        }
    }

    pub fn census(&self) -> Vec<(NodeKind, u32)> {
        let mut census = vec![(NodeKind::Ap, LEAVES), (NodeKind::Mobile, self.requests[0].len())];
        census.extend(self.shows_mid().then_some((NodeKind::Mid, 1)));
        census.into_iter().map(|(kind, each)| (kind, (each * self.config.neighbourhoods) as u32)).collect()
    }

    /// In the Internet topology a mid cache stands for its neighbourhood, even if it has no slots.
    pub fn shows_mid(&self) -> bool {
        self.config.has_mid() || self.config.is_internet
    }

    /// The leaf that a mobile's class favours. The mobile and its object have that leaf's colour.
    pub fn favourite(&self, mobile: &Mobile) -> usize {
        let best = row::likeliest(&self.config.row_of(mobile.serial as usize));
        (best + usize::from(mobile.request.class)) % LEAVES
    }
}

impl Neighbourhood {
    pub fn cache_id(&self, cache: usize) -> NodeId {
        match cache {
            MID => NodeId { kind: NodeKind::Mid, index: self.index as u32 },
            leaf => NodeId::ap((self.index * LEAVES + leaf) as u16),
        }
    }
}

impl State {
    pub fn id_of(&self, neighbourhood: &Neighbourhood, mobile: &Mobile) -> NodeId {
        self.world.mobile_id(neighbourhood.index, mobile.serial as usize)
    }

    /// A mobile's object, which has its number.
    pub fn object(&self, neighbourhood: &Neighbourhood, mobile: &Mobile, holding: Holding) -> Tile {
        let content = Some(self.world.favourite(mobile) as u32);
        Tile { content, ..Tile::of(self.id_of(neighbourhood, mobile).index, holding) }
    }

    /// The mobile that is handing off in the stage just done.
    pub fn leaver<'a>(&self, neighbourhood: &'a Neighbourhood) -> Option<&'a Mobile> {
        neighbourhood.leaver.as_ref().filter(|_| self.stage == Some(Stage::Leave))
    }

    /// The mobile that the stage just done is about.
    pub fn subject<'a>(&self, neighbourhood: &'a Neighbourhood) -> Option<&'a Mobile> {
        self.leaver(neighbourhood).or(neighbourhood.newest()).filter(|_| self.stage.is_some())
    }

    pub fn presence<'a>(&self, neighbourhood: &'a Neighbourhood, serial: usize) -> Presence<'a> {
        let requests = &self.world.requests[neighbourhood.index];
        let handoff = |serial: usize| serial + 1 - self.world.config.mobiles;
        let request = requests[serial];
        let seated = neighbourhood.in_seat(request.seat.into());
        match (seated.serial as usize, self.leaver(neighbourhood)) {
            (_, Some(leaver)) if leaver.serial as usize == serial => Presence::Leaving(leaver),
            (own, _) if own == serial => Presence::Waiting(seated),
            (earlier, _) if earlier < serial => Presence::Due { handoff: handoff(serial) },
            (later, _) => Presence::Gone {
                handoff: handoff(
                    (serial + 1..later).find(|&next| requests[next].seat == request.seat).unwrap_or(later),
                ),
                to: neighbourhood.cache_id(request.destination.into()),
                successor: self.id_of(neighbourhood, seated),
            },
        }
    }
}
