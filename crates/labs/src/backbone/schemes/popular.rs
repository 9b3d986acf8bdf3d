use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::rules::benefit::Delay;

use super::{Scheme, Storage};
use crate::backbone::rules::outlook::{DelayRule, Estimate, Outlook};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "popular",
        label: "Popularity alone",
        summary: "The AP keeps what is popular, and ignores the routers.",
        rule: "An object's benefit is popularity ÷ size. The lowest benefit leaves, which may be the \
               newcomer.",
        citation: "EdgeLab's own control, which shows what knowing the routers adds.",
    },
    storage: Storage::ByBenefit { delay: DelayRule::of::<Popular>(), partly_knows: false },
};

struct Popular;

impl Estimate for Popular {
    fn delay(_: &Outlook, _: ItemId) -> Delay {
        Delay::Ignored
    }
}
