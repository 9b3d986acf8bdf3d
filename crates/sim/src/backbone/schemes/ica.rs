use super::{Scheme, Storage};
use crate::backbone::benefit::Delay;
use crate::backbone::outlook::Outlook;
use crate::cache::ItemId;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "ica",
        label: "ICA",
        summary: "As published: an unknown object has infinite benefit.",
    },
    storage: Storage::ByBenefit { delay, partly_knows: true },
};

fn delay(outlook: &Outlook, object: ItemId) -> Delay {
    if outlook.knows(object) { Delay::Present(outlook.present_ms(object)) } else { Delay::Unknown }
}
