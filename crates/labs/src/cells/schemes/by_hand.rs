use edgelab_kit::contract::lab::SchemeInfo;

use super::{Conduct, Scheme};
use crate::cells::rules::placing::{Outlook, Placement};
use crate::cells::rules::theory;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "by-hand",
        label: "Your placement",
        summary: "Click a file at the origin, and then its place in a station.",
        rule: "Each station holds the files that you give it, for the whole run. One that you have not changed \
               holds the first files.",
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
