//! A program's own schemes: a policy for the nearest station, or a placer that is asked after each period.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::hooks::{Answer, Neighbour, Placer, Station};
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::contract::own::Running;
use edgelab_kit::math::sorting::Sorting;

use super::{Conduct, Scheme, policy};
use crate::cells::rules::placing;
use crate::cells::rules::store::Store;
use crate::cells::rules::world::World;
use crate::cells::rules::zones::Zones;

pub(super) const POLICY: Scheme = Scheme { closed_form: |_| None, ..policy::SCHEME };

pub(super) const PLACER: Scheme = Scheme {
    info: SchemeInfo {
        key: "own",
        label: "Your placer",
        summary: "Each station holds what your own code says.",
        rule: "Your code gives each station's files, at the start and after each period.",
        citation: "Your own.",
    },
    conduct: Conduct::Own,
    closed_form: |_| None,
};

/// Asks about each station in turn, and carries out the answer. Returns the copies written.
pub fn place(placer: &mut Running<dyn Placer>, world: &World, moment: u32, stores: &mut [Store]) -> u32 {
    let (mut station, mut writes) = (Station::default(), 0);
    (station.now, station.capacity, station.files) = (moment, world.config.room() as u32, world.config.files);
    station.popularity = placing::popularity(world, moment);
    for (id, requests) in requests_in_reach(world, moment).into_iter().enumerate() {
        (station.id, station.requests, station.held) = (id as u32, requests, stores[id].files());
        station.neighbours = neighbours(world.zones(), id, stores);
        let answer = placer.ask(None, |placer, context| checked(placer.place(&station, context)?, &station));
        let Some(files) = answer else { break };
        writes += placing::refill(&mut stores[id], files, moment);
    }
    writes
}

fn checked(
    mut files: Vec<ItemId>,
    Station { id, capacity, files: count, .. }: &Station,
) -> Answer<Vec<ItemId>> {
    files.sort_unstable();
    files.dedup();
    let why = match files.last() {
        Some(file) if file >= count => format!("file {file}, but there are only files 0 to {}", count - 1),
        _ if files.len() > *capacity as usize => {
            format!("{} files, but there is room for {capacity}", files.len())
        }
        _ => return Ok(files),
    };
    Err(format!("it gives station {id} {why}").into())
}

/// By station, the last period's files and their counts.
fn requests_in_reach(world: &World, moment: u32) -> Vec<Vec<(ItemId, u32)>> {
    let (mut counts, mut links) = (vec![BTreeMap::new(); world.config.stations as usize], Vec::new());
    for request in placing::last_period(world, moment) {
        world.map.reach(world.places[request], &mut links);
        for link in &links {
            *counts[link.station as usize].entry(world.demand.asked[request]).or_insert(0) += 1;
        }
    }
    let ranked = |counts| {
        let mut counts: Vec<(ItemId, u32)> = Vec::from_iter(counts);
        counts.order_by_key(|&(_, count)| Reverse(count));
        counts
    };
    counts.into_iter().map(ranked).collect()
}

fn neighbours(zones: &Zones, station: usize, stores: &[Store]) -> Vec<Neighbour> {
    let neighbour = |(id, overlap): (u32, f64)| {
        let mut neighbour = Neighbour::default();
        (neighbour.id, neighbour.overlap, neighbour.held) = (id, overlap, stores[id as usize].files());
        neighbour
    };
    zones.overlaps(station as u32).into_iter().map(neighbour).collect()
}
