//! A chart as plain data.

use edgelab_kit::contract::lab::{Metric, Unit};
use edgelab_kit::contract::param::Param;
use edgelab_sim::Estimate;

use crate::scale::Scale;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    /// For screen readers and the file's title. A paper sets its own caption.
    pub title: String,
    pub shape: Shape,
    pub across: Axis,
    /// The measured values, also where the shape shows them by length or colour.
    pub up: Axis,
    /// What tells the series apart. A heat map writes it beside its rows.
    pub series_label: String,
    pub series: Vec<Series>,
    /// A paper's own values, drawn beside the measured ones.
    pub stated: Vec<Stated>,
    /// What it was measured on. A saved chart has it at its foot.
    pub source: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    /// With a symbol and an error bar at each mark.
    #[default]
    Lines,
    /// Lines alone, for many marks.
    Curves,
    /// A scatter plot.
    Points,
    /// In groups, one for each of the names across.
    Bars,
    /// Each mark stands at the middle of its bin, and the bins are equally wide.
    Histogram,
    /// The first series as a histogram, and the others as curves over it.
    Fitted,
    /// The first series as an unlabelled curve, and the others as points of one mark each.
    Frontier,
    /// One labelled row for each series, with its first mark as a bar: a leaderboard.
    Rows,
    /// One row for each series, and one column for each of the names across.
    HeatMap,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub label: String,
    /// Marks at or below 0 are left out.
    pub log: bool,
    /// Whether the values are fractions, to be shown as percentages.
    pub percent: bool,
    /// Whether they are differences, which can be below 0.
    pub signed: bool,
    /// If there are any, a mark's place is a position among them.
    pub names: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    pub label: String,
    /// Picks the colour and the symbol. A scheme has the same as on the map.
    pub colour: usize,
    /// Picks the dashes of a line and the tint of a bar. 0 is solid.
    pub variant: usize,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mark {
    pub x: f64,
    pub y: f64,
    /// The half-width of the interval around `y`.
    pub error: Option<f64>,
    /// What a click on it gives, as `data-mark`.
    pub id: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stated {
    /// A position among the chart's series.
    pub series: usize,
    pub x: f64,
    pub y: f64,
}

impl Mark {
    pub fn of(x: f64, estimate: Estimate, id: usize) -> Self {
        Self { x, y: estimate.mean, error: estimate.ci95, id: Some(id) }
    }
}

fn with_unit(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.to_owned() } else { format!("{label} ({unit})") }
}

impl Axis {
    pub fn titled(label: &str) -> Self {
        Self { label: label.to_owned(), ..Self::default() }
    }

    pub fn of_param(param: &Param) -> Self {
        Self::titled(&with_unit(param.label, param.unit))
    }

    pub fn of_metric(metric: &Metric) -> Self {
        let unit = if let Unit::Real(symbol) = metric.unit { symbol } else { "" };
        Self { percent: metric.unit == Unit::Share, ..Self::titled(&with_unit(metric.label, unit)) }
    }

    /// A measured value and its interval, to about three digits.
    pub fn figure(&self, value: f64, error: Option<f64>) -> String {
        let (factor, symbol) = if self.percent { (100.0, "%") } else { (1.0, "") };
        let size = value.abs() * factor;
        let decimals = match size {
            _ if self.percent && (size >= 1.0 || size == 0.0) => 1,
            _ if self.percent => 2,
            _ if size >= 1000.0 || (value.fract() == 0.0 && error.is_none()) => 0,
            100.0.. => 1,
            1.0.. => 2,
            _ => 3,
        };
        let error = error.map(|error| format!(" ± {:.decimals$}", error * factor)).unwrap_or_default();
        format!("{:.decimals$}{error}{symbol}", value * factor).replace('-', "−")
    }

    /// A place along it.
    pub(crate) fn place(&self, x: f64) -> String {
        match self.names.get(x as usize) {
            Some(name) => name.clone(),
            None if self.percent => self.figure(x, None),
            // Through f32, which drops the noise of sums such as 0.1 + 0.2.
            None if x.fract() != 0.0 => (x as f32).to_string(),
            None => x.to_string(),
        }
    }

