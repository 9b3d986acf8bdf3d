mod by_hand;
mod properties;

use super::run::Run;
use super::tally::METRICS;
use crate::model::Model;

fn metric(run: &Run, key: &str) -> Option<f64> {
    run.measurements()[METRICS.iter().position(|metric| metric.key == key).unwrap()]
}
