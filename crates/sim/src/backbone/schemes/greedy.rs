use super::{Scheme, Storage};
use crate::backbone::benefit::Delay;
use crate::backbone::outlook::Outlook;
use crate::cache::ItemId;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "greedy",
        label: "Greedy",
        summary: "Sees all the routers' copies. Keeps the highest benefits.",
    },
    storage: Storage::ByBenefit { delay, partly_knows: false },
};

fn delay(outlook: &Outlook, object: ItemId) -> Delay {
    Delay::Present(outlook.present_ms(object))
}