    pub(crate) fn shows(&self, value: f64) -> bool {
        value.is_finite() && (!self.log || value > 0.0)
    }

    pub(crate) fn scale(&self, values: impl Iterator<Item = f64>, most_steps: f64) -> Scale {
        let widen = |ends: Option<(f64, f64)>, value: f64| {
            Some(ends.map_or((value, value), |(low, high)| (low.min(value), high.max(value))))
        };
        let (low, high) = values.filter(|&value| self.shows(value)).fold(None, widen).unwrap_or((1.0, 1.0));
        // With fewer, one step could be 200%.
        let most_steps = if self.percent { most_steps.max(2.0) } else { most_steps };
        if self.log { Scale::log(low, high, most_steps) } else { Scale::linear(low, high, most_steps) }
    }

    pub(crate) fn ticks(&self, scale: Scale) -> Vec<(f64, String)> {
        let (factor, symbol) = if self.percent { (100.0, "%") } else { (1.0, "") };
        scale.marks(factor).into_iter().map(|(share, label)| (share, label + symbol)).collect()
    }
}

impl Chart {
    /// Counts each series' samples into the same round bins.
    pub fn histogram(title: &str, across: Axis, counted: &str, series: Vec<(Series, Vec<f64>)>) -> Self {
        let most = series.iter().map(|(_, samples)| samples.len()).max().unwrap_or(0) * series.len();
        let across = Axis { log: false, ..across };
        let all = || series.iter().flat_map(|(_, samples)| samples).copied();
        let (low, high) = (all().fold(f64::INFINITY, f64::min), all().fold(f64::NEG_INFINITY, f64::max));
        let span = if high > low { high - low } else { (high.abs() / 10.0).clamp(0.01, 1e9) };
        let width = crate::round_down((span / (most as f64).sqrt().clamp(5.0, 20.0)).max(1e-12) * 1.5);
        let bin_of = |sample: f64| (sample / width + 1e-9).floor() as i64;
        let binned = |(look, samples): &(Series, Vec<f64>)| {
            let mark = |bin: i64| {
                let count = samples.iter().filter(|&&sample| bin_of(sample) == bin).count();
                Mark { x: (bin as f64 + 0.5) * width, y: count as f64, ..Mark::default() }
            };
            // At least two, so that their distance tells their width.
            let bins = (most > 0).then(|| bin_of(low)..=bin_of(high).max(bin_of(low) + 1));
            Series { marks: bins.into_iter().flatten().map(mark).collect(), ..look.clone() }
        };
        let (series, up) = (series.iter().map(binned).collect(), Axis::titled(counted));
        Self { title: title.to_owned(), shape: Shape::Histogram, across, up, series, ..Self::default() }
    }

    /// How one of the series is drawn.
    pub(crate) fn shape_of(&self, series: usize) -> Shape {
        match self.shape {
            Shape::Fitted if series == 0 => Shape::Histogram,
            Shape::Fitted => Shape::Curves,
            Shape::Frontier if series == 0 => Shape::Curves,
            Shape::Frontier => Shape::Points,
            shape => shape,
        }
    }

    pub(crate) fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.series.iter().flat_map(|series| &series.marks).filter(|mark| self.shows(mark))
    }

    pub(crate) fn shows(&self, mark: &Mark) -> bool {
        self.up.shows(mark.y) && (!self.across.names.is_empty() || self.across.shows(mark.x))
    }

    pub fn is_clickable(&self) -> bool {
        self.marks().any(|mark| mark.id.is_some())
    }

    /// How many marks a log axis cannot show.
    pub fn hidden_marks(&self) -> usize {
        self.series.iter().map(|series| series.marks.len()).sum::<usize>() - self.marks().count()
    }

    /// The values of a mark, in words.
    pub(crate) fn tip(&self, series: &Series, mark: &Mark) -> String {
        let place = format!("{} {}", self.across.label, self.across.place(mark.x));
        let parts = [&*series.label, if self.shape == Shape::Rows { "" } else { place.trim() }];
        let parts: Vec<&str> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        format!("{}: {}", parts.join(", "), self.up.figure(mark.y, mark.error))
    }
}
