use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::planner::{Planner, Targets};
use crate::streaming::rules::prefetch::prediction::Predictor;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "net-predict",
        label: "Network prediction",
        summary: "Prefetches at the next AP, guessed from the past of all mobiles.",
        rule: "Each AP records where mobiles went next and how long they stayed, by the AP that they came \
               from. At the lower quartile of those stays, the likeliest next APs prefetch, until their \
               probabilities reach the threshold. Each fetches from the chunk due after the median stay, \
               for the mean stay there.",
        citation: "Zhang et al., “EdgeBuffer” (2015), Sections III-B and III-C, Algorithms 2 to 4.",
    },
    parts: Parts::prefetching(|world| Box::new(Planner::new(world, PREDICTOR, Targets::Likeliest)), 1.0),
};

pub(super) const PREDICTOR: Predictor =
    Predictor { by_mobile: false, transitions_by_previous: true, stays_by_previous: true };
