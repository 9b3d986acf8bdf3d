//! A paper's claim beside what is measured, and the verdict that follows.

use edgelab_sim::Estimate;

use super::cases::Cases;
use super::term::Term;
use super::{Bound, Claim, Expression, Figure};
use crate::chart::Axis;

/// One share for all claims, so that none can be tuned to pass.
const TOLERANCE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Reproduced,
    SameRanking,
    NotReproduced,
}

impl Verdict {
    pub const ALL: [Self; 3] = [Self::Reproduced, Self::SameRanking, Self::NotReproduced];

    pub fn label(self) -> &'static str {
        match self {
            Self::Reproduced => "reproduced",
            Self::SameRanking => "same ranking",
            Self::NotReproduced => "not reproduced",
        }
    }

    /// How verdicts are reached, in words.
    pub fn rule() -> String {
        format!(
            "Reproduced: within {}% of the paper's value, or on the side of it that the paper claims. Same ranking: \
             the paper's order holds, but its value does not, or it states none. ± is the 95% interval.",
            TOLERANCE * 100.0
        )
    }

    fn of(stated: Option<(f64, Option<Bound>)>, measured: Option<f64>, ranking: &[Option<f64>]) -> Self {
        let agrees = stated.zip(measured).is_some_and(|((paper, bound), measured)| match bound {
            Some(Bound::Over) => measured > paper,
            Some(Bound::Under) => measured < paper,
            None => (measured - paper).abs() <= TOLERANCE * paper.abs(),
        });
        let falls = |pair: &[Option<f64>]| pair[1].is_some() && pair[0] > pair[1];
        if agrees {
            Self::Reproduced
        } else if ranking.len() > 1 && ranking.windows(2).all(falls) {
            Self::SameRanking
        } else {
            Self::NotReproduced
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub claim: &'static str,
    /// The paper's value, if its text states one, and that in words.
    pub stated: Option<f64>,
    pub stated_text: String,
    pub measured: Option<Estimate>,
    /// For a ranking alone, the values in the paper's order.
    pub measured_text: String,
    /// `None` until all its runs are done.
    pub verdict: Option<Verdict>,
    /// Empty where there is nothing to explain.
    pub reason: &'static str,
}

pub(super) struct ClaimPlan {
    claim: &'static Claim,
    reason: &'static str,
    value: Option<Term>,
    ranking: Vec<Term>,
}

impl ClaimPlan {
    pub fn new(
        figure: &'static Figure,
        claim: &'static Claim,
        settings: &str,
        cases: &mut Cases,
    ) -> Result<Self, String> {
        let settings = format!("{settings} {}", claim.settings);
        let mut term = |expression: &'static Expression| Term::new(expression, &settings, cases);
        Ok(Self {
            claim,
            reason: claim.reason.as_ref().unwrap_or(&figure.reason),
            value: claim.value.as_ref().map(&mut term).transpose()?,
            ranking: claim
                .ranking
                .as_ref()
                .unwrap_or(&figure.ranking)
                .iter()
                .map(term)
                .collect::<Result<_, _>>()?,
        })
    }

    pub fn finding(&self, cases: &Cases) -> Finding {
        let Claim { says, paper, bound, unit, .. } = self.claim;
        let style = Axis { percent: unit == "%", ..Axis::default() };
        let with_unit =
            |text: String| if style.percent { text } else { format!("{text} {unit}").trim_end().to_owned() };
        let measured = self.value.as_ref().and_then(|term| term.estimate(cases));
        let ranking: Vec<_> = self.ranking.iter().map(|term| Some(term.estimate(cases)?.mean)).collect();
        let is_done = self
            .value
            .iter()
            .chain(&self.ranking)
            .flat_map(Term::probes)
            .all(|probe| cases.is_complete(probe));
        let stated = paper.map(|paper| (paper, *bound));
        let verdict = is_done.then(|| Verdict::of(stated, measured.map(|measured| measured.mean), &ranking));

        let stated_text = stated.map_or("in this order".to_owned(), |(paper, bound)| {
            let number =
                if style.percent { format!("{}%", (paper * 100.0) as f32) } else { paper.to_string() };
            let bound = bound.map_or("", |bound| if bound == Bound::Over { "over " } else { "under " });
            with_unit(format!("{bound}{number}"))
        });
        let figures = match self.value {
            Some(_) => measured.map(|measured| style.figure(measured.mean, measured.ci95)),
            None => ranking
                .iter()
                .map(|&mean| Some(style.figure(mean?, None)))
                .collect::<Option<Vec<_>>>()
                .map(|all| all.join(", ")),
        };
        let as_claimed = if paper.is_some() { Verdict::Reproduced } else { Verdict::SameRanking };
        Finding {
            claim: says,
            stated: *paper,
            stated_text,
            measured,
            measured_text: figures.map_or("–".to_owned(), with_unit),
            verdict,
            reason: if verdict.is_some_and(|verdict| verdict != as_claimed) { self.reason } else { "" },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::{NotReproduced, Reproduced, SameRanking};
    use super::*;

    #[test]
    fn verdicts_follow_from_the_values() {
        let (falling, level) = ([Some(3.0), Some(2.0), Some(1.0)], [Some(2.0), Some(2.0)]);
        let near = Some((0.5, None));
        assert_eq!(Verdict::of(near, Some(0.524), &level), Reproduced);
        assert_eq!(Verdict::of(near, Some(0.526), &falling), SameRanking);
        assert_eq!(Verdict::of(near, Some(0.474), &level), NotReproduced);
        assert_eq!(Verdict::of(near, None, &[]), NotReproduced);
        assert_eq!(Verdict::of(Some((0.8, Some(Bound::Over))), Some(0.79), &[]), NotReproduced);
        assert_eq!(Verdict::of(Some((0.1, Some(Bound::Under))), Some(0.01), &[]), Reproduced);
        assert_eq!(Verdict::of(None, None, &falling), SameRanking);
        assert_eq!(Verdict::of(None, None, &[Some(1.0), None]), NotReproduced);
    }
}
