use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::{Parts, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "pop-cache",
        label: "Popularity cache",
        summary: "Each AP keeps the chunks that it is asked for most often.",
        rule: "The AP counts the requests for every chunk, cached or not. A full cache takes a chunk only \
               if its count is above the lowest held, and evicts the earliest admitted of the lowest. With \
               ageing, all counts shrink by a factor each period.",
        citation: "Zhang et al., “EdgeBuffer” (2015), Section III-A, equation (1).",
    },
    parts: Parts::storing(Storage::Popularity),
};
