mod by_hand;
mod properties;

use super::metrics::METRICS;
use crate::opportunistic::rules::state::State;

fn metric(run: &State, key: &str) -> Option<f64> {
    super::rules::tally::measurements(run)[METRICS.iter().position(|metric| metric.key == key).unwrap()]
}
