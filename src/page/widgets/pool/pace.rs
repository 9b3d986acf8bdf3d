//! The time that a job has left. Points of one sweep can differ a thousandfold, so each scenario is timed on its own.

use std::collections::HashMap;
use std::sync::Arc;

use edgelab_sim::experiment::Trial;

/// A trial that has come this far tells its own length.
const TELLING_SHARE: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeLeft {
    pub seconds: f64,
    /// Whether it counts scenarios that have not been timed, as if they were like the latest.
    pub is_guess: bool,
}

pub(super) struct UnderWay {
    pub trial: usize,
    pub seconds: f64,
    pub share: f64,
}

/// The trials of one scenario.
#[derive(Clone, Default)]
struct Kind {
    unfinished: usize,
    finished: usize,
    seconds: f64,
}

pub(super) struct Pace {
    /// By trial, a position in `kinds`.
    kind_of: Vec<usize>,
    kinds: Vec<Kind>,
    latest: Option<f64>,
}

impl Pace {
    pub fn new(trials: &[Trial], wanted: &[usize]) -> Self {
        let (mut by_address, mut by_content) = (HashMap::new(), HashMap::new());
        let kind = |Trial { scenario, .. }: &Trial| {
            *by_address.entry(Arc::as_ptr(scenario)).or_insert_with(|| {
                let next = by_content.len();
                *by_content.entry(scenario.to_json()).or_insert(next)
            })
        };
        let kind_of: Vec<usize> = trials.iter().map(kind).collect();
        let mut kinds = vec![Kind::default(); by_content.len()];
        wanted.iter().for_each(|&trial| kinds[kind_of[trial]].unfinished += 1);
        Self { kind_of, kinds, latest: None }
    }

    pub fn record(&mut self, trial: usize, seconds: f64) {
        let kind = &mut self.kinds[self.kind_of[trial]];
        *kind = Kind {
            unfinished: kind.unfinished - 1,
            finished: kind.finished + 1,
            seconds: kind.seconds + seconds,
        };
        self.latest = Some(seconds);
    }

    /// `None` while there is nothing to go by.
    pub fn time_left(&self, under_way: &[UnderWay]) -> Option<TimeLeft> {
        let mean = |kind: &Kind| (kind.finished > 0).then(|| kind.seconds / kind.finished as f64);
        let mut lengths: Vec<Option<f64>> = self.kinds.iter().map(mean).collect();
        let mut waiting: Vec<usize> = self.kinds.iter().map(|kind| kind.unfinished).collect();
        let (mut latest, mut total, mut longest) = (self.latest, 0.0, 0.0_f64);
        for &UnderWay { trial, seconds, share } in under_way {
            let kind = self.kind_of[trial];
            let own = (share >= TELLING_SHARE).then(|| seconds / share);
            // One that has outlasted its like, and cannot tell how far it is, leaves the end open.
            let length = match own.or(lengths[kind]) {
                Some(length) if length >= seconds || seconds < 1.0 => length,
                None if seconds < 1.0 => continue,
                _ => return None,
            };
            latest = own.or(latest);
            lengths[kind].get_or_insert(length);
            waiting[kind] -= 1;
            let rest = (length - seconds).max(0.0);
            (total, longest) = (total + rest, longest.max(rest));
        }
        let mut is_guess = false;
        for (length, count) in lengths.into_iter().zip(waiting).filter(|(_, count)| *count > 0) {
            is_guess |= length.is_none();
            total += length.or(latest)? * count as f64;
        }
        Some(TimeLeft { seconds: longest.max(total / under_way.len().max(1) as f64), is_guess })
    }
}
