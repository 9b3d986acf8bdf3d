//! The arena's charts: schemes ranked by one metric, and their hit ratios against their prefetch traffic.

use edgelab_kit::contract::model::Measurements;
use edgelab_sim::{Estimate, Scenario};

use crate::chart::{Axis, Chart, Mark, Series, Shape};
use crate::source::{Tally, source};
use crate::sweep::scheme_series;

const HITS: &str = "hit_ratio";
const TRAFFIC: &str = "prefetch_per_request";
/// It cannot be built, so it is no trade-off to choose.
const ORACLE: &str = "oracle";
const GREY: usize = 7;

/// Of the first, more is better; of the others, less.
pub const RANKED_METRICS: [&str; 7] =
    [HITS, "mean_delay", "p95_delay", "stall_time", TRAFFIC, "backhaul_per_request", "origin_per_request"];

/// What is known so far of a streaming scenario's schemes. A mark's id is its scheme's position.
#[derive(Clone)]
pub struct Standings {
    scenario: Scenario,
    /// By scheme, then by run.
    runs: Vec<Vec<Option<Measurements>>>,
}

impl Standings {
    pub fn new(scenario: Scenario) -> Self {
        Self { runs: vec![vec![None; scenario.runs() as usize]; scenario.schemes().len()], scenario }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn record(&mut self, run: usize, scheme: usize, measurements: Measurements) {
        self.runs[scheme][run] = Some(measurements);
    }

    pub fn is_complete(&self) -> bool {
        self.runs.iter().flatten().all(Option::is_some)
    }

    fn estimate(&self, scheme: usize, metric: &str) -> Option<Estimate> {
        let metric = self.scenario.lab().metrics.iter().position(|known| known.key == metric)?;
        Estimate::of(&self.runs[scheme].iter().flatten().filter_map(|run| run[metric]).collect::<Vec<_>>())
    }

    fn source(&self) -> String {
        let tally = Tally::of(self.runs.iter().map(|runs| (runs.iter().flatten().count(), runs.len())));
        source(&self.scenario, &[], tally, "")
    }

    fn axis(&self, metric: &str) -> Axis {
        let found = self.scenario.lab().metrics.iter().find(|known| known.key == metric);
        found.map(Axis::of_metric).unwrap_or_default()
    }

    /// Once the colours have run out, they come round again in another tint.
    fn series(&self, scheme: usize, mark: Mark) -> Series {
        let look = |key: &String| scheme_series(&self.scenario, key);
        let (schemes, series) = (self.scenario.schemes(), look(&self.scenario.schemes()[scheme]));
        let variant = schemes[..scheme].iter().filter(|key| look(key).colour == series.colour).count();
        Series { marks: vec![mark], variant, ..series }
    }

    /// The best comes first. Equals share a rank.
    pub fn ranking(&self, metric: &str) -> Chart {
        let cost = |estimate: &Estimate| if metric == HITS { -estimate.mean } else { estimate.mean };
        let mut ranked: Vec<(usize, Estimate)> = (0..self.runs.len())
            .filter_map(|scheme| Some((scheme, self.estimate(scheme, metric)?)))
            .collect();
        ranked.sort_by(|a, b| cost(&a.1).total_cmp(&cost(&b.1)));
        let row = |&(scheme, estimate): &(usize, Estimate)| {
            let series = self.series(scheme, Mark::of(0.0, estimate, scheme));
            let rank = ranked.partition_point(|other| cost(&other.1) < cost(&estimate)) + 1;
            Series { label: format!("{rank}. {}", series.label), ..series }
        };
        Chart {
            title: "Leaderboard".into(),
            shape: Shape::Rows,
            up: self.axis(metric),
            series_label: "Scheme".into(),
            series: ranked.iter().map(row).collect(),
            source: self.source(),
            ..Chart::default()
        }
    }

    /// A star marks each scheme that no other beats on one count without losing on the other.
    pub fn trade_offs(&self) -> Chart {
        let mark = |scheme| {
            Some(Mark::of(self.estimate(scheme, TRAFFIC)?.mean, self.estimate(scheme, HITS)?, scheme))
        };
        let marks: Vec<(usize, Mark)> =
            (0..self.runs.len()).filter_map(|scheme| Some((scheme, mark(scheme)?))).collect();
        let buildable = || marks.iter().filter(|(scheme, _)| self.scenario.schemes()[*scheme] != ORACLE);
        let beats = |a: &Mark, b: &Mark| a.x <= b.x && a.y >= b.y && (a.x < b.x || a.y > b.y);
        let mut best: Vec<_> =
            buildable().filter(|(_, mark)| !buildable().any(|other| beats(&other.1, mark))).collect();
        best.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
        let point = |&(scheme, mark): &(usize, Mark)| {
            let series = self.series(scheme, mark);
            let star = if best.iter().any(|best| best.0 == scheme) { "★ " } else { "" };
            Series { label: format!("{star}{}", series.label), ..series }
        };
        let corners = best.iter().map(|best| Mark { id: None, ..best.1 }).collect();
        let frontier = Series { colour: GREY, variant: 1, marks: corners, ..Series::default() };
        Chart {
            title: "Hit ratio against prefetch traffic".into(),
            shape: Shape::Frontier,
            across: self.axis(TRAFFIC),
            up: self.axis(HITS),
            series_label: "Scheme".into(),
            series: [frontier].into_iter().chain(marks.iter().map(point)).collect(),
            source: self.source(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Canvas;

    #[test]
    fn the_leaderboards_axis_ends_at_all_requests_however_wide_an_interval_or_narrow_the_screen() {
        let scenario =
            Scenario::preset("streaming").unwrap().with([("schemes", "lru"), ("runs", "2")]).unwrap();
        let mut standings = Standings::new(scenario.clone());
        for (run, hits) in [0.6, 0.95].into_iter().enumerate() {
            standings.record(run, 0, vec![Some(hits); scenario.lab().metrics.len()]);
        }
        for width in [180.0, 330.0, 900.0] {
            let svg = standings.ranking(HITS).to_svg(Canvas { width, themed: true, ..Canvas::PAPER });
            let texts =
                svg.split("%</text>").filter_map(|before| before.rsplit('>').next()?.parse::<f64>().ok());
            assert_eq!(texts.fold(0.0, f64::max), 100.0, "{svg}");
            assert!(!svg.contains(">−"), "{svg}");
        }
    }

    #[test]
    fn schemes_are_ranked_and_the_unbeaten_ones_are_starred() {
        let settings = [("composed", "a<b> = lfu"), ("schemes", "lru,a<b>,net-predict,priced,oracle")];
        let scenario = Scenario::preset("streaming").unwrap().with(settings).unwrap();
        let mut standings = Standings::new(scenario.clone());
        for (scheme, (hits, traffic)) in
            [(0.1, 0.0), (0.2, 0.0), (0.4, 1.1), (0.4, 1.0), (0.9, 0.9)].into_iter().enumerate()
        {
            assert!(!standings.is_complete());
            let value = |key| if key == HITS { hits } else { traffic };
            standings.record(
                0,
                scheme,
                scenario.lab().metrics.iter().map(|metric| Some(value(metric.key))).collect(),
            );
        }
        let labels = |chart: Chart| chart.series.into_iter().map(|series| series.label).collect::<Vec<_>>();
        assert_eq!(
            labels(standings.ranking(HITS)),
            ["1. Oracle", "2. Network prediction", "2. Priced", "4. a<b>", "5. LRU"]
        );
        assert_eq!(labels(standings.ranking(TRAFFIC))[..3], ["1. LRU", "1. a<b>", "3. Oracle"]);
        assert_eq!(
            labels(standings.trade_offs()),
            ["", "LRU", "★ a<b>", "Network prediction", "★ Priced", "Oracle"]
        );
        assert!(standings.trade_offs().to_svg(Canvas::PAPER).contains("a&lt;b&gt;"));
    }
}
