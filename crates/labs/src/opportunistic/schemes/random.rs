use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::random::Random;

use super::{Network, Scheme};
use crate::opportunistic::rules::access_point::Offer;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "random",
        label: "Random push",
        summary: "APs push popular videos to passing phones, in any order.",
        rule: "Each AP periodically lists the videos that it has heard asked for most, and shuffles the \
               list. When a phone in range has no request to serve, the AP goes down the list and sends \
               what the phone lacks. A pushed video starts with the AP's count of requests.",
        citation: "Mashhadi and Hui, Section 4.3.1, random selection.",
    },
    network: Network::WithAps,
    push: Some(shuffle),
    unlimited: false,
};

pub(super) fn shuffle(popular: &[Offer], stream: Random) -> Vec<Offer> {
    stream.shuffled(popular.len() as u32).map(|index| popular[index as usize]).collect()
}
