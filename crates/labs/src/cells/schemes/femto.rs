use std::cmp::Reverse;
use std::collections::BinaryHeap;

use edgelab_kit::contract::lab::SchemeInfo;
use fixedbitset::FixedBitSet;

use super::{Conduct, Scheme};
use crate::cells::rules::placing::{Outlook, Placement};
use crate::cells::rules::theory;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "femto",
        label: "FemtoCaching",
        summary: "Neighbours hold different files, so a user can reach more.",
        rule: "Of all pairs of a file and a station with room, it adds the one that gains the most hits, until \
               every station is full. A pair gains the file's popularity, times the area that the station \
               adds to where the file can be had. That gives at least half the hits of the best placement.",
        citation: "Shanmugam and others, “FemtoCaching: Wireless Content Delivery Through Distributed Caching \
                   Helpers”, IEEE Transactions on Information Theory, 2013.",
    },
    conduct: Conduct::Planning(plan),
    closed_form: theory::of_placement,
};

/// A gain only ever falls, so each pair waits in a heap under its last known gain, and is valued anew when it
/// comes to the top. A station's next file joins the heap once the one before it has been there.
fn plan(Outlook { popularity, zones, config, .. }: &Outlook) -> Placement {
    let mut placement = vec![Vec::new(); config.stations as usize];
    // By rank: the zones in which that file can be had.
    let mut served: Vec<FixedBitSet> = Vec::new();
    let added_area = |station: usize, served: Option<&FixedBitSet>| {
        let zones_of = zones.of_station[station].iter().map(|&zone| zone as usize);
        let new = zones_of.filter(|&zone| served.is_none_or(|served| !served.contains(zone)));
        new.fold(0.0, |area, zone| area + zones.all[zone].share)
    };
    let whole_areas: Vec<f64> = (0..placement.len()).map(|station| added_area(station, None)).collect();
    // The bits of a float that is not negative sort as it does. Ties go to the more popular file.
    let pair = |rank: usize, station: usize, area: f64| {
        popularity.get(rank).map(|(_, chance)| ((chance * area).to_bits(), Reverse((rank, station))))
    };
    let mut pairs: BinaryHeap<_> =
        whole_areas.iter().enumerate().filter_map(|(station, &area)| pair(0, station, area)).collect();
    let mut last_ranks = vec![0; placement.len()];

    while let Some((_, Reverse((rank, station)))) = pairs.pop() {
        if placement[station].len() == config.room() {
            continue;
        }
        if rank == last_ranks[station] {
            last_ranks[station] += 1;
            pairs.extend(pair(rank + 1, station, whole_areas[station]));
        }
        let valued = pair(rank, station, added_area(station, served.get(rank)));
        if valued.as_ref() < pairs.peek() {
            pairs.extend(valued);
            continue;
        }
        placement[station].push(popularity[rank].0);
        served.resize_with(served.len().max(rank + 1), || FixedBitSet::with_capacity(zones.all.len()));
        served[rank].extend(zones.of_station[station].iter().map(|&zone| zone as usize));
    }
    placement
}
