//! The area, cut into the parts that the same stations reach.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::map::{Map, nearest, within};

const SAMPLES_PER_STATION: usize = 400;
const SAMPLES: (usize, usize) = (30_000, 1_000_000);
/// The steps of the R2 sequence, which covers a square evenly and never falls in with a grid.
const STEPS: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];

pub struct Zone {
    pub stations: Vec<u32>,
    /// Of the whole area.
    pub share: f64,
}

pub struct Zones {
    pub all: Vec<Zone>,
    /// By station: the zones that it reaches.
    pub of_station: Vec<Vec<u32>>,
    /// By station: the share of the area in which it is the nearest in reach.
    pub nearest_shares: Vec<f64>,
    /// By k: the share of the area that exactly k stations reach.
    pub coverage: Vec<f64>,
}

impl Zones {
    pub fn new(map: &Map) -> Self {
        let count = map.stations.len();
        let samples = (count * SAMPLES_PER_STATION).clamp(SAMPLES.0, SAMPLES.1);
        let share = 1.0 / samples as f64;
        let (mut all, mut known) = (Vec::<Zone>::new(), FxHashMap::<Vec<u32>, usize>::default());
        let (mut nearest_shares, mut links, mut stations) = (vec![0.0; count], Vec::new(), Vec::new());
        for sample in 0..samples {
            let [across, up] = STEPS.map(|step| (0.5 + step * sample as f64).fract() as f32);
            map.reach(within(map.area, across, up), &mut links);
            stations.clear();
            stations.extend(links.iter().map(|link| link.station));
            let zone = known.get(&stations).copied().unwrap_or_else(|| {
                known.insert(stations.clone(), all.len());
                all.push(Zone { stations: stations.clone(), share: 0.0 });
                all.len() - 1
            });
            all[zone].share += share;
            if let Some(link) = nearest(&links) {
                nearest_shares[link.station as usize] += share;
            }
        }
        let (mut of_station, mut coverage) = (vec![Vec::new(); count], Vec::new());
        for (index, zone) in (0..).zip(&all) {
            zone.stations.iter().for_each(|&station| of_station[station as usize].push(index));
            coverage.resize(coverage.len().max(zone.stations.len() + 1), 0.0);
            coverage[zone.stations.len()] += zone.share;
        }
        Self { all, of_station, nearest_shares, coverage }
    }

    /// The share of the area that at least one of these stations reaches.
    pub fn reached_by(&self, stations: &[u32]) -> f64 {
        let mut is_reached = fixedbitset::FixedBitSet::with_capacity(self.all.len());
        let zones = stations.iter().flat_map(|&station| &self.of_station[station as usize]);
        let new = zones.filter(|&&zone| !is_reached.put(zone as usize));
        new.fold(0.0, |sum, &zone| sum + self.all[zone as usize].share).min(1.0)
    }

    /// Each other station that reaches into this one's area, in order, with the share of it that it covers.
    pub fn overlaps(&self, station: u32) -> Vec<(u32, f64)> {
        let mut shared = BTreeMap::new();
        for zone in self.of_station[station as usize].iter().map(|&zone| &self.all[zone as usize]) {
            zone.stations.iter().for_each(|&other| *shared.entry(other).or_insert(0.0) += zone.share);
        }
        let reach = shared.remove(&station).unwrap_or(1.0);
        shared.into_iter().map(|(other, share)| (other, share / reach)).collect()
    }

    pub fn overlap_anywhere(&self) -> bool {
        self.coverage.len() > 2
    }
}
