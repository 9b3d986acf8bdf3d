//! The hit ratios that closed forms give. All take the requests to come evenly from the whole area.

use edgelab_kit::demand::Pattern;
use edgelab_kit::math::closed_forms::{Eviction, best_independent, che, independent_hits, shot_noise_lru};

use super::state::State;
use super::world::{Ground, World};

fn steady(world: &World) -> Option<&[f64]> {
    world.demand.steady().filter(|_| has_even_requests(world))
}

fn has_even_requests(world: &World) -> bool {
    !matches!(world.ground, Ground::Moving(_)) && world.demand.chances(0, 0).is_some()
}

/// Exact for files that stay put: each one's chance, times the share of the area in which it can be had.
pub fn of_placement(state: &State) -> Option<f64> {
    let chances = steady(&state.world)?;
    let hits = |(file, stations): (u32, Vec<u32>)| chances[file as usize] * state.area_served_by(&stations);
    Some(state.holders().into_iter().map(hits).fold(0.0, |sum, hits| sum + hits).min(1.0))
}

/// The mean over all the draws that the stations could make.
pub fn of_independent_draws(state: &State) -> Option<f64> {
    let (chances, coverage) = (steady(&state.world)?, &state.world.zones().coverage);
    let held = best_independent(chances, state.world.config.cache.into(), coverage);
    Some(independent_hits(chances, &held, coverage).clamp(0.0, 1.0))
}

/// Che's approximation, if no request meets more than one station.
pub fn of_lone_caches(state: &State, eviction: Eviction) -> Option<f64> {
    let (world, size) = (&*state.world, f64::from(state.world.config.cache));
    if !has_even_requests(world) || (!state.scheme.asks_only_nearest() && world.zones().overlap_anywhere()) {
        return None;
    }
    let shares = world.zones().nearest_shares.iter().filter(|&&share| share > 0.0);
    let hits = match world.config.pattern {
        Pattern::Zipf => shares.sum::<f64>() * che(eviction, world.demand.steady()?, size),
        // A station hears of every file, but gets only its own share of each one's requests.
        Pattern::ShotNoise { life, volume } if eviction == Eviction::Lru => {
            shares.map(|share| share * shot_noise_lru(1.0 / volume, life, volume * share, size)).sum()
        }
        _ => return None,
    };
    Some(hits.clamp(0.0, 1.0) + 0.0)
}
