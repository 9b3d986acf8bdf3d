use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::planner::{Planner, Targets};
use crate::streaming::rules::prefetch::prediction::Predictor;
use crate::streaming::schemes::net_predict;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "all-neighbours",
        label: "All neighbours",
        summary: "Prefetches at every AP that any mobile has gone to from here.",
        rule: "The time and the range of chunks are those of network prediction. Every AP that has ever \
               followed this one prefetches, however unlikely it is.",
        citation: "EdgeLab's own baseline, after a scheme that Siris et al. (2014) recount in Section II.",
    },
    parts: Parts::prefetching(|world| Box::new(Planner::new(world, PREDICTOR, Targets::All)), 4.0),
};

const PREDICTOR: Predictor = Predictor { transitions_by_previous: false, ..net_predict::PREDICTOR };
