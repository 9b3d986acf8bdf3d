//! Gathers nodes and links into one connected network.

use edgelab_kit::data::{Network, NetworkNode, Place};

use super::Ids;
use crate::error::{Result, excerpt};
use crate::limits;
use crate::source::Source;
use crate::warnings::{Notice, Warnings};

const MAX_NAME_CHARS: usize = 60;

#[derive(Default)]
pub(crate) struct Graph {
    ids: Ids,
    nodes: Vec<NetworkNode>,
    links: Vec<[u32; 2]>,
}

impl Graph {
    fn number(&mut self, source: &Source, id: &str) -> Result<u32> {
        let node = self.ids.number(source, id, (Network::MAX_NODES, "nodes"))?;
        if node as usize == self.nodes.len() {
            self.nodes.push(NetworkNode { name: excerpt(id, MAX_NAME_CHARS), place: None });
        }
        Ok(node)
    }

    pub(crate) fn node(&mut self, source: &Source, id: &str, name: &str, place: Option<Place>) -> Result<()> {
        let node = self.number(source, id)?;
        self.nodes[node as usize] = NetworkNode { name: excerpt(name, MAX_NAME_CHARS), place };
        Ok(())
    }

    pub(crate) fn link(&mut self, source: &Source, [from, to]: [&str; 2]) -> Result<()> {
        if self.links.len() == Network::MAX_LINKS {
            return Err(limits::exceeded(source, &format!("{} links", Network::MAX_LINKS)));
        }
        let link = [self.number(source, from)?, self.number(source, to)?];
        self.links.push(link);
        Ok(())
    }

    /// The largest connected part, with its nodes in the order of their ids. `None` without a link.
    pub(crate) fn finish(self, warnings: &mut Warnings) -> Option<Network> {
        let by_id: Vec<u32> = self.ids.into_sorted(warnings).into_iter().map(|(_, node)| node).collect();
        let links_read = self.links.len();
        let whole = restricted(&Network { nodes: self.nodes, links: self.links }, &by_id);
        warnings.note(Notice::RepeatedLink, links_read - whole.links.len(), String::new);

        let (parts, mut sizes) = (whole.parts(), vec![0; whole.nodes.len()]);
        parts.iter().for_each(|&part| sizes[part as usize] += 1);
        let largest = (0..sizes.len()).rev().max_by_key(|&part| sizes[part])? as u32;
        let (kept, cut_off): (Vec<u32>, Vec<u32>) =
            (0..parts.len() as u32).partition(|&node| parts[node as usize] == largest);
        for node in cut_off {
            warnings.note(Notice::Disconnected, 1, || whole.nodes[node as usize].name.clone());
        }
        let network = restricted(&whole, &kept);
        if network.nodes.iter().any(|node| node.place.is_some()) {
            for node in network.nodes.iter().filter(|node| node.place.is_none()) {
                warnings.note(Notice::Unplaced, 1, || node.name.clone());
            }
        }
        Some(network).filter(|network| !network.links.is_empty())
    }
}

/// These nodes in this order, with each link between two of them once.
fn restricted(network: &Network, kept: &[u32]) -> Network {
    let mut numbers = vec![None; network.nodes.len()];
    kept.iter().zip(0_u32..).for_each(|(&node, number)| numbers[node as usize] = Some(number));
    let renumbered = |&[a, b]: &[u32; 2]| {
        let (a, b) = (numbers[a as usize]?, numbers[b as usize]?);
        (a != b).then(|| [a.min(b), a.max(b)])
    };
    let mut links: Vec<[u32; 2]> = network.links.iter().filter_map(renumbered).collect();
    links.sort_unstable();
    links.dedup();
    Network { nodes: kept.iter().map(|&node| network.nodes[node as usize].clone()).collect(), links }
}
