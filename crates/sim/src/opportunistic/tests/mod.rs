mod by_hand;
mod properties;

use super::metrics::METRICS;
use super::run::Run;
use crate::model::Model;

fn metric(run: &Run, key: &str) -> Option<f64> {
    run.measurements()[METRICS.iter().position(|metric| metric.key == key).unwrap()]
}
