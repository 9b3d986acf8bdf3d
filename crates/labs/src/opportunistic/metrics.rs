//! What the lab measures.

use edgelab_kit::contract::lab::{Metric, Unit, metric};

const fn share(key: &'static str, label: &'static str, help: &'static str) -> Metric {
    metric(key, label, Unit::Share, help)
}

const fn real(key: &'static str, label: &'static str, unit: &'static str, help: &'static str) -> Metric {
    metric(key, label, Unit::Real(unit), help)
}

/// In the order of `tally::measurements`.
pub(super) const METRICS: &[Metric] = &[
    share("hit_ratio", "Hit ratio", "Requests served from the phone's own cache ÷ all requests."),
    share("peer_ratio", "From a peer", "Requests whose last byte came from another phone."),
    share("ap_ratio", "From an AP", "Requests whose last byte came from an AP."),
    share("cellular_ratio", "Over 3G", "Requests that fell back on 3G at their deadline.").cost(),
    share("failed_ratio", "Failed", "Tourists' requests that reached their deadline ÷ all requests.").cost(),
    share(
        "waiting_ratio",
        "Still waiting",
        "Requests that have not ended. With the five above, this makes 1.",
    )
    .cost(),
    share("own_or_peer_ratio", "Own or peer", "Requests that some phone's cache served."),
    share("pushed_hit_ratio", "Hits on pushes", "The part of the hit ratio that pushed videos give."),
    share("byte_hit_ratio", "Byte hit ratio", "Bytes served from the own cache ÷ all bytes asked for."),
    share(
        "lookup_hit_ratio",
        "Hits ÷ look-ups",
        "The nearest to the paper's levels: a waiting request asks every peer again each step, so it depends on the step.",
    ),
    share("hit_bound", "Theoretical bound", "The hit ratio of a cache that holds the popular videos first."),
    real(
        "delay",
        "Delay",
        "s",
        "The mean time to the first byte. A request that gets none counts its patience.",
    )
    .cost(),
    real("patience", "Patience", "s", "The mean time that the same requests would have waited for 3G."),
    real("offloaded_gb", "Offloaded", "GB", "Requested bytes that own caches, peers and APs kept off 3G."),
    real("offloaded_gb_per_day", "Offloaded a day", "GB", "The same, for each day of the run."),
    real("own_gb_per_day", "From own caches a day", "GB", "The part of that which own caches served."),
    real("pushed_gb", "Pushed", "GB", "All that APs sent unasked.").cost(),
    share("lost_push_ratio", "Lost pushes", "The share of the pushed bytes whose video was left unfinished.")
        .cost(),
    share("cache_fill", "Cache in use", "The mean share of a phone's cache that is filled."),
    share(
        "satisfaction",
        "Tourists' satisfaction",
        "The share of tourists' ended requests that were served.",
    ),
    metric("contacts", "Contacts", Unit::Count, "The times that two phones came within range."),
    metric("requests", "Requests", Unit::Count, "Videos asked for, by all phones."),
    real("cellular_gb", "Sent over 3G", "GB", "What was still missing at the locals' deadlines.").cost(),
    real(
        "completion_delay",
        "Time to the last byte",
        "s",
        "The mean over the requests that are served, by 3G too.",
    )
    .cost(),
];
