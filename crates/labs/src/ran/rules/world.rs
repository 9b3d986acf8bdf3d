//! The requests and the phones' moves, which every scheme meets alike.

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::{Settings, memory};
use edgelab_kit::data::{Data, RequestTrace};
use edgelab_kit::error::Result;
use edgelab_kit::math::random::{Random, Weighted};
use edgelab_kit::math::statistics::zipf_weights;
use edgelab_kit::rules::split::Split;

use super::config::{Config, EXAMPLE};
use super::timing::{MILLISECOND, Time, Timing};

/// The most splits that the latency curve is worked out for, besides η = 0.
const CURVE_STEPS: u32 = 200;

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub time: Time,
    pub content: ItemId,
    pub seat: u32,
}

/// The phones in two seats change places, so that every cell keeps its share of the requests.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub before_request: u32,
    pub seats: [u32; 2],
}

pub struct RanWorld {
    pub config: Config,
    pub seed: u64,
    pub requests: Vec<Request>,
    pub moves: Vec<Move>,
    /// The weight of the 0, 1, 2 … most popular contents together.
    cumulative: Vec<f64>,
    pub trace_name: Option<String>,
    /// On what of that trace is not used as it stands.
    pub trace_notes: Vec<String>,
}

impl RanWorld {
    pub fn build(settings: &Settings, seed: u64, data: &Data) -> Result<Self> {
        let trace = data.requests_for(settings)?;
        let config = Config::on(&settings.hiding_ranks(trace), trace)?;
        memory::check(
            24.0 * f64::from(config.requests) + 32.0 * f64::from(config.contents),
            "`requests` or `contents`",
        )?;
        Ok(match trace {
            Some((name, trace)) => {
                let trace_notes = trace
                    .unused_sizes_note()
                    .into_iter()
                    .chain(trace.dealing_note(config.stations))
                    .collect();
                Self {
                    trace_name: Some(name.to_owned()),
                    trace_notes,
                    ..Self::replaying(config, trace, seed)
                }
            }
            None => Self::new(config, seed),
        })
    }

    pub fn new(config: Config, seed: u64) -> Self {
        let weights: Vec<f64> = match config.zipf {
            Some(zipf) => zipf_weights(config.contents, zipf).collect(),
            None => EXAMPLE.map(f64::from).to_vec(),
        };
        let asked: Vec<_> = match config.zipf {
            Some(_) => random_requests(&config, Weighted::new(weights.iter().copied()), seed).collect(),
            None => example_requests(&config).collect(),
        };
        Self::asking(config, seed, weights.into_iter(), asked.into_iter())
    }

    /// The contents are ranked by their requests in the whole trace.
    fn replaying(config: Config, trace: &RequestTrace, seed: u64) -> Self {
        let (ranking, mut seats) = (trace.ranking(), Random::stream(seed, "seats", 0));
        let Config { stations, cell_phones, .. } = config;
        let asked = trace.objects.iter().enumerate().map(|(index, &object)| {
            let station = trace.ap_among(index, stations).unwrap_or_else(|| seats.below(stations));
            (ranking.ranks[object as usize], station * cell_phones + seats.below(cell_phones))
        });
        Self::asking(config, seed, ranking.objects.iter().map(|&(_, count)| count.into()), asked)
    }

    fn asking(
        config: Config,
        seed: u64,
        weights: impl Iterator<Item = f64>,
        asked: impl Iterator<Item = (ItemId, u32)>,
    ) -> Self {
        let mut cumulative = vec![0.0];
        weights.for_each(|weight| cumulative.push(cumulative[cumulative.len() - 1] + weight));
        let request = |((content, seat), time)| Request { time, content, seat };
        let requests = asked.zip(arrivals(config.timing, seed)).map(request).collect();
        Self {
            moves: moves(&config, seed),
            config,
            seed,
            requests,
            cumulative,
            trace_name: None,
            trace_notes: Vec::new(),
        }
    }

    /// Equation (3): the share of the requests that ask for the `count` most popular contents.
    pub fn top(&self, count: u32) -> f64 {
        let all = self.config.contents;
        self.cumulative[count.min(all) as usize] / self.cumulative[all as usize]
    }

    /// Equation (5) over η, at whole numbers of shared contents.
    pub fn latency_curve(&self) -> Vec<(f32, f32)> {
        let Config { stations, capacity, latencies, .. } = self.config;
        let steps = capacity.clamp(1, CURVE_STEPS);
        let point = |step| {
            let eta = f64::from(step) / f64::from(steps);
            (eta as f32, latencies.mean(Split::new(stations, capacity, eta), |count| self.top(count)) as f32)
        };
        (0..=steps).map(point).collect()
    }
}

fn random_requests(config: &Config, popularity: Weighted, seed: u64) -> impl Iterator<Item = (ItemId, u32)> {
    let [mut contents, mut seats] = ["requests", "seats"].map(|name| Random::stream(seed, name, 0));
    (0..config.requests).map(move |_| (popularity.draw(&mut contents), seats.below(config.phones())))
}

/// Content by content and station by station, so that what merges comes in a row.
fn example_requests(config: &Config) -> impl Iterator<Item = (ItemId, u32)> {
    let (stations, phones) = (config.stations, config.cell_phones);
    (0..).zip(EXAMPLE).flat_map(move |(content, count)| {
        (0..stations * count).map(move |nth| (content, nth / count * phones + nth % count % phones))
    })
}

fn arrivals(timing: Timing, seed: u64) -> impl Iterator<Item = Time> {
    let (mut random, mut now) = (Random::stream(seed, "arrivals", 0), 0);
    (0..).map(move |index| match timing {
        Timing::Windows { size, .. } => index + index / size,
        Timing::Timed { per_second, .. } => {
            let seconds = random.exponential(1.0) / per_second;
            now += libm::round(seconds * 1000.0 * MILLISECOND as f64) as Time;
            now
        }
    })
}

fn moves(config: &Config, seed: u64) -> Vec<Move> {
    if config.stations == 1 || config.move_chance == 0.0 {
        return Vec::new();
    }
    let mut random = Random::stream(seed, "moves", 0);
    let draw = |before_request| {
        (random.unit() < config.move_chance).then(|| {
            let cell = random.below(config.stations - 1);
            let seat = |cell| cell * config.cell_phones + random.below(config.cell_phones);
            Move { before_request, seats: [cell, cell + 1].map(seat) }
        })
    };
    (0..config.requests).filter_map(draw).collect()
}
