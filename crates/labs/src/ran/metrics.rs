//! What the lab measures.

use edgelab_kit::contract::lab::{Metric, Unit, metric};

/// In the order of `tally::measurements`.
pub(super) const METRICS: &[Metric] = &[
    metric("origin_load", "Origin load", Unit::Share, "Fetches from the origin ÷ requests.").cost(),
    metric(
        "hops",
        "Hops",
        Unit::Real(""),
        "The paper's traffic delivered: links that a content crosses, per request.",
    ).cost(),
    metric(
        "gateway_requests",
        "Gateway requests",
        Unit::Count,
        "Those that the gateway sends, to the origin or to a station.",
    ).cost(),
    metric("latency", "Latency", Unit::Real("ms"), "The mean wait for an answer, in timed mode.").cost(),
    metric(
        "model_latency",
        "Latency by (5)",
        Unit::Real("ms"),
        "Equation (5) for the scheme's split. It knows no merging, busy uplink or phone.",
    ).cost(),
    metric(
        "local_hit_ratio",
        "From the station",
        Unit::Share,
        "Requests that their own station's cache serves.",
    ),
    metric("phone_hit_ratio", "From a phone", Unit::Share, "Requests that a volunteer in the cell serves."),
    metric("peer_hit_ratio", "From a peer", Unit::Share, "Fetches from another station ÷ requests."),
    metric(
        "merged_ratio",
        "Merged",
        Unit::Share,
        "Requests that wait in a pending table for another's reply.",
    ),
    metric(
        "overflow_ratio",
        "Uplink busy",
        Unit::Share,
        "The part of the origin load that a peer held but could not upload.",
    ).cost(),
    metric("peak_uploads", "Most uploads at once", Unit::Count, "On any one station's uplink.").cost(),
    metric(
        "uplink_needed",
        "Uplink by (1)",
        Unit::Real("/s"),
        "Equation (1): the uploads a second that are enough for a station under filtration.",
    ).cost(),
    metric(
        "optimal_eta",
        "Optimal η",
        Unit::Real(""),
        "The shared part with the least latency by equation (5).",
    ),
    metric("requests", "Requests", Unit::Count, "Contents asked for, by all phones."),
    metric(
        "placement_origin_load",
        "Origin load of placing",
        Unit::Share,
        "Contents that redistribution fetches from the origin ÷ requests. It comes on top of the origin load.",
    ).cost(),
    metric(
        "placement_hops",
        "Hops of placing",
        Unit::Real(""),
        "Links that redistributed contents cross, per request. They come on top of the hops.",
    ).cost(),
    metric(
        "reports_per_request",
        "Counts reported",
        Unit::Real(""),
        "The counts that stations send to the gateway ÷ requests.",
    ).cost(),
];
