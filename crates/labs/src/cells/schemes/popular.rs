use edgelab_kit::contract::lab::SchemeInfo;

use super::{Conduct, Scheme};
use crate::cells::rules::placing::{Outlook, Placement};
use crate::cells::rules::theory;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "popular",
        label: "Most popular",
        summary: "Every station holds the same files: the most popular.",
        rule: "Each station is filled with the most popular files, whatever its neighbours hold. If demand \
               changes, it is filled anew each period, from the last period's counts.",
        citation: "The usual baseline, and the best placement where no stations overlap.",
    },
    conduct: Conduct::Planning(plan),
    closed_form: theory::of_placement,
};

fn plan(Outlook { popularity, config, .. }: &Outlook) -> Placement {
    vec![popularity.iter().take(config.room()).map(|&(file, _)| file).collect(); config.stations as usize]
}
