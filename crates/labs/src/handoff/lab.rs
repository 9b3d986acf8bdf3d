use edgelab_kit::contract::lab::{Lab, Paper, Preset};
use edgelab_kit::contract::own::Hook;
use edgelab_kit::data::DataKind;

use super::rules::config::Config;
use super::show::{narration, picture, scene};
use super::{metrics, params, schemes};

pub static LAB: Lab = Lab {
    key: "handoff",
    title: "Handoff",
    question: "Who gets the last slot?",
    summary: "Each mobile will want one object at its next access point (AP). It bids for a slot there, and a \
              full AP raises its price.",
    paper: PAPER,
    hooks: &[Hook::Bidder],
    groups: params::GROUPS,
    defaults: &[("schemes", "naive,oracle,epc"), ("runs", "10")],
    mobility: None,
    imports: &[(DataKind::Topology, Some(("topology", "internet")))],
    schemes: schemes::all,
    composed: |_| Vec::new(),
    built_on: |_, _| Vec::new(),
    metrics: metrics::METRICS,
    headline: |_| None,
    columns: &[("leaf_hit_ratio", "Found at the AP")],
    presets: PRESETS,
    opening_moment: scene::opening_moment,
    event_kinds: narration::EVENT_KINDS,
    can_happen: |settings, kind| {
        !kind.key.starts_with("mid-") || Config::new(settings).is_ok_and(|config| config.has_mid())
    },
    legend: picture::legend,
    check: |settings| Config::new(settings).map(drop),
};

const PAPER: Paper = Paper {
    citation: "V. A. Siris, X. Vasilakos and G. C. Polyzos, “Efficient Proactive Caching for Supporting Seamless \
               Mobility”, 2014.",
    setting: "90% going to the likeliest AP, and the best share for the mid cache: 0.25 with prices, 0.75 for the naive scheme",
    figures: &[("epc", "gain", 0.68), ("naive", "gain", 0.52)],
    departures: &[
        "The paper allows many readings. The defaults are the one, of many tried, that comes closest to its figures.",
        "The price step is divided by the cache's size, which the paper's equation does not do.",
        "When 70% go to the likeliest AP, prices do best with half the storage in the mid cache. The paper finds three quarters.",
        "When 90% do, prices reach a smaller share of the oracle's and the optimal gain than the paper reports.",
        "Its definition of the utility of a part contradicts its own example. We follow the example.",
        "Its Internet topology is not available, so ours is generated, with the same size and mean path.",
        "It describes sizes, popularity and partial caching without running them, so those workloads are ours.",
    ],
};

const ONE_RUN: (&str, &str) = ("runs", "1");
const SHORT: (&str, &str) = ("handoffs", "2000");
const TWO_SCHEMES: (&str, &str) = ("schemes", "naive,epc");
const BESIDE_OPTIMAL: (&str, &str) = ("schemes", "optimal,epc");

const PRESETS: &[Preset] = &[
    // In caches this small, the paper's step makes the prices swing.
    Preset {
        key: "handoff-steady",
        title: "Classroom: 24 mobiles, steady prices",
        settings: &[TWO_SCHEMES, ONE_RUN, SHORT, ("mobiles", "24"), ("total_cache", "32"), ("gamma", "0.1")],
    },
    Preset {
        key: "handoff-small",
        title: "Classroom: 48 mobiles",
        settings: &[TWO_SCHEMES, ONE_RUN, SHORT, ("mobiles", "48"), ("total_cache", "72")],
    },
    Preset {
        key: "handoff-two-level",
        title: "Classroom: two levels",
        settings: &[
            TWO_SCHEMES,
            ONE_RUN,
            SHORT,
            ("mobiles", "48"),
            ("total_cache", "64"),
            ("mid_share", "0.25"),
        ],
    },
    Preset { key: "handoff", title: "Paper's fixed delays", settings: &[] },
    Preset {
        key: "handoff-internet",
        title: "Paper's Internet",
        settings: &[("topology", "internet"), ("mid_share", "0.25")],
    },
    Preset { key: "handoff-transient", title: "Paper's change of skew", settings: &[("change_at", "5000")] },
    Preset {
        key: "handoff-sizes",
        title: "Different sizes",
        settings: &[BESIDE_OPTIMAL, ("mobiles", "48"), ("total_cache", "128"), ("max_size", "4")],
    },
    Preset {
        key: "handoff-popularity",
        title: "Popular objects",
        settings: &[BESIDE_OPTIMAL, ("popularity", "2")],
    },
    Preset { key: "handoff-partial", title: "Partial caching, linear", settings: &partial("linear") },
    Preset { key: "handoff-sigmoid", title: "Partial caching, sigmoid", settings: &partial("sigmoid") },
];

const fn partial(utility: &'static str) -> [(&'static str, &'static str); 5] {
    [BESIDE_OPTIMAL, SHORT, ("mobiles", "16"), ("total_cache", "32"), ("partial", utility)]
}
