//! What a sweep shows, in one sentence.

use edgelab_kit::math::sorting::Sorting;
use edgelab_sim::Estimate;
use edgelab_sim::experiment::Findings;

use crate::chart::Axis;
use crate::sweep::{compared_series, measured_axis, value_name};

/// One scheme at one point.
struct Entry {
    point: usize,
    scheme: usize,
    estimate: Estimate,
    /// By run.
    values: Vec<Option<f64>>,
}

impl Entry {
    /// By the 95% interval of their difference within each run. `None` if they share fewer than two runs.
    fn differs_from(&self, other: &Self) -> Option<bool> {
        let pairs = self.values.iter().zip(&other.values);
        let differences: Vec<f64> = pairs.filter_map(|(&own, &other)| Some(own? - other?)).collect();
        let difference = Estimate::of(&differences)?;
        Some(difference.mean.abs() > difference.ci95?)
    }
}

fn entries(findings: &Findings) -> Vec<Entry> {
    let experiment = findings.experiment();
    let (metric, baseline) =
        (experiment.metric(), experiment.presentation().difference.then(|| experiment.baseline()));
    let entry = |point, scheme| {
        let values = findings.values(point, scheme, metric, baseline).collect();
        Some(Entry { point, scheme, estimate: findings.estimate(point, scheme, metric, baseline)?, values })
    };
    let schemes = (0..experiment.scenario().schemes().len()).filter(|&scheme| Some(scheme) != baseline);
    let places =
        (0..experiment.points().len()).flat_map(|point| schemes.clone().map(move |scheme| (point, scheme)));
    places.filter_map(|(point, scheme)| entry(point, scheme)).collect()
}

/// Its figure and what it is, leaving out what it shares with `beside`.
fn describe(findings: &Findings, axis: &Axis, entry: &Entry, beside: Option<&Entry>) -> String {
    let experiment = findings.experiment();
    let mut words = axis.figure(entry.estimate.mean, entry.estimate.ci95);
    if beside.is_none_or(|beside| beside.scheme != entry.scheme) {
        words += &format!(" for {}", compared_series(experiment, entry.scheme).label);
    }
    let shared: Vec<usize> =
        beside.into_iter().flat_map(|beside| experiment.positions(beside.point)).collect();
    let settings = experiment.axes().iter().zip(experiment.positions(entry.point)).enumerate();
    let settings =
        settings.filter(|(index, (_, at))| shared.get(*index) != Some(at)).map(|(_, (axis, at))| {
            format!("{} {} {}", axis.param.label, value_name(axis, &axis.values[at]), axis.param.unit)
                .trim()
                .to_owned()
        });
    let settings: Vec<String> = settings.collect();
    if settings.is_empty() { words } else { format!("{words} at {}", settings.join(" and ")) }
}

/// Names the best scheme and point, and says whether the runs tell it apart from the rest. `None` until there
/// are two to compare.
pub fn sweep_reading(findings: &Findings) -> Option<String> {
    let experiment = findings.experiment();
    let is_cost = experiment.scenario().lab().metrics[experiment.metric()].is_cost;
    let (sign, extreme) = if is_cost { (1.0, "lowest") } else { (-1.0, "highest") };
    let mut entries = entries(findings);
    entries.order_by(|a, b| (sign * a.estimate.mean).total_cmp(&(sign * b.estimate.mean)));
    let [best, rest @ ..] = &entries[..] else { return None };
    let (next, axis) = (rest.first()?, measured_axis(experiment));
    let subject = format!("{}{}", axis.label, if findings.is_complete() { "" } else { " so far" });
    if rest.iter().all(|other| other.estimate.mean == best.estimate.mean) {
        return Some(format!("{subject} is {} throughout.", axis.figure(best.estimate.mean, None)));
    }
    let other = |entry| describe(findings, &axis, entry, Some(best));
    let close: Vec<&Entry> = rest.iter().filter(|other| best.differs_from(other) != Some(true)).collect();
    let verdict = match close[..] {
        [] => format!("clearly ahead of {}", other(next)),
        [first, ..] if best.differs_from(first).is_none() => {
            format!("but it takes more runs to tell that from {}", other(first))
        }
        [only] => format!("but that cannot be told apart from {}", other(only)),
        [first, ..] => {
            format!("but that cannot be told apart from {} others, such as {}", close.len(), other(first))
        }
    };
    Some(format!("{subject} is {extreme}, {}, {verdict}.", describe(findings, &axis, best, None)))
}

#[cfg(test)]
mod tests {
    use edgelab_sim::Scenario;
    use edgelab_sim::experiment::{Axis, Experiment, Presentation};

    use super::*;

    /// Of LRU at two Zipf exponents, from each one's value in the runs that are done, out of three.
    fn reading(metric: &str, runs: &[[f64; 2]]) -> String {
        let scenario =
            Scenario::preset("streaming-small").unwrap().with([("schemes", "lru"), ("runs", "3")]).unwrap();
        let (axis, metrics) =
            (Axis::parse(scenario.lab(), "zipf", "0.5,1").unwrap(), scenario.lab().metrics.len());
        let presentation = Presentation { metric: Some(metric.into()), ..Presentation::default() };
        let mut findings = Findings::new(
            Experiment::new(scenario, vec![axis], "0").unwrap().presented(presentation).unwrap(),
        );
        for (trial, &value) in runs.as_flattened().iter().enumerate() {
            assert!(findings.record(trial, vec![vec![Some(value); metrics]]));
        }
        sweep_reading(&findings).unwrap()
    }

    #[test]
    fn a_steady_lead_is_clear_though_the_intervals_overlap() {
        // Each mean has 4.303 × 0.1 / √3 = 0.248 either side, and the differences have 4.303 × 0.01 / √3 = 0.025.
        assert_eq!(
            reading("hit_ratio", &[[0.2, 0.29], [0.3, 0.4], [0.4, 0.51]]),
            "Hit ratio is highest, 40.0 ± 27.3% for LRU at Zipf exponent 1, clearly ahead of 30.0 ± 24.8% at Zipf exponent 0.5."
        );
    }

    #[test]
    fn a_lead_within_the_noise_a_single_run_and_a_tie_are_each_named() {
        assert!(
            reading("hit_ratio", &[[0.3, 0.4], [0.3, 0.25], [0.3, 0.35]])
                .contains("cannot be told apart from 30.0")
        );
        let single = reading("hit_ratio", &[[0.1, 0.9]]);
        assert!(
            single.starts_with("Hit ratio so far is highest, 90.0%") && single.contains("takes more runs"),
            "{single}"
        );
        assert_eq!(reading("hit_ratio", &[[0.5; 2]; 3]), "Hit ratio is 50.0% throughout.");
    }

    #[test]
    fn of_a_cost_the_lowest_is_named() {
        let text = reading("mean_delay", &[[1.0, 5.0]; 3]);
        assert!(text.contains("is lowest, 1.00 ± 0.00 for LRU at Zipf exponent 0.5"), "{text}");
    }
}
