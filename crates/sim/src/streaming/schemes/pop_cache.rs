use super::Scheme;
use crate::cache::Popularity;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "pop-cache",
        label: "Popularity cache",
        summary: "Keeps the chunks asked for most often.",
    },
    cache: |capacity, config, _| Box::new(Popularity::new(capacity, config.ageing)),
    predictor: None,
};
