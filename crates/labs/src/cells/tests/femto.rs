//! The greedy placement, against every placement and against the rule to the letter.

use proptest::prelude::*;

use super::{contents, small, start};
use crate::cells::rules::world::World;
use crate::cells::rules::zones::Zone;
use crate::testing::seeded;

/// `held` has a bit for each file, by station.
fn hits(world: &World, held: &[u32]) -> f64 {
    let of_zone = |zone: &Zone| {
        let files = zone.stations.iter().fold(0, |files, &station| files | held[station as usize]);
        let chances = world.demand.steady().unwrap().iter().enumerate();
        zone.share * chances.filter(|(file, _)| files >> file & 1 == 1).map(|(_, chance)| chance).sum::<f64>()
    };
    world.zones().all.iter().map(of_zone).sum()
}

fn best(world: &World, held: &mut Vec<u32>) -> f64 {
    if held.len() == world.map.stations.len() {
        return hits(world, held);
    }
    let choices = (0..1u32 << world.config.files).filter(|files| files.count_ones() == world.config.cache);
    choices.fold(0.0, |most, files| {
        held.push(files);
        let hits = best(world, held);
        held.pop();
        hits.max(most)
    })
}

fn plain_greedy(world: &World) -> f64 {
    let (config, mut held) = (&world.config, vec![0u32; world.map.stations.len()]);
    for _ in 0..config.stations * config.cache {
        let pairs =
            (0..held.len()).flat_map(|station| (0..config.files).map(move |file| (station, 1 << file)));
        let open = pairs.filter(|&(station, file)| {
            held[station].count_ones() < config.cache && held[station] & file == 0
        });
        let with = |(station, file): (usize, u32)| {
            let mut held = held.clone();
            held[station] |= file;
            held
        };
        held = open.map(with).max_by(|a, b| hits(world, a).total_cmp(&hits(world, b))).unwrap();
    }
    hits(world, &held)
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn it_is_the_greedy_rule_and_has_half_the_best(seed in 1..1000, overlap in 0.5..2.0, zipf in 0.1..1.5) {
        let size = "stations=4 files=5 cache=2 layout=random requests=1";
        let world = small(&format!("{size} seed={seed} overlap={overlap} zipf={zipf}"));
        let (femto, best) = (start(&world, "femto").expected.unwrap(), best(&world, &mut Vec::new()));
        prop_assert!((femto - plain_greedy(&world)).abs() < 1e-9);
        prop_assert!(best / 2.0 <= femto && femto <= best + 1e-9, "{femto} against {best}");
    }
}

#[test]
fn stations_that_all_reach_everyone_hold_the_top_files_once_each() {
    let mut held = contents(&start(&small("stations=4 edges=joined overlap=8 files=50"), "femto")).concat();
    held.sort_unstable();
    assert!(held.into_iter().eq(0..12));
}
