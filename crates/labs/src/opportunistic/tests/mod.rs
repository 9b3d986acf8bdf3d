mod by_hand;
mod properties;

use edgelab_kit::contract::model::Model;

use super::metrics::METRICS;
use super::run::Run;

fn metric(run: &Run, key: &str) -> Option<f64> {
    run.measurements()[METRICS.iter().position(|metric| metric.key == key).unwrap()]
}
