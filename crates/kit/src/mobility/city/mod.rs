//! The built-in city: a generated port town and its taxis, fitted to a real taxi trace (docs/city.md).
//!
//! Geography → districts → street network → demand → taxis. Only the taxis depend on the fleet's size
//! and the run's length.

mod demand;
mod districts;
mod fitted;
mod geography;
mod network;
mod plane;
mod routing;
mod scenery;
mod taxi;
#[cfg(test)]
mod tests;

use self::demand::Demand;
use self::districts::Districts;
use self::geography::Geography;
use self::network::Network;
use self::routing::Router;
use super::fleet::Fleet;
use super::movement::Movement;
use crate::contract::progress::Progress;

pub fn generate(fleet: &Fleet, progress: Progress) -> Movement {
    let geography = Geography::new(fleet);
    let districts = Districts::new(&geography, fleet.seed);
    let network = Network::new(&geography, &districts, fleet.seed);
    let demand = Demand::new(&geography, &network, fleet.seed);
    let mut router = Router::new(&network, fleet.seed);
    let track = |mobile| {
        progress("Driving the taxis", f64::from(mobile) / f64::from(fleet.mobiles));
        taxi::drive(fleet, mobile, &network, &demand, &mut router)
    };
    Movement {
        tracks: (0..fleet.mobiles).map(track).collect(),
        seconds: fleet.seconds,
        region: fleet.region(),
        backdrop: scenery::backdrop(&geography, &districts, &network),
    }
}
