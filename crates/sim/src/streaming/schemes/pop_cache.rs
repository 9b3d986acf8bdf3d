use super::Scheme;
use crate::cache::Popularity;
use crate::lab::SchemeInfo;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "pop-cache",
        label: "Popularity cache",
        summary: "Counts the requests for each chunk, and keeps the chunks with the highest counts.",
    },
    cache: |capacity, config| Box::new(Popularity::new(capacity, config.ageing)),
    predictor: None,
};
