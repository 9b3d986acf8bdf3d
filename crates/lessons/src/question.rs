//! What the class is asked to predict, and how a run decides it.

use edgelab_sim::{Error, Scenario};

/// A figure that moves by less than this share of itself counts as about the same.
pub const SAME_WITHIN: f64 = 0.02;
const MAX_BOUNDS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub ask: String,
    pub metric: String,
    pub guess: Guess,
    /// Shown with the answer.
    pub explain: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Guess {
    /// Which scheme has the most of the metric.
    Highest,
    Lowest,
    /// Between which of these bounds one scheme's figure lies.
    Range {
        scheme: String,
        bounds: Vec<f64>,
    },
    /// Which way it moves when these settings change.
    Change {
        scheme: String,
        settings: Vec<(String, String)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    /// By its place in the scenario.
    Scheme(usize),
    /// From the first bound up to, but not including, the second.
    Between(Option<f64>, Option<f64>),
    Rises,
    Same,
    Falls,
}

impl Question {
    /// The scenario whose run gives the answer, in a scene that shows `shown`.
    pub fn answering(&self, shown: &Scenario) -> Result<Scenario, String> {
        let Guess::Change { settings, .. } = &self.guess else { return Ok(shown.clone()) };
        shown.with(settings.iter().map(|(key, value)| (&**key, &**value))).map_err(|error| error.to_string())
    }

    /// The place of its metric among the lab's.
    pub fn metric_in(&self, scenario: &Scenario) -> Option<usize> {
        scenario.lab().metrics.iter().position(|metric| metric.key == self.metric)
    }

    /// The place of the one scheme that it is about.
    pub fn scheme_in(&self, scenario: &Scenario) -> Option<usize> {
        let (Guess::Range { scheme, .. } | Guess::Change { scheme, .. }) = &self.guess else { return None };
        scenario.schemes().iter().position(|compared| compared == scheme)
    }

    pub fn check(&self, shown: &Scenario) -> Result<(), String> {
        if self.metric_in(shown).is_none() {
            return Err(Error::unknown(
                "metric",
                &self.metric,
                shown.lab().metrics.iter().map(|metric| metric.key),
            )
            .to_string());
        }
        match &self.guess {
            Guess::Highest | Guess::Lowest if shown.schemes().len() < 2 => {
                Err("a question about the best scheme needs two schemes or more.".into())
            }
            Guess::Range { scheme, .. } | Guess::Change { scheme, .. } if self.scheme_in(shown).is_none() => {
                Err(Error::unknown("scheme", scheme, shown.schemes().iter().map(String::as_str)).to_string())
            }
            Guess::Range { bounds, .. } if !are_bounds(bounds) => {
                Err(format!("`bounds` needs 1 to {MAX_BOUNDS} numbers, each above the last."))
            }
            Guess::Change { .. } => match self.answering(shown)? {
                changed if changed == *shown => Err("`change` must change a setting.".into()),
                changed if changed.schemes() != shown.schemes() => {
                    Err("`change` must keep the schemes.".into())
                }
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    pub fn choices(&self, shown: &Scenario) -> Vec<Choice> {
        match &self.guess {
            Guess::Highest | Guess::Lowest => (0..shown.schemes().len()).map(Choice::Scheme).collect(),
            Guess::Range { bounds, .. } => {
                let bounds = || bounds.iter().copied().map(Some);
                let (lows, highs) = ([None].into_iter().chain(bounds()), bounds().chain([None]));
                lows.zip(highs).map(|(low, high)| Choice::Between(low, high)).collect()
            }
            Guess::Change { .. } => vec![Choice::Rises, Choice::Same, Choice::Falls],
        }
    }

    /// The choices that the runs bear out: several in a tie, and none if the metric has no value.
    /// `before` and `after` hold each scheme's figure in the shown scenario and in the answering one.
    pub fn right_choices(
        &self,
        shown: &Scenario,
        before: &[Option<f64>],
        after: &[Option<f64>],
    ) -> Vec<Choice> {
        let own = |figures: &[Option<f64>]| *figures.get(self.scheme_in(shown)?)?;
        let best = after.iter().flatten().copied();
        let best = best.reduce(if self.guess == Guess::Lowest { f64::min } else { f64::max });
        let is_right = |choice: Choice| match choice {
            Choice::Scheme(scheme) => Some(after.get(scheme).copied()?? == best?),
            Choice::Between(low, high) => {
                let figure = own(after)?;
                Some(low.is_none_or(|low| low <= figure) && high.is_none_or(|high| figure < high))
            }
            direction => Some(direction == movement(own(before)?, own(after)?)),
        };
        self.choices(shown).into_iter().filter(|&choice| is_right(choice) == Some(true)).collect()
    }
}

fn are_bounds(bounds: &[f64]) -> bool {
    (1..=MAX_BOUNDS).contains(&bounds.len())
        && bounds.iter().all(|bound| bound.is_finite())
        && bounds.is_sorted_by(|a, b| a < b)
}

fn movement(before: f64, after: f64) -> Choice {
    match after - before {
        step if step.abs() <= SAME_WITHIN * before.abs() => Choice::Same,
        step if step > 0.0 => Choice::Rises,
        _ => Choice::Falls,
    }
}
