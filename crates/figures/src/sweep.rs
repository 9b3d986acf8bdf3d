//! The chart of a sweep.

use edgelab_kit::cache::Policy;
use edgelab_kit::contract::param::{Kind, Value};
use edgelab_kit::math::sorting::Sorting;
use edgelab_sim::Scenario;
use edgelab_sim::experiment::{ChartKind, Experiment, Findings};

use crate::chart::{Axis, Chart, Mark, Series, Shape};
use crate::source::{Tally, source};

/// A scheme's label and colour.
pub(crate) fn scheme_series(scenario: &Scenario, key: &str) -> Series {
    let found = scenario.offered().into_iter().find(|scheme| scheme.key == key);
    let (label, colour) = found.map_or((key, 0), |scheme| (scheme.label, scheme.colour));
    Series { label: label.to_owned(), colour, ..Series::default() }
}

/// The same, but the scheme `policy` also names its policy.
pub(crate) fn series_naming_policy(scenario: &Scenario, key: &str) -> Series {
    let mut series = scheme_series(scenario, key);
    if let Some(policy) = scenario.get("policy").filter(|_| key == "policy") {
        series.label += &format!(" ({})", Policy::find(&policy).map_or(&*policy, |known| known.info.label));
    }
    series
}

/// Of the experiment's scheme at this position. A policy is not named where it is varied.
pub(crate) fn compared_series(experiment: &Experiment, scheme: usize) -> Series {
    let scenario = experiment.scenario();
    let is_varied = experiment.axes().iter().any(|axis| axis.param.key == "policy");
    let series = if is_varied { scheme_series } else { series_naming_policy };
    series(scenario, &scenario.schemes()[scheme])
}

pub(crate) fn value_name(axis: &edgelab_sim::experiment::Axis, value: &Value) -> String {
    let text = value.to_string();
    let choices = if let Kind::Choice(choices) = axis.param.kind { choices } else { &[] };
    choices.iter().find(|choice| choice.0 == text).map_or(text, |choice| choice.1.to_owned())
}

/// The bottom axis, and the place of each value on it.
pub(crate) fn across(axis: &edgelab_sim::experiment::Axis, by_name: bool, log: bool) -> (Axis, Vec<f64>) {
    match axis.numbers().filter(|_| !by_name) {
        Some(numbers) => (Axis { log, ..Axis::of_param(axis.param) }, numbers),
        None => {
            let names = axis.values.iter().map(|value| value_name(axis, value)).collect();
            (
                Axis { names, ..Axis::of_param(axis.param) },
                (0..axis.values.len()).map(|at| at as f64).collect(),
            )
        }
    }
}

/// A dashed line for each scheme that has a closed form of the charted metric, at the points where it has.
fn closed_forms(findings: &Findings, places: &[f64]) -> Vec<Series> {
    let (scenario, metric) = (findings.experiment().scenario(), findings.experiment().metric());
    let metrics = scenario.lab().metrics;
    let form = metrics.iter().position(|form| form.closed_form_of == Some(metrics[metric].key));
    let line = |scheme: usize| {
        let mark = |(point, &x): (usize, &f64)| {
            Some(Mark { x, y: findings.estimate(point, scheme, form?, None)?.mean, ..Mark::default() })
        };
        let (mut marks, look) = (
            places.iter().enumerate().filter_map(mark).collect::<Vec<_>>(),
            compared_series(findings.experiment(), scheme),
        );
        marks.order_by(|a, b| a.x.total_cmp(&b.x));
        (!marks.is_empty()).then(|| Series {
            label: format!("{}, in theory", look.label),
            variant: 1,
            marks,
            ..look
        })
    };
    (0..scenario.schemes().len()).filter_map(line).collect()
}

/// The metric that is shown, or its difference from the baseline's.
pub(crate) fn measured_axis(experiment: &Experiment) -> Axis {
    let (scenario, presentation) = (experiment.scenario(), experiment.presentation());
    let metric = Axis::of_metric(&scenario.lab().metrics[experiment.metric()]);
    let mut axis = Axis { log: presentation.log_y, signed: presentation.difference, ..metric };
    if presentation.difference {
        axis.label += &format!(", minus {}", compared_series(experiment, experiment.baseline()).label);
    }
    axis
}

fn tally(findings: &Findings) -> Tally {
    let experiment = findings.experiment();
    let wanted = experiment.scenario().runs() as usize;
    let mut done = vec![wanted; experiment.points().len()];
    findings.missing().for_each(|trial| done[experiment.point_of(trial)] -= 1);
    Tally::of(done.into_iter().map(|done| (done, wanted)))
}

fn warm_up(experiment: &Experiment) -> String {
    match experiment.warm_up() {
        0.0 => "No warm-up is left out.".to_owned(),
        share => format!("The first {}% of each run is left out.", (share * 100.0) as f32),
    }
}

