//! The arena's charts: schemes ranked by one metric, and what they achieve against the traffic that it takes.

use edgelab_kit::contract::model::Measurements;
use edgelab_kit::math::sorting::Sorting;
use edgelab_sim::{Estimate, Scenario};

use crate::chart::{Axis, Chart, Mark, Series, Shape};
use crate::source::{Tally, source};
use crate::sweep::series_naming_policy;

const HITS: &str = "hit_ratio";
const STALLS: &str = "stall_time";
const PREFETCHES: &str = "prefetch_per_request";
const TRAFFIC: &str = "backhaul_per_request";
/// It cannot be built, so it is no trade-off to choose.
const ORACLE: &str = "oracle";
const GREY: usize = 7;

pub const RANKED_METRICS: [&str; 10] = [
    STALLS,
    "stalls_per_hour",
    "never_stalled_ratio",
    "start_wait",
    HITS,
    "mean_delay",
    "p95_delay",
    PREFETCHES,
    TRAFFIC,
    "origin_per_request",
];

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

    /// What the schemes race for, and the traffic that it is set against. A paced player takes no notice of
    /// how fast its chunks come, so there it is the papers' pair.
    pub fn contest(&self) -> [&'static str; 2] {
        if self.scenario.get("player").as_deref() == Some("buffered") {
            [STALLS, TRAFFIC]
        } else {
            [HITS, PREFETCHES]
        }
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
        let look = |key: &String| series_naming_policy(&self.scenario, key);
        let (schemes, series) = (self.scenario.schemes(), look(&self.scenario.schemes()[scheme]));
        let variant = schemes[..scheme].iter().filter(|key| look(key).colour == series.colour).count();
        Series { marks: vec![mark], variant, ..series }
    }

    /// The lower, the better.
    fn cost(&self, metric: &str, value: f64) -> f64 {
        let is_cost = self.scenario.lab().metrics.iter().any(|it| it.key == metric && it.is_cost);
        if is_cost { value } else { -value }
    }

    /// The best comes first. Equals share a rank. Beside a stall time stands the backhaul traffic.
    pub fn ranking(&self, metric: &str) -> Chart {
        let cost = |estimate: &Estimate| self.cost(metric, estimate.mean);
        let mut ranked: Vec<(usize, Estimate)> = (0..self.runs.len())
            .filter_map(|scheme| Some((scheme, self.estimate(scheme, metric)?)))
            .collect();
        ranked.order_by(|a, b| cost(&a.1).total_cmp(&cost(&b.1)));
        let row = |&(scheme, estimate): &(usize, Estimate)| {
            let series = self.series(scheme, Mark::of(0.0, estimate, scheme));
            let rank = ranked.partition_point(|other| cost(&other.1) < cost(&estimate)) + 1;
            let traffic = self.estimate(scheme, TRAFFIC).filter(|_| metric == STALLS);
            let beside = traffic.map(|traffic| format!(" · traffic {:.2}", traffic.mean)).unwrap_or_default();
            Series { label: format!("{rank}. {}{beside}", series.label), ..series }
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
        let [goal, traffic] = self.contest();
        let mark = |scheme| {
            Some(Mark::of(self.estimate(scheme, traffic)?.mean, self.estimate(scheme, goal)?, scheme))
        };
        let marks: Vec<(usize, Mark)> =
            (0..self.runs.len()).filter_map(|scheme| Some((scheme, mark(scheme)?))).collect();
        let buildable = || marks.iter().filter(|(scheme, _)| self.scenario.schemes()[*scheme] != ORACLE);
        let beats = |a: &Mark, b: &Mark| {
            a.x <= b.x && self.cost(goal, a.y) <= self.cost(goal, b.y) && (a.x, a.y) != (b.x, b.y)
        };
        let mut best: Vec<_> =
            buildable().filter(|(_, mark)| !buildable().any(|other| beats(&other.1, mark))).collect();
        best.order_by(|a, b| a.1.x.total_cmp(&b.1.x));
        let point = |&(scheme, mark): &(usize, Mark)| {
            let series = self.series(scheme, mark);
            let star = if best.iter().any(|best| best.0 == scheme) { "★ " } else { "" };
            Series { label: format!("{star}{}", series.label), ..series }
        };
        let corners = best.iter().map(|best| Mark { id: None, ..best.1 }).collect();
        let frontier = Series { colour: GREY, variant: 1, marks: corners, ..Series::default() };
        let title = if goal == HITS {
            "Hit ratio against prefetch traffic"
        } else {
            "Stall time against backhaul traffic"
        };
        Chart {
            title: title.into(),
            shape: Shape::Frontier,
            across: self.axis(traffic),
            up: self.axis(goal),
            series_label: "Scheme".into(),
            series: [frontier].into_iter().chain(marks.iter().map(point)).collect(),
            source: self.source(),
            ..Chart::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Canvas;

    fn labels(chart: Chart) -> Vec<String> {
        chart.series.into_iter().map(|series| series.label).collect()
    }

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

    #[test]
    fn the_chosen_policy_is_named() {
        let scenario =
            Scenario::preset("streaming").unwrap().with([("schemes", "policy"), ("policy", "arc")]).unwrap();
        let mut standings = Standings::new(scenario.clone());
        standings.record(0, 0, vec![Some(0.5); scenario.lab().metrics.len()]);
        assert_eq!(labels(standings.ranking(HITS)), ["1. Chosen policy (ARC)"]);
    }

    #[test]
    fn buffered_players_race_for_the_least_stall_with_traffic_beside_it() {
        let settings = [("player", "buffered"), ("schemes", "lru,net-predict,priced")];
        let scenario = Scenario::preset("streaming").unwrap().with(settings).unwrap();
        let mut standings = Standings::new(scenario.clone());
        for (scheme, (stall, traffic)) in [(15.0, 1.0), (12.0, 1.5), (9.0, 1.25)].into_iter().enumerate() {
            let value = |key| Some(if key == STALLS { stall } else { traffic });
            standings.record(
                0,
                scheme,
                scenario.lab().metrics.iter().map(|metric| value(metric.key)).collect(),
            );
        }
        assert_eq!(
            labels(standings.ranking(standings.contest()[0])),
            ["1. Priced · traffic 1.25", "2. Network prediction · traffic 1.50", "3. LRU · traffic 1.00"]
        );
        assert_eq!(labels(standings.trade_offs()), ["", "★ LRU", "Network prediction", "★ Priced"]);
    }
}
