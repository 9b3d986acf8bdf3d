use super::Scheme;
use crate::lab::SchemeInfo;
use crate::streaming::arena::parts::{Parts, Storage};

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "pop-cache",
        label: "Popularity cache",
        summary: "Keeps the chunks asked for most often.",
    },
    parts: Parts::storing(Storage::Popularity),
};
