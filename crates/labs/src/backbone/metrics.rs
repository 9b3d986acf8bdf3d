//! What the lab measures.

use edgelab_kit::contract::lab::{Metric, Unit, metric};

/// In the order of `Tally::measurements`.
pub(super) const METRICS: &[Metric] = &[
    metric("delay", "Delay", Unit::Real("ms"), "The mean time that a request takes.").cost(),
    metric("hit_ratio", "Served at the edge", Unit::Share, "Requests served by the AP or by a phone."),
    metric("router_ratio", "Served by a router", Unit::Share, "Requests served by a router's copy."),
    metric("origin_ratio", "Served by the origin", Unit::Share, "Requests that found no copy.").cost(),
    metric(
        "saving",
        "Delay saved",
        Unit::Real("ms"),
        "What the edge saves a request on average, against the routers' copies as they stand: the paper's equation (1).",
    ),
    metric(
        "unknown_share",
        "Held by unknown objects",
        Unit::Share,
        "The part of the APs' contents that is unknown objects, at the end. Only ICA has any.",
    )
    .cost(),
    metric("requests", "Requests", Unit::Count, "Those after the warm-up."),
    metric(
        "system_delay",
        "Delay by (2)",
        Unit::Real("ms"),
        "The paper's equation (2), at the end: the mean over all APs and objects, popular or not.",
    )
    .cost(),
];
