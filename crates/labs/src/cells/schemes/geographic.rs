use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::math::closed_forms::best_independent;
use edgelab_kit::math::random::Random;

use super::{Conduct, Scheme};
use crate::cells::rules::placing::{Outlook, Placement};
use crate::cells::rules::theory;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "geographic",
        label: "Geographic",
        summary: "Each station draws its files by lot, without knowing what its neighbours drew.",
        rule: "Each file has a chance of being held, chosen to give the most hits for the shares of the area \
               that one, two or more stations reach. A station lays the chances end to end, and picks a file \
               at every whole step from a random start.",
        citation: "B. Błaszczyszyn and A. Giovanidis, “Optimal Geographic Caching in Cellular Networks”, \
                   ICC 2015, arXiv:1409.7626.",
    },
    conduct: Conduct::Planning(plan),
    closed_form: theory::of_independent_draws,
};

fn plan(Outlook { popularity, zones, config, seed }: &Outlook) -> Placement {
    let chances: Vec<f64> = popularity.iter().map(|&(_, chance)| chance).collect();
    let mut ends = best_independent(&chances, config.cache.into(), &zones.coverage);
    (1..ends.len()).for_each(|rank| ends[rank] += ends[rank - 1]);
    let files_of = |station| {
        // The same in every period, so that a like plan needs few writes.
        let start = Random::stream(*seed, "lots", station).unit();
        let ranks = (0..config.room()).map(|step| ends.partition_point(|&end| end <= start + step as f64));
        ranks.filter_map(|rank| Some(popularity.get(rank)?.0)).collect()
    };
    (0..config.stations).map(files_of).collect()
}
