//! A program's own schemes, through the public API.

mod bidders;
mod placers;
mod policies;
mod prefetchers;
mod replay;
mod scenarios;

use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};
use edgelab_sim::{Data, Results, Scenario, run};

const CLOSED_FORM: &str = "expected_hit_ratio";

/// A preset, changed by `key=value` words.
fn scenario(preset: &str, settings: &str) -> Scenario {
    changed(&Scenario::preset(preset).unwrap(), settings)
}

fn changed(scenario: &Scenario, settings: &str) -> Scenario {
    scenario.with(settings.split_whitespace().map(|word| word.split_once('=').unwrap())).unwrap()
}

fn results(scenario: &Scenario) -> Results {
    run(scenario, &Data::default()).unwrap()
}

fn refusal(scenario: &Scenario) -> String {
    run(scenario, &Data::default()).unwrap_err().to_string()
}

/// Every metric of a scheme.
fn figures(results: &Results, scheme: &str) -> Vec<(&'static str, f64)> {
    let keys = results.scenario().lab().metrics.iter().map(|metric| metric.key);
    let figures: Vec<_> = keys.filter_map(|key| Some((key, results.metric(scheme, key)?.mean))).collect();
    assert!(!figures.is_empty(), "`{scheme}` was not run");
    figures
}

/// A policy without state.
#[derive(Clone)]
struct Scoring(fn(&Item, &mut Context) -> Answer<f64>);

impl Policy for Scoring {
    fn score(&mut self, item: &Item, context: &mut Context) -> Answer<f64> {
        self.0(item, context)
    }
}

fn scoring(name: &str, score: fn(&Item, &mut Context) -> Answer<f64>) -> Scheme {
    Scheme::policy(name, Scoring(score))
}

/// Each with the key of the built-in policy that it should equal.
fn classics() -> [(&'static str, Scheme); 3] {
    [
        ("lru", scoring("mine", |item, _| Ok(item.now as f64))),
        ("fifo", scoring("mine", |item, _| Ok(item.admitted as f64))),
        ("lfu", scoring("mine", |item, _| Ok(item.hits as f64))),
    ]
}
