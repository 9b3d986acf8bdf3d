use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::adaptive::Adaptive;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "adaptive",
        label: "Adaptive",
        summary: "Prefetches here and ahead, more as a backhaul falls idle.",
        rule: "A chunk's bid at the present AP, or at one of the next two, is its chance of being asked for there \
               × the stall that it would then save, which is more on a busy backhaul and for a player with \
               little in hand. It is prefetched where that covers the AP's price and the expected cost of \
               waste. The price is 0 while the backhaul is idle, and rises with its queue and a full buffer.",
        citation: "EdgeLab's own.",
    },
    parts: Parts::watching(|world| Box::new(Adaptive::new(world))),
};
