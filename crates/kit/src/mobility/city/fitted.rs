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
pub(super) const PICKUP_REACH_METRES: f64 = 950.0;
pub(super) const PICKUP_FLOOR: f64 = 0.035;
pub(super) const DROP_OFF_REACH_METRES: f64 = 950.0;
pub(super) const DROP_OFF_FLOOR: f64 = 0.105;
pub(super) const AIRPORT_FARE_SHARE: f64 = 0.135;
/// The share of passengers who go to the nearest of a few addresses.
pub(super) const LOCAL_FARE_SHARE: f64 = 0.95;
pub(super) const LOCAL_FARE_CHOICES: u32 = 3;
pub(super) const RANKS: f64 = 130.0;

// Driving.
pub(super) const STREET_KMH: f64 = 60.0;
pub(super) const ARTERIAL_KMH: f64 = 82.0;
pub(super) const HIGHWAY_KMH: f64 = 88.0;
/// The share of their speed that streets and arterials lose at the very centre.
pub(super) const CONGESTION: f64 = 0.85;
pub(super) const CONGESTION_REACH_METRES: f64 = 4400.0;
/// Each trip's speed is the road's, times a factor in this range.
pub(super) const TRIP_SPEED: (f64, f64) = (0.7, 1.3);
/// What a driver will add to a route to save a turn.
pub(super) const TURN_SECONDS: f64 = 4.0;
/// For each destination, each road seems slower than it is by a factor of up to this.
pub(super) const ROAD_TASTE: f64 = 2.3;
/// At the very centre. A hold-up is a jam a block long, or else a red light.
pub(super) const METRES_BETWEEN_HOLD_UPS: f64 = 450.0;
pub(super) const JAM_SHARE: f64 = 0.14;
pub(super) const JAM_KMH: (f64, f64) = (1.8, 4.0);
pub(super) const RED_LIGHT_SECONDS: Spread = (25.0, 0.6);

// Between fares.
pub(super) const BOARDING_SECONDS: Spread = (30.0, 0.6);
pub(super) const RANK_SHARE: f64 = 0.2;
pub(super) const RANK_SECONDS: Spread = (480.0, 0.8);
pub(super) const AIRPORT_RANK_SHARE: f64 = 0.5;
pub(super) const AIRPORT_RANK_SECONDS: Spread = (950.0, 0.6);
/// The chance that a taxi heads for a busy spot before it cruises.
pub(super) const HOT_SPOT_SHARE: f64 = 0.3;
pub(super) const CRUISE_METRES: Spread = (1650.0, 0.6);

// Shifts. Second 0 is the evening rush, and a day's shift starts up to `SHIFT_LEAD_HOURS` before it.
pub(super) const SHIFT_LEAD_HOURS: f64 = 10.0;
pub(super) const SHIFT_HOURS: (f64, f64) = (10.5, 17.5);
