use std::collections::BTreeSet;

use super::{assert_near, config, mean, results};
use crate::handoff::rules::topology::{NODES, Topology};

#[test]
fn the_graph_has_the_papers_size_paths_and_neighbourhoods() {
    for seed in 1..=10 {
        let graph = Topology::generate(seed);
        let stubs: Vec<usize> = (1..NODES).filter(|&node| graph.links[node].len() == 1).collect();
        assert_eq!(graph.links.len(), 400);

        let mut free = BTreeSet::from_iter(stubs);
        for (index, members) in graph.neighbourhoods.iter().enumerate() {
            assert!(members.iter().all(|stub| free.remove(stub)), "stubs, and in no other neighbourhood");
            let hops = &graph.hops[index][0];
            assert!(
                members.iter().map(|&stub| hops[stub]).max() <= free.iter().map(|&stub| hops[stub]).min()
            );
            let path = graph.path(0, index, 0);
            assert_eq!((path.len() - 1, path.last()), (hops[0].into(), Some(&members[0])));
            assert!(path.windows(2).all(|pair| graph.links[pair[0]].contains(&pair[1])));
        }
    }
}

#[test]
fn the_delay_follows_the_papers_formula() {
    for hops in 1..15 {
        assert_near(config("topology=internet").delay_over(hops), 1.8 * f64::from(hops - 1) + 1.0, 1e-12);
    }
    let uncached = results("topology=internet schemes=naive total_cache=0 handoffs=500");
    assert_near(mean(&uncached, "naive", "mean_delay"), 10.0, 0.25);
}

#[test]
fn at_equal_delays_it_is_the_fixed_case() {
    let (fixed, level) =
        (results("runs=2 mid_share=0.25"), "mid_share=0.25 topology=internet delay_per_hop=0");
    let (one, ten) =
        (results(&format!("{level} runs=2 neighbourhoods=1")), results(&format!("{level} runs=1")));
    assert_eq!(one.runs, fixed.runs);
    for scheme in ["epc", "naive", "oracle"] {
        assert_near(mean(&ten, scheme, "gain"), mean(&fixed, scheme, "gain"), 0.02);
    }
}
