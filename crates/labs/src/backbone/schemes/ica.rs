use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::rules::benefit::Delay;

use super::{Scheme, Storage};
use crate::backbone::rules::outlook::{DelayRule, Estimate, Outlook};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "ica",
        label: "ICA",
        summary: "In-network caching assisted: the AP keeps popular, distant objects, and all unknown ones.",
        rule: "An object's benefit is popularity × delay to the first copy ÷ size, or infinite if the AP \
               does not know the routers' copies of it. The lowest benefit leaves, which may be the \
               newcomer. But an unknown newcomer evicts the least recently used object, if that is unknown \
               too.",
        citation: "Ming, Xu and Wang (2013), Section 3, the third strategy.",
    },
    storage: Storage::ByBenefit { delay: DelayRule::of::<Ica>(), partly_knows: true },
};

struct Ica;

impl Estimate for Ica {
    #[inline(always)]
    fn delay(outlook: &Outlook, object: ItemId) -> Delay {
        if outlook.knows(object) { Delay::Present(outlook.present_ms(object)) } else { Delay::Unknown }
    }
}
