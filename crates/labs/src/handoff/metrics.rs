//! What the lab measures.

use edgelab_kit::contract::lab::{Metric, Unit, metric};

/// In the order of `Tally::measurements`.
pub(super) const METRICS: &[Metric] = &[
    metric("gain", "Gain", Unit::Share, "1 − the mobiles' mean delay ÷ their mean delay without caches."),
    metric(
        "mean_delay",
        "Mean delay",
        Unit::Real(""),
        "After a handoff, as a multiple of the delay of one slot from a leaf.",
    ).cost(),
    metric(
        "leaf_hit_ratio",
        "From the leaf",
        Unit::Share,
        "Objects found at the new AP. A part counts as its share.",
    ),
    metric("mid_hit_ratio", "From the mid cache", Unit::Share, "Objects found only in the mid cache."),
    metric("miss_ratio", "From the origin", Unit::Share, "Objects found in neither.").cost(),
    metric(
        "leaf_utilisation",
        "Leaves in use",
        Unit::Share,
        "How full a leaf is when a mobile arrives at it.",
    ),
    metric("mid_utilisation", "Mid cache in use", Unit::Share, "How full the mid cache is at a handoff."),
    metric("leaf_price", "Leaf price", Unit::Real(""), "The mean over leaves and handoffs.").cost(),
    metric("mid_price", "Mid cache's price", Unit::Real(""), "The mean over handoffs.").cost(),
    metric(
        "settling_handoffs",
        "Handoffs to settle",
        Unit::Count,
        "From the change, or else the start, to the middle of the first 200 handoffs whose gain reaches 95% of \
         that in the later half of the time since.",
    ).cost(),
    metric(
        "total_gain",
        "Gain of all users",
        Unit::Share,
        "The gain with other users' requests for popular objects counted in.",
    ),
    metric(
        "utility",
        "Utility",
        Unit::Share,
        "With partial caching, the mean utility on arrival, as a share of the highest.",
    ),
];
