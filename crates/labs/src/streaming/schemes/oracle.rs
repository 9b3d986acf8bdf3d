use edgelab_kit::contract::lab::SchemeInfo;

use super::Scheme;
use crate::streaming::rules::parts::Parts;
use crate::streaming::rules::prefetch::foresight::Foresight;
use crate::streaming::rules::prefetch::rehearsal::Rehearsal;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "oracle",
        label: "Oracle",
        summary: "Sees the future, and so prefetches each chunk at the right AP.",
        rule: "For a paced player it keeps as many chunks on order as read-ahead does, or fewer where a buffer \
               would lose them, each at the AP where it will be asked for. For a buffered one it plays the \
               next 128 chunks through to find those APs. It is a yardstick, and not a proven optimum.",
        citation: "EdgeLab's own baseline.",
    },
    parts: Parts::prefetching(
        |world| {
            if world.config.is_buffered() {
                Box::new(Rehearsal::new(world))
            } else {
                Box::new(Foresight::new(world))
            }
        },
        12.0,
    ),
};
