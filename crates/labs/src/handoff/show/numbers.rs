//! This lab's numbers in words. Prices keep their zeros, so that a gauge's label holds still.

use crate::handoff::rules::neighbourhood::Cache;

/// A price, bid or probability: about three digits of it.
pub(super) fn figure(value: f64) -> String {
    let decimals = match value.abs() {
        99.95.. => 0,
        9.995.. => 1,
        0.0995.. | 0.0 => 2,
        _ => 3,
    };
    format!("{value:.decimals$}")
}

/// A number in the four characters that a tile has room for.
pub(super) fn short(value: f64) -> String {
    match figure(value) {
        _ if value.abs() >= 9999.5 => format!("{value:.0e}"),
        long if long.len() > 4 && value.abs() < 1.0 => long.replacen("0.", ".", 1),
        fitting => fitting,
    }
}

/// A delay or a number of slots, which is often whole.
pub(super) fn amount(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

pub(super) fn occupancy(cache: &Cache) -> String {
    format!("{} of {}", amount(cache.used), cache.capacity)
}
