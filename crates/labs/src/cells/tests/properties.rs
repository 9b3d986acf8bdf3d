//! What holds in every scenario, on random ones.

use std::sync::Arc;

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::Model;
use edgelab_kit::view::Events;
use proptest::prelude::*;

use super::{all_schemes, contents, start, world_of};
use crate::testing::{seeded, variants};

pub fn scenarios() -> impl Strategy<Value = Settings> {
    variants(
        "cells-small",
        &[
            ("seed", &["1", "2", "3", "4"]),
            ("requests", &["1", "350"]),
            ("stations", &["1", "2", "7", "16"]),
            ("layout", &["grid", "random"]),
            ("edges", &["joined", "open"]),
            ("overlap", &["0", "0.0001", "0.7", "3", "20"]),
            ("cache", &["0", "1", "3", "9", "100"]),
            ("files", &["1", "12", "60"]),
            ("zipf", &["0", "0.8", "3"]),
            ("demand", &["zipf", "zipf", "shifting", "shot-noise"]),
            ("shift_requests", &["70"]),
            ("life_requests", &["1", "90"]),
            ("file_requests", &["1", "12"]),
            ("policy", &["fifo", "lfu", "random", "s3fifo", "arc"]),
            ("rate", &["fixed", "shannon"]),
            ("moves", &["none", "1: -9000 30; 50: 0 0"]),
            ("placement", &["none", "1: 9 2 70 4 5; 2:"]),
        ],
    )
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_station_exceeds_its_size_and_the_cut_of_a_run_decides_nothing(settings in scenarios()) {
        let world = Arc::new(world_of(&settings));
        for scheme in all_schemes() {
            let (mut stepped, mut whole) = (start(&world, scheme), start(&world, scheme));
            for moment in 1..=world.config.requests {
                stepped.advance(moment.into(), &mut Events::listening(None));
                prop_assert!(stepped.stores.iter().all(|store| store.files().len() <= world.config.room()));
            }
            whole.advance(world.config.requests.into(), &mut Events::ignored());
            prop_assert_eq!(whole.measurements(), stepped.measurements());
            prop_assert!(whole.measurements().into_iter().flatten().all(|value| value.is_finite() && value >= 0.0));
        }
    }

    #[test]
    fn no_scheme_is_told_the_requests_to_come(settings in scenarios(), share in 0.0..1.0) {
        let (world, mut other) = (Arc::new(world_of(&settings)), world_of(&settings));
        let now = (f64::from(world.config.requests) * share) as usize;
        other.demand.asked[now..].fill(world.config.files - 1);
        other.places[now..].fill(world.map.area.min);
        let other = Arc::new(other);
        for scheme in all_schemes() {
            let [one, other] = [&world, &other].map(|world| {
                let mut state = start(world, scheme);
                state.advance(now as u64, &mut Events::ignored());
                (contents(&state), state.measurements())
            });
            prop_assert_eq!(one, other);
        }
    }

    #[test]
    fn without_overlap_lru_and_both_multi_lrus_agree(settings in scenarios()) {
        let apart = [("layout", "grid"), ("overlap", "0.7"), ("moves", "none"), ("stations", "16")];
        let world = Arc::new(world_of(&settings.with(apart).unwrap()));
        let [lru, one, all] = ["lru", "multi-lru-one", "multi-lru-all"].map(|scheme| {
            let mut state = start(&world, scheme);
            state.advance(world.config.requests.into(), &mut Events::ignored());
            (contents(&state), state.measurements())
        });
        prop_assert_eq!(&lru, &one);
        prop_assert_eq!(&lru, &all);
    }

    #[test]
    fn the_stations_in_reach_are_those_that_a_search_of_all_finds(settings in scenarios()) {
        let (world, mut links) = (world_of(&settings), Vec::new());
        let (map, turns) = (&world.map, if world.map.wraps { &[-1.0, 0.0, 1.0][..] } else { &[0.0] });
        for &at in &world.places {
            map.reach(at, &mut links);
            for (station, home) in (0..).zip(&map.stations) {
                let images = turns.iter().flat_map(|x| turns.iter().map(move |y| (x, y)));
                let distances = images.map(|(x, y)| home.shifted(x * map.area.width(), y * map.area.height()).distance(at));
                let margin = f64::from(map.radius) - distances.fold(f64::INFINITY, f64::min);
                let found = links.iter().filter(|link| link.station == station).count();
                prop_assert!(margin.abs() < 0.001 || found == usize::from(margin > 0.0));
            }
        }
    }
}
