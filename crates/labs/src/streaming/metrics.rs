//! What the lab measures.

use edgelab_kit::contract::lab::{Metric, Unit, metric};

/// In the order of `Tally::measurements`.
pub(super) const METRICS: &[Metric] = &[
    metric(
        "hit_ratio",
        "Hit ratio",
        Unit::Share,
        "Requests served from the AP's storage, or by a phone, ÷ all requests.",
    ),
    metric(
        "cache_hit_ratio",
        "From the cache",
        Unit::Share,
        "The part of the hit ratio that the cache serves.",
    ),
    metric("buffer_hit_ratio", "From the buffer", Unit::Share, "The part that the prefetch buffer serves."),
    metric("requests", "Requests", Unit::Count, "Chunks asked for, by all mobiles."),
    metric(
        "prefetch_per_request",
        "Prefetched per request",
        Unit::Real(""),
        "Chunks fetched ahead ÷ requests.",
    )
    .cost(),
    metric(
        "wasted_prefetch_ratio",
        "Wasted prefetches",
        Unit::Share,
        "The share of the chunks fetched ahead that have served no request.",
    )
    .cost(),
    metric(
        "top1_accuracy",
        "Next AP in top 1",
        Unit::Share,
        "Predicted handoffs that went to the likeliest AP.",
    ),
    metric("top2_accuracy", "Next AP in top 2", Unit::Share, "Those that went to one of the two likeliest."),
    metric(
        "top3_accuracy",
        "Next AP in top 3",
        Unit::Share,
        "Those that went to one of the three likeliest.",
    ),
    metric(
        "stay_error",
        "Stay error",
        Unit::Real("s"),
        "The mean gap between the predicted and the true stay.",
    )
    .cost(),
    metric(
        "mean_k",
        "APs per prefetch",
        Unit::Real(""),
        "The paper's K: how many next APs it takes to reach the threshold.",
    ),
    metric(
        "buffer_guideline_mb",
        "Buffer guideline",
        Unit::Real("MB"),
        "The paper's least buffer size, Δt·K·ρ·n·M, for an AP with the mean arrival rate.",
    ),
    metric("phone_hit_ratio", "From phones", Unit::Share, "The part of the hit ratio that phones serve."),
    metric(
        "mean_delay",
        "Mean delay",
        Unit::Real("ms"),
        "From a request until the AP has the chunk. A hit takes 0.",
    )
    .cost(),
    metric("p95_delay", "95th-percentile delay", Unit::Real("ms"), "One request in twenty waits longer.")
        .cost(),
    metric(
        "stall_time",
        "Stall time",
        Unit::Real("s/min"),
        "The time for which players are paused, in a minute online after their first chunk.",
    )
    .cost(),
    metric(
        "dropped_ratio",
        "Dropped requests",
        Unit::Share,
        "Those that would have queued for longer than the timeout.",
    )
    .cost(),
    metric(
        "backhaul_per_request",
        "Backhaul traffic",
        Unit::Real(""),
        "Chunks sent down the APs' backhauls ÷ requests.",
    )
    .cost(),
    metric(
        "origin_per_request",
        "Origin traffic",
        Unit::Real(""),
        "Chunks that the origin sends ÷ requests.",
    )
    .cost(),
    metric("stalls_per_hour", "Stalls", Unit::Real("/h"), "The pauses that begin in an hour of that time.")
        .cost(),
    metric(
        "start_wait",
        "Wait at the start",
        Unit::Real("s"),
        "From first coming online until the video begins.",
    )
    .cost(),
    metric(
        "never_stalled_ratio",
        "Never stalled",
        Unit::Share,
        "The viewers whose video has begun and never paused.",
    ),
    metric(
        "name_lookups",
        "Name look-ups",
        Unit::Count,
        "At each arrival, the AP asks the name service where the mobile was.",
    )
    .cost(),
    metric(
        "name_messages",
        "Name service messages",
        Unit::Count,
        "Those look-ups, their answers, and the notices to the APs left.",
    )
    .cost(),
    metric(
        "prefetch_messages",
        "Prefetch messages",
        Unit::Count,
        "From a mobile's AP to each AP that is to prefetch for it.",
    )
    .cost(),
];
