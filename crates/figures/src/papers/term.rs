//! An expression with its scenarios worked out, ready to be evaluated.

use edgelab_kit::contract::lab::Lab;
use edgelab_sim::Estimate;
use edgelab_sim::experiment::Axis;

use super::Expression;
use super::cases::{Cases, Probe};

pub(super) enum Term {
    Metric(Probe),
    Read(Probe, &'static str, f64),
    Pair(fn(f64, f64) -> f64, Box<[Term; 2]>),
    /// The option with the highest mean: its value, or else its place.
    Highest {
        options: Vec<(f64, Term)>,
        gives_place: bool,
    },
}

/// Reads `key=values`.
pub(super) fn axis(lab: &Lab, text: &str) -> Result<Axis, String> {
    let (key, values) = text.split_once('=').ok_or_else(|| format!("`{text}` is not key=values."))?;
    Axis::parse(lab, key, values).map_err(|error| error.to_string())
}

impl Term {
    pub fn new(expression: &'static Expression, settings: &str, cases: &mut Cases) -> Result<Self, String> {
        let mut pair = |combine, [a, b]: &'static [Expression; 2]| {
            Ok(Self::Pair(
                combine,
                Box::new([Self::new(a, settings, cases)?, Self::new(b, settings, cases)?]),
            ))
        };
        match expression {
            Expression::Ratio(both) => pair(|a, b| a / b, both),
            Expression::Minus(both) => pair(|a, b| a - b, both),
            Expression::Gain(both) => pair(|a, b| a / b - 1.0, both),
            Expression::Saving(both) => pair(|a, b| 1.0 - a / b, both),
            Expression::Metric(words) => {
                Ok(Self::Metric(cases.probe(&format!("{settings} {words}"), false)?))
            }
            Expression::Read(words, title, x) => {
                Ok(Self::Read(cases.probe(&format!("{settings} {words}"), true)?, title, *x))
            }
            Expression::Max(inner, over) | Expression::Best(inner, over) => {
                let axis = axis(cases.lab(), over)?;
                let option =
                    |x: f64| Ok((x, Self::new(inner, &format!("{settings} {}={x}", axis.param.key), cases)?));
                let places = axis.numbers().ok_or_else(|| format!("`{over}` is not all numbers."))?;
                let options = places.into_iter().map(option).collect::<Result<_, String>>()?;
                Ok(Self::Highest { options, gives_place: matches!(expression, Expression::Best(..)) })
            }
        }
    }

    pub fn probes(&self) -> Vec<Probe> {
        match self {
            Self::Metric(probe) | Self::Read(probe, ..) => vec![*probe],
            Self::Pair(_, both) => both.iter().flat_map(Self::probes).collect(),
            Self::Highest { options, .. } => options.iter().flat_map(|option| option.1.probes()).collect(),
        }
    }

    /// Over the runs that are done. It is worked out within each run, so that its interval is a paired one.
    pub fn estimate(&self, cases: &Cases) -> Option<Estimate> {
        let runs = if matches!(self, Self::Highest { gives_place: true, .. }) {
            1
        } else {
            cases.runs(self.probes()[0])
        };
        let samples = (0..runs).filter_map(|run| self.in_run(cases, run)).filter(|value| value.is_finite());
        Estimate::of(&samples.collect::<Vec<_>>())
    }

    fn in_run(&self, cases: &Cases, run: usize) -> Option<f64> {
        match self {
            Self::Metric(probe) => cases.value(*probe, run),
            Self::Pair(combine, both) => {
                Some(combine(both[0].in_run(cases, run)?, both[1].in_run(cases, run)?))
            }
            Self::Read(probe, title, x) => {
                let (_, points) = *cases.chart(*probe, run, title)?.content.lines().first()?;
                points.iter().rfind(|point| f64::from(point.0) <= *x).map(|point| point.1.into())
            }
            Self::Highest { options, gives_place } => {
                let means =
                    options.iter().filter_map(|option| Some((option.1.estimate(cases)?.mean, option)));
                // Of equal ones, the first.
                let (_, (place, term)) = means.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
                if *gives_place { Some(*place) } else { term.in_run(cases, run) }
            }
        }
    }
}
