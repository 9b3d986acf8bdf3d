//! The city's constants that were fitted to the calibration table. After changing one, run
//! `edgelab calibrate` on several seeds and update docs/city.md.

/// A log-normal distribution: its median, and the standard deviation of its logarithm.
pub(super) type Spread = (f64, f64);

/// The side of the map that was fitted. A smaller map holds fewer blocks, a larger one longer blocks.
pub(super) const FULL_SIDE_METRES: f64 = 12_000.0;

// Blocks.
pub(super) const CENTRE_BLOCK_METRES: f64 = 115.0;
pub(super) const OUTER_BLOCK_METRES: f64 = 185.0;

// Demand falls off exponentially from the centre, to a floor that is a share of its peak.
pub(super) const PICKUP_REACH_METRES: f64 = 800.0;
pub(super) const PICKUP_FLOOR: f64 = 0.002;
pub(super) const DROP_OFF_REACH_METRES: f64 = 1100.0;
pub(super) const DROP_OFF_FLOOR: f64 = 0.008;
pub(super) const AIRPORT_FARE_SHARE: f64 = 0.07;
pub(super) const RANKS: f64 = 40.0;

// Driving.
pub(super) const STREET_KMH: f64 = 27.0;
pub(super) const ARTERIAL_KMH: f64 = 38.0;
pub(super) const HIGHWAY_KMH: f64 = 85.0;
/// The share of their speed that streets and arterials lose at the very centre.
pub(super) const CONGESTION: f64 = 0.4;
pub(super) const CONGESTION_REACH_METRES: f64 = 2000.0;
/// Each trip's speed is the road's, times a factor in this range.
pub(super) const TRIP_SPEED: (f64, f64) = (0.7, 1.3);
/// What a driver will add to a route to save a turn.
pub(super) const TURN_SECONDS: f64 = 10.0;
pub(super) const METRES_BETWEEN_RED_LIGHTS: f64 = 750.0;
pub(super) const RED_LIGHT_SECONDS: Spread = (22.0, 0.6);

// Between fares.
pub(super) const BOARDING_SECONDS: Spread = (30.0, 0.6);
pub(super) const RANK_SHARE: f64 = 0.3;
pub(super) const RANK_SECONDS: Spread = (400.0, 0.8);
pub(super) const AIRPORT_RANK_SHARE: f64 = 0.5;
pub(super) const AIRPORT_RANK_SECONDS: Spread = (900.0, 0.6);
/// The chance that a cruise to a likely spot ends in a fare.
pub(super) const HAIL_CHANCE: f64 = 0.7;

// Shifts. Second 0 is the evening rush, and a day's shift starts up to `SHIFT_LEAD_HOURS` before it.
pub(super) const SHIFT_LEAD_HOURS: f64 = 10.0;
pub(super) const SHIFT_HOURS: (f64, f64) = (10.5, 17.5);
