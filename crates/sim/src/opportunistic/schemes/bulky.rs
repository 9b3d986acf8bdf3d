use std::cmp::Reverse;

use super::{Network, Scheme, random};
use crate::lab::SchemeInfo;
use crate::opportunistic::catalogue::bytes_of;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "bulky",
        label: "Bulky push",
        summary: "APs push the largest popular videos first.",
    },
    network: Network::WithAps,
    // Videos of one size go in random order, so that size is all that sets this apart from `random`.
    push: Some(|popular, stream| {
        let mut list = random::shuffle(popular, stream);
        list.sort_by_key(|offer| Reverse(bytes_of(offer.item)));
        list
    }),
    unlimited: false,
};
