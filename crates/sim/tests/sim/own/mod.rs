//! A program's own schemes, through the public API.

mod replay;

use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};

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
