use edgelab_kit::contract::lab::SchemeInfo;

use super::{Conduct, Scheme};
use crate::cells::rules::visit::Visit;

pub(super) const SCHEME: Scheme = Scheme {
    info: SchemeInfo {
        key: "ftpl",
        label: "Perturbed leader",
        summary: "Each station holds the files that it has heard most requests for, give or take some noise.",
        rule: "A station counts every request in its reach, and adds to each file's count a random number that it \
               draws once. It holds the files with the highest sums. This is known as following the perturbed \
               leader.",
        citation: "Bhattacharjee, Banerjee and Sinha, “Fundamental Limits of Online Network-Caching”, 2020, \
                   arXiv:2003.14085.",
    },
    conduct: Conduct::Reacting { policy: |_| None, asks_only_nearest: false, react },
    closed_form: |_| None,
};

fn react(visit: &mut Visit) {
    visit.links.iter().for_each(|&link| visit.update(link));
}
