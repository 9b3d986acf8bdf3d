use super::{Scheme, Storage};
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo { key: "none", label: "No edge cache", summary: "Only the routers cache." },
    storage: Storage::Nowhere,
};
