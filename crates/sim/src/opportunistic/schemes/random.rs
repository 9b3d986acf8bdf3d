use super::{Network, Scheme};
use crate::lab::SchemeInfo;
use crate::opportunistic::access_point::Offer;
use crate::random::Random;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "random",
        label: "Random push",
        summary: "APs push popular videos in any order.",
    },
    network: Network::WithAps,
    push: Some(shuffle),
    unlimited: false,
};

pub(super) fn shuffle(popular: &[Offer], stream: Random) -> Vec<Offer> {
    stream.shuffled(popular.len() as u32).map(|index| popular[index as usize]).collect()
}
