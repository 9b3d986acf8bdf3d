use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::market::Market;
use crate::streaming::rules::prefetch::planner::{Planner, Targets};
use crate::streaming::schemes::net_predict;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "epc",
        label: "EPC price",
        summary: "Prefetches where the chance of a visit covers the buffer's price.",
        rule: "The time and the range of chunks are those of network prediction. A next AP prefetches the \
               whole range if its probability is at least its price. That price rises while the chunks \
               accepted for mobiles yet to hand off exceed the buffer, and falls otherwise.",
        citation: "Siris, Vasilakos and Polyzos (2014), Section III-A, equations (3) and (4), applied to \
                   streams by EdgeLab.",
    },
    parts: Parts::prefetching(
        |world| {
            let market = Market::new(world.aps.len(), world.itineraries.len());
            Box::new(Planner::new(world, net_predict::PREDICTOR, Targets::Affordable(market)))
        },
        3.0,
    ),
};
