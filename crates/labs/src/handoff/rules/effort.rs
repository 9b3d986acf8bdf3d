//! How much computing a scenario takes. Every allowed one ends, but the largest take hours a run.

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::model::SLICE_TICKS;

use super::LEAVES;
use super::config::Config;
use crate::handoff::schemes::{self, Scheme};

// Rough seconds on a 2.6 GHz Xeon: for a handoff's books, a claim at a leaf, and a cell of a knapsack.
const HANDOFF: f64 = 5e-7;
const CLAIM: f64 = 1.5e-8;
const CELL: f64 = 4e-10;
/// Each kind of claim is asked this often in the search for a clearing price.
const PRICE_ROUNDS: f64 = 33.0;

const SLICE_SECONDS: f64 = 0.1;

/// In seconds of one core.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// Of one handoff, under all the compared schemes.
    handoff: f64,
    pub all_runs: f64,
}

impl Effort {
    pub fn of(settings: &Settings, config: &Config) -> Self {
        let each = settings.schemes().iter().map(|key| per_handoff(schemes::find(key, config), config));
        let handoff = each.sum::<f64>() * config.neighbourhoods as f64;
        Self { handoff, all_runs: handoff * f64::from(config.handoffs) * f64::from(settings.runs()) }
    }

    /// Few enough that progress shows and a run can be given up.
    pub fn slice_ticks(self, stages: usize) -> u64 {
        ((SLICE_SECONDS / self.handoff * stages as f64) as u64).clamp(stages as u64, SLICE_TICKS)
    }
}

fn per_handoff(scheme: &Scheme, config: &Config) -> f64 {
    if scheme.rule(config).is_on_request() {
        return HANDOFF;
    }
    let (mobiles, sizes, is_popular) =
        (config.mobiles as f64, f64::from(config.max_size), config.popularity > 0.0);
    let solving = match config.utility {
        Some(_) if scheme.priced => 0.0,
        Some(_) if is_popular => mobiles * PRICE_ROUNDS * CLAIM,
        Some(_) => mobiles.min(LEAVES as f64 * sizes) * PRICE_ROUNDS * CLAIM,
        None if sizes > 1.0 => mobiles * f64::from(config.capacities[0]) * CELL,
        None => 0.0,
    };
    let leaves = if scheme.priced || is_popular { LEAVES } else { 1 };
    HANDOFF + leaves as f64 * (mobiles * CLAIM + solving)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scenario;

    fn effort(preset: &str, settings: &str) -> Effort {
        let settings = scenario(preset, settings).unwrap();
        Effort::of(&settings, &Config::new(&settings).unwrap())
    }

    #[test]
    fn only_extreme_settings_get_short_slices() {
        assert_eq!(effort("handoff", "").slice_ticks(3), SLICE_TICKS);
        let extreme =
            effort("handoff-sigmoid", "topology=internet mobiles=1000 popularity=2 handoffs=200000");
        assert!(extreme.slice_ticks(3) < 30);
    }
}
