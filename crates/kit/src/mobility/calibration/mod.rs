//! Measures any movement, generated or imported, against figures from the San Francisco cab trace.
//! docs/city.md defines each quantity.

mod contacts;
mod fares;
mod samples;
mod stays;

use self::contacts::Contacts;
use self::fares::Fares;
use self::samples::Samples;
use super::association::associate;
use super::movement::Movement;
use super::placement::place_aps;
use super::source::Source;
use crate::contract::Settings;
use crate::contract::progress::Progress;
use crate::data::Data;
use crate::error::Result;

const REAL_FLEET: f64 = 537.0;
const RELATIVE_TOLERANCE: f64 = 0.25;
const PREDICTABILITY_TOLERANCE: f64 = 0.06;

/// One quantity, on the real trace and on the movement that was measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CalibrationRow {
    pub quantity: &'static str,
    /// Empty for a pure number.
    pub unit: &'static str,
    pub real: f64,
    /// NaN if there was nothing to measure, as with fares in a trace without occupancy.
    pub measured: f64,
    /// Absolute.
    pub tolerance: f64,
}

impl CalibrationRow {
    pub fn passes(&self) -> bool {
        (self.measured - self.real).abs() <= self.tolerance
    }
}

fn row(quantity: &'static str, unit: &'static str, real: f64, measured: f64) -> CalibrationRow {
    CalibrationRow { quantity, unit, real, measured, tolerance: real * RELATIVE_TOLERANCE }
}

/// Measures the scenario's mobility.
pub fn calibrate(settings: &Settings, data: &Data, progress: Progress) -> Result<Vec<CalibrationRow>> {
    let source = Source::new(settings, data)?;
    source.check_memory(0.0)?;
    measure(&source.movement(settings.seed(), progress)?, settings.seed(), progress)
}

/// `seed` places the APs.
pub fn measure(movement: &Movement, seed: u64, progress: Progress) -> Result<Vec<CalibrationRow>> {
    let samples = Samples::take(movement, progress);
    let fares = Fares::find(movement);
    let contacts = Contacts::find(movement, progress)?;
    let mut stays_at = |count, spacing| {
        let aps = place_aps(movement, count, spacing, seed);
        if aps.is_empty() { Vec::new() } else { associate(movement, &aps, progress) }
    };
    let (sparse_median, sparse_sigma) = stays::median_and_sigma(&stays_at(687, 250.0));
    let dense = stays_at(2589, 100.0);
    let (dense_median, dense_sigma) = stays::median_and_sigma(&dense);
    let [top_1, top_2, top_3] = stays::predictability(&dense);
    let prediction = |quantity, real, measured| CalibrationRow {
        tolerance: PREDICTABILITY_TOLERANCE,
        ..row(quantity, "", real, measured)
    };
    Ok(vec![
        row("Online on average", "of 537", 321.0, samples.online_share * REAL_FLEET),
        row("Speed, p25", "km/h", 2.9, samples.kmh.quantile(0.25)),
        row("Speed, median", "km/h", 14.7, samples.kmh.quantile(0.5)),
        row("Speed, p75", "km/h", 27.0, samples.kmh.quantile(0.75)),
        row("Speed, p90", "km/h", 57.0, samples.kmh.quantile(0.9)),
        row("Standing", "%", 19.0, samples.standing_share() * 100.0),
        row("Fares", "a cab a day", 36.0, fares.per_mobile_day),
        row("Fare duration, mean", "s", 657.0, fares.seconds.mean()),
        row("Fare duration, median", "s", 526.0, fares.seconds.quantile(0.5)),
        row("Fare duration, p80", "s", 904.0, fares.seconds.quantile(0.8)),
        row("Fare distance, median", "km", 2.2, fares.km.quantile(0.5)),
        row("Distance from the centre, median", "km", 2.2, samples.km_from_centre.quantile(0.5)),
        row("Distance from the centre, p80", "km", 4.5, samples.km_from_centre.quantile(0.8)),
        row("250 m cells with 50% of fixes", "cells", 119.0, samples.cells_holding(0.5)),
        row("250 m cells with 80% of fixes", "cells", 415.0, samples.cells_holding(0.8)),
        row("Contacts within 100 m", "an online hour", 77.0, contacts.per_online_hour),
        row("Contact duration, median", "s", 22.0, contacts.seconds.quantile(0.5)),
        row("Stay at APs 100 m apart, median", "s", 15.0, dense_median),
        row("Stay at APs 100 m apart, log-normal σ", "", 0.98, dense_sigma),
        row("Stay at APs 250 m apart, median", "s", 32.0, sparse_median),
        row("Stay at APs 250 m apart, log-normal σ", "", 1.05, sparse_sigma),
        prediction("Next AP is the likeliest", 0.72, top_1),
        prediction("Next AP is among the likeliest 2", 0.87, top_2),
        prediction("Next AP is among the likeliest 3", 0.94, top_3),
    ])
}

/// Values in rising order. Every statistic of none is NaN.
struct Sorted(Vec<f32>);

impl Sorted {
    fn new(mut values: Vec<f32>) -> Self {
        values.sort_unstable_by(f32::total_cmp);
        Self(values)
    }

    /// The least value with more than `share` of all at or below it.
    fn quantile(&self, share: f64) -> f64 {
        self.0.get((self.0.len() as f64 * share) as usize).map_or(f64::NAN, |&value| value.into())
    }

    fn mean(&self) -> f64 {
        self.0.iter().map(|&value| f64::from(value)).sum::<f64>() / self.0.len() as f64
    }
}
