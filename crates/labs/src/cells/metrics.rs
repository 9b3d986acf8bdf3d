//! What the lab measures.

use edgelab_kit::contract::lab::{Metric, Unit, metric};
use edgelab_kit::contract::model::Measurements;

use super::rules::event::Outcome;
use super::rules::state::State;

pub(super) const METRICS: &[Metric] = &[
    metric("hit_ratio", "Hit ratio", Unit::Share, "Requests that a station in reach served from its cache."),
    Metric {
        closed_form_of: Some("hit_ratio"),
        ..metric(
            "expected_hit_ratio",
            "Hit ratio in theory",
            Unit::Share,
            "What a closed form gives for the long run, where one applies.",
        )
    },
    metric(
        "uncovered_ratio",
        "Out of reach",
        Unit::Share,
        "Requests that no station reached. They are misses.",
    )
    .cost(),
    metric(
        "distinct_files",
        "Different files held",
        Unit::Count,
        "In all the stations together, at the end.",
    ),
    metric("writes", "Writes", Unit::Count, "Copies that stations stored, after a miss or by a plan.").cost(),
    metric("delay", "Delay", Unit::Real("ms"), "The mean time that a request takes.").cost(),
    metric("requests", "Requests", Unit::Count, "Those after the warm-up."),
];

/// In the order of `METRICS`.
pub(super) fn measure(state: &State) -> Measurements {
    let measured = state.tally.measured();
    vec![
        measured.share(Outcome::Hit),
        state.expected,
        measured.share(Outcome::Uncovered),
        Some(state.holders().len() as f64),
        Some(measured.writes as f64),
        measured.per_request(measured.delay_ms),
        Some(measured.requests().into()),
    ]
}
