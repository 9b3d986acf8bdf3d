use edgelab_kit::contract::lab::SchemeInfo;

use super::{Network, Scheme};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "ranked",
        label: "Ranked push",
        summary: "APs push the most requested videos first.",
        rule: "Each AP periodically lists the videos that it has heard asked for most, in order of their \
               counts. When a phone in range has no request to serve, the AP goes down the list and sends \
               what the phone lacks.",
        citation: "EdgeLab's own.",
    },
    network: Network::WithAps,
    push: Some(|popular, _| popular.to_vec()),
    unlimited: false,
};
