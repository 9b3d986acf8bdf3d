use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::rules::benefit::Delay;

use super::{Scheme, Storage};
use crate::backbone::rules::outlook::{DelayRule, Estimate, Outlook};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "ica-repaired",
        label: "ICA, repaired",
        summary: "Like ICA, but it assumes that an unknown object is as far away as its origin.",
        rule: "An object's benefit is popularity × delay ÷ size. The delay is that to the first copy if the \
               AP knows the routers' copies, and else that to the origin. The lowest benefit leaves, which \
               may be the newcomer.",
        citation: "EdgeLab's own repair of Ming, Xu and Wang (2013), Section 3.",
    },
    storage: Storage::ByBenefit { delay: DelayRule::of::<Repaired>(), partly_knows: true },
};

struct Repaired;

impl Estimate for Repaired {
    #[inline(always)]
    fn delay(outlook: &Outlook, object: ItemId) -> Delay {
        if outlook.knows(object) {
            Delay::Present(outlook.present_ms(object))
        } else {
            Delay::Assumed(outlook.origin_ms(object))
        }
    }
}
