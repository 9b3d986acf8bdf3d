//! How long mobiles stay at an AP, and how well their next AP can be guessed.

use super::Sorted;
use crate::mobility::association::Stay;

/// The median in seconds, and the standard deviation of the logarithm.
pub(super) fn median_and_sigma(stays: &[Vec<Stay>]) -> (f64, f64) {
    let seconds = Sorted::new(stays.iter().flatten().map(|stay| stay.seconds() as f32).collect());
    let mean_of = |function: &dyn Fn(f64) -> f64| {
        let term = |same: &[f32]| same.len() as f64 * function(libm::log(same[0].into()));
        seconds.0.chunk_by(|a, b| a == b).map(term).sum::<f64>() / seconds.0.len() as f64
    };
    let mean = mean_of(&|log| log);
    (seconds.quantile(0.5), mean_of(&|log| (log - mean) * (log - mean)).sqrt())
}

/// The shares of handoffs that go to the 1, 2 and 3 commonest successors of the previous and current AP,
/// counted over the whole run.
pub(super) fn predictability(stays: &[Vec<Stay>]) -> [f64; 3] {
    let is_unbroken = |three: &&[Stay]| three[0].end == three[1].start && three[1].end == three[2].start;
    let key = |three: &[Stay]| three.iter().fold(0, |key, stay| key << u16::BITS | u64::from(stay.ap));
    let mut paths: Vec<u64> =
        stays.iter().flat_map(|stays| stays.windows(3)).filter(is_unbroken).map(key).collect();
    paths.sort_unstable();
    let mut hits = [0; 3];
    for same_start in paths.chunk_by(|a, b| a >> u16::BITS == b >> u16::BITS) {
        let mut counts: Vec<usize> = same_start.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
        counts.sort_unstable_by(|a, b| b.cmp(a));
        for (guesses, hits) in (1..).zip(&mut hits) {
            *hits += counts.iter().take(guesses).sum::<usize>();
        }
    }
    hits.map(|hits| hits as f64 / paths.len() as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_of_1_10_and_100_seconds() {
        let (median, sigma) =
            median_and_sigma(&[[100, 1, 10].map(|end| Stay { ap: 0, start: 0, end }).to_vec()]);
        assert_eq!(median, 10.0);
        assert!((sigma - std::f64::consts::LN_10 * (2.0f64 / 3.0).sqrt()).abs() < 1e-12);
    }

    #[test]
    fn successors_are_ranked_for_each_pair_of_aps_and_not_across_gaps() {
        let path = |aps: [u16; 3], gap: u32| {
            let starts = [0, 1, 2 + gap];
            aps.into_iter().zip(starts).map(|(ap, start)| Stay { ap, start, end: start + 1 }).collect()
        };
        let mut stays: Vec<Vec<Stay>> = [2, 2, 2, 3, 3, 4, 5].map(|next| path([0, 1, next], 0)).to_vec();
        stays.extend([path([9, 1, 5], 0), path([0, 1, 6], 700)]);
        assert_eq!(predictability(&stays), [4.0 / 8.0, 6.0 / 8.0, 7.0 / 8.0]);
    }
}
