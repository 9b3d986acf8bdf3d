use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::planner::{Planner, Targets};
use crate::streaming::rules::prefetch::prediction::Predictor;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "user-predict",
        label: "User prediction",
        summary: "Prefetches at the next AP, guessed from this mobile's own past.",
        rule: "Each mobile has its own record of where it went from each AP, and of how long it stayed. At \
               the lower quartile of those stays, the likeliest next APs prefetch, until their \
               probabilities reach the threshold. Each fetches from the chunk due after the median stay, \
               for the mobile's mean stay there.",
        citation: "Zhang et al., “EdgeBuffer” (2015), Section IV-C, strategy 3.",
    },
    parts: Parts::prefetching(|world| Box::new(Planner::new(world, PREDICTOR, Targets::Likeliest)), 1.0),
};

const PREDICTOR: Predictor =
    Predictor { by_mobile: true, transitions_by_previous: true, stays_by_previous: false };
