use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::Parts;
use crate::streaming::planner::{Planner, Targets};
use crate::streaming::prefetch::market::Market;
use crate::streaming::schemes::net_predict;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "epc",
        label: "EPC price",
        summary: "Prefetches a range where its probability covers the buffer's price.",
    },
    parts: Parts::prefetching(
        |world| {
            let market = Market::new(world.aps.len(), world.itineraries.len());
            Box::new(Planner::new(world, net_predict::PREDICTOR, Targets::Affordable(market)))
        },
        3.0,
    ),
};
