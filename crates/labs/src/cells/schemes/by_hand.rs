use edgelab_kit::contract::lab::SchemeInfo;

use super::{Conduct, Scheme};
use crate::cells::rules::placing::{Outlook, Placement};
use crate::cells::rules::theory;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "by-hand",
        label: "Your placement",
        summary: "You say which files each station holds.",
        rule: "Pick a file at the origin, and then the place in a station that it should take. A station \
               that you have not changed holds the first files.",
        citation: "EdgeLab's own exercise.",
    },
    conduct: Conduct::Planning(plan),
    closed_form: theory::of_placement,
};

fn plan(Outlook { config, .. }: &Outlook) -> Placement {
    let files_of = |station| match config.placement.get(&station) {
        Some(numbers) => numbers.iter().map(|number| number - 1).collect(),
        None => (0..config.room() as u32).collect(),
    };
    (0..config.stations).map(files_of).collect()
}
