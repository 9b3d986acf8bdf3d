//! A city has thousands of APs, and few change from one frame to the next. While a run plays, only those cross.

use edgelab_kit::view::Node;
use serde::{Deserialize, Serialize};

/// The nodes at the end of a frame's list that do not move, as changes to the end of the last frame's.
#[derive(Serialize, Deserialize)]
pub struct Standing {
    count: usize,
    changed: Vec<(usize, Node)>,
}

impl Standing {
    /// Moves them from `nodes` to `known`, which is what the page has of them.
    pub fn take(nodes: &mut Vec<Node>, known: &mut Vec<Node>) -> Self {
        let count = nodes.iter().rev().zip(&*known).take_while(|(node, _)| !node.body.moves()).count();
        let now = nodes.split_off(nodes.len() - count);
        let pairs = now.iter().zip(&known[known.len() - count..]).enumerate();
        let changed = pairs.filter(|(_, (now, then))| now != then);
        let changed = changed.map(|(place, (now, _))| (place, now.clone())).collect();
        *known = now;
        Self { count, changed }
    }

    /// Makes `nodes` whole again from the `last` frame's, unless that is too short to be the one meant.
    pub fn put_back(self, nodes: &mut Vec<Node>, mut last: Vec<Node>) {
        let (Some(others), first) = (last.len().checked_sub(self.count), nodes.len()) else { return };
        last.drain(..others);
        nodes.append(&mut last);
        for (place, node) in self.changed {
            nodes[first + place] = node;
        }
    }
}
