use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::priced::Priced;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "priced",
        label: "Priced",
        summary: "Each chunk bids its chance of being used, within a traffic budget.",
        rule: "A chunk's bid at a possible next AP is the weighted share of past passages that put the \
               mobile there when the chunk falls due. It is prefetched once the bid covers the price and \
               waiting for a better guess could make it late. One price for the city moves each minute, and \
               no order may overdraw the budget.",
        citation: "EdgeLab's own. It joins the price of Siris et al. (2014) to the prediction of Zhang et \
                   al. (2015).",
    },
    parts: Parts::prefetching(|world| Box::new(Priced::new(world)), 4.0),
};