/// How many runs are behind the chart, and what its intervals are.
pub fn sweep_caption(findings: &Findings) -> String {
    format!("{} {}", tally(findings).caption(), warm_up(findings.experiment()))
}

/// Draws what is done so far, as the experiment's presentation asks. A mark's id is its point's number
/// times the number of schemes, plus its scheme's position.
pub fn sweep_chart(findings: &Findings) -> Chart {
    let experiment = findings.experiment();
    let varied: Vec<&str> = experiment.axes().iter().map(|axis| axis.param.key).collect();
    Chart {
        source: source(experiment.scenario(), &varied, tally(findings), &warm_up(experiment)),
        ..draw(findings)
    }
}

fn draw(findings: &Findings) -> Chart {
    let experiment = findings.experiment();
    let (scenario, presentation, axes) =
        (experiment.scenario(), experiment.presentation(), experiment.axes());
    let (metric, baseline) = (experiment.metric(), presentation.difference.then(|| experiment.baseline()));
    let look = |scheme: usize| compared_series(experiment, scheme);
    let schemes: Vec<usize> =
        (0..scenario.schemes().len()).filter(|&scheme| Some(scheme) != baseline).collect();
    let up = measured_axis(experiment);
    let kind = experiment.chart_kind();
    let mark = |x: f64, point: usize, scheme: usize| {
        let id = point * scenario.schemes().len() + scheme;
        Some(Mark::of(x, findings.estimate(point, scheme, metric, baseline)?, id))
    };

    if kind == ChartKind::Histogram {
        let pooled = |&scheme: &usize| {
            let points = 0..experiment.points().len();
            (
                look(scheme),
                points.flat_map(|point| findings.samples(point, scheme, metric, baseline)).collect(),
            )
        };
        let counted = if axes.is_empty() { "Runs" } else { "Runs, at all points" };
        let mut chart =
            Chart::histogram(&up.label.clone(), up, counted, schemes.iter().map(pooled).collect());
        chart.up.log = presentation.log_y;
        return chart;
    }
    let chart = Chart { title: up.label.clone(), up, series_label: "Scheme".into(), ..Chart::default() };
    let Some(first) = axes.first() else {
        let row =
            |&scheme: &usize| Series { marks: mark(0.0, 0, scheme).into_iter().collect(), ..look(scheme) };
        return Chart { shape: Shape::Rows, series: schemes.iter().map(row).collect(), ..chart };
    };
    let (across, places) = across(first, kind != ChartKind::Lines, presentation.log_x);
    let variants = axes.get(1).map_or(1, |second| second.values.len());
    let line = |scheme: usize, variant: usize| {
        let marks = places.iter().enumerate().filter_map(|(at, &x)| mark(x, at * variants + variant, scheme));
        let mut series = Series { marks: marks.collect(), variant, ..look(scheme) };
        series.marks.order_by(|a, b| a.x.total_cmp(&b.x));
        if let Some(second) = axes.get(1) {
            let name = value_name(second, &second.values[variant]);
            let value = format!("{} {name} {}", second.param.label, second.param.unit).trim().to_owned();
            match (schemes.len(), kind) {
                (1, ChartKind::HeatMap) => series.label = name,
                (1, _) => (series.label, series.colour, series.variant) = (value, variant, variant / 9),
                _ => series.label += &format!(", {value}"),
            }
        }
        series
    };
    let series = schemes.iter().flat_map(|&scheme| (0..variants).map(move |variant| (scheme, variant)));
    let mut series: Vec<Series> = series.map(|(scheme, variant)| line(scheme, variant)).collect();
    if kind == ChartKind::Lines && axes.len() == 1 && baseline.is_none() {
        series.extend(closed_forms(findings, &places));
    }
    let shape = match kind {
        ChartKind::Bars => Shape::Bars,
        ChartKind::HeatMap => Shape::HeatMap,
        _ => Shape::Lines,
    };
    let mut chart =
        Chart { title: format!("{} by {}", chart.title, across.label), shape, across, series, ..chart };
    if let ([only], Some(second)) = (&schemes[..], axes.get(1)) {
        chart.series_label = Axis::of_param(second.param).label;
        chart.up.label = format!("{}: {}", look(*only).label, chart.up.label);
    }
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chosen_policy_is_named_unless_it_is_varied() {
        let labels = |key, values| {
            let settings = [("schemes", "lru,policy"), ("policy", "s3fifo")];
            let scenario = Scenario::preset("streaming-small").unwrap().with(settings).unwrap();
            let axis = edgelab_sim::experiment::Axis::parse(scenario.lab(), key, values).unwrap();
            let chart = sweep_chart(&Findings::new(Experiment::new(scenario, vec![axis], "0").unwrap()));
            chart.series.into_iter().map(|series| series.label).collect::<Vec<_>>()
        };
        assert_eq!(labels("zipf", "0.5,1"), ["LRU", "Chosen policy (S3-FIFO)"]);
        assert_eq!(labels("policy", "fifo,arc"), ["LRU", "Chosen policy"]);
    }
}
