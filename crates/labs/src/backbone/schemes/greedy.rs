use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::rules::benefit::Delay;

use super::{Scheme, Storage};
use crate::backbone::rules::outlook::{DelayRule, Estimate, Outlook};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "greedy",
        label: "Greedy",
        summary: "The AP sees all routers, and keeps popular, distant objects.",
        rule: "An object's benefit is popularity × delay to the first copy ÷ size, read afresh at each \
               miss. The lowest benefit leaves, which may be the newcomer.",
        citation: "Ming, Xu and Wang (2013), Section 3, Algorithm 1.",
    },
    storage: Storage::ByBenefit { delay: DelayRule::of::<Greedy>(), partly_knows: false },
};

struct Greedy;

impl Estimate for Greedy {
    #[inline(always)]
    fn delay(outlook: &Outlook, object: ItemId) -> Delay {
        Delay::Present(outlook.present_ms(object))
    }
}
