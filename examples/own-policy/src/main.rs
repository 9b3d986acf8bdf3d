use std::collections::HashMap;

use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};
use edgelab_sim::{Data, Error, Scenario, run};

/// Keeps what is asked for most for its size. It goes on counting an item that has left.
#[derive(Clone, Default)]
struct Thrifty {
    requests: HashMap<u32, u32>,
}

impl Policy for Thrifty {
    fn score(&mut self, item: &Item, _: &mut Context) -> Answer<f64> {
        let requests = self.requests.entry(item.id).or_default();
        *requests += 1;
        Ok(f64::from(*requests) / item.size as f64)
    }
}

fn main() -> Result<(), Error> {
    let scenario = Scenario::preset("backbone")?
        .with([("schemes", "lru,policy"), ("policy", "sieve"), ("max_size", "10"), ("runs", "3")])?
        .with([("ring_routers", "4"), ("stub_routers", "0")])?
        .with_scheme(Scheme::policy("thrifty", Thrifty::default()))?;
    let results = run(&scenario, &Data::default())?;
    for scheme in scenario.schemes() {
        let hits = results.metric(scheme, "hit_ratio").expect("the lab has this metric");
        println!("{scheme:8} {:.3} ± {:.3}", hits.mean, hits.ci95.unwrap_or(0.0));
    }
    Ok(())
}
