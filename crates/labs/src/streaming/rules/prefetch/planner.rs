//! EdgeBuffer's prefetcher: it learns from stays as they end, and decides what to prefetch where.

use std::ops::Range;

use smallvec::SmallVec;

use super::market::Market;
use super::prediction::{Predictor, Situation, Tables, Transitions};
use super::sight::Sight;
use super::stays::Stays;
use super::{Order, Plan, Prefetcher, Reason};
use crate::streaming::rules::config::Config;
use crate::streaming::rules::tally::PredictionScore;
use crate::streaming::rules::world::StreamingWorld;

type Situations = SmallVec<[Situation; 64]>;

/// What is expected of a stay, decided as it begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Forecast {
    /// The median of past stays.
    pub seconds: u32,
    /// Their lower quartile: the prefetch goes out this long after the arrival.
    pub prefetch_after: u32,
    pub samples: usize,
}

/// Which of the possible next APs prefetch.
#[derive(Clone)]
pub(crate) enum Targets {
    /// The likeliest, up to the threshold.
    Likeliest,
    All,
    /// Those where the probability covers the price of storage.
    Affordable(Market),
}

/// Which kind of [`Targets`] made a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Picked {
    Likeliest,
    All,
    Affordable,
}

#[derive(Clone, Copy)]
enum Phase {
    /// Offline until the stay begins, if there is one.
    Arriving,
    Prefetching(Forecast),
    Leaving(Option<Forecast>),
}

#[derive(Clone, Copy)]
struct Course {
    stay: usize,
    phase: Phase,
    due: u32,
}

#[derive(Clone)]
pub(crate) struct Planner {
    pub tables: Tables,
    pub score: PredictionScore,
    /// The first second that the score counts.
    scored_from: u32,
    targets: Targets,
    courses: Vec<Course>,
}

impl Planner {
    pub fn new(world: &StreamingWorld, predictor: Predictor, targets: Targets) -> Self {
        let courses =
            (0..world.itineraries.len()).map(|mobile| Self::arriving(world, mobile as u16, 0)).collect();
        Self {
            tables: Tables::new(predictor, world),
            score: PredictionScore::default(),
            scored_from: 0,
            targets,
            courses,
        }
    }

    fn arriving(world: &StreamingWorld, mobile: u16, stay: usize) -> Course {
        Course { stay, phase: Phase::Arriving, due: world.itinerary(mobile).start_of(stay) }
    }

    pub fn market(&self) -> Option<&Market> {
        if let Targets::Affordable(market) = &self.targets { Some(market) } else { None }
    }

    /// The forecast for the mobile's present stay.
    pub fn forecast(&self, mobile: u16) -> Option<Forecast> {
        match self.courses[usize::from(mobile)].phase {
            Phase::Arriving => None,
            Phase::Prefetching(forecast) => Some(forecast),
            Phase::Leaving(forecast) => forecast,
        }
    }

    fn follow(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let Sight { world, second, mobile, .. } = *sight;
        let itinerary = world.itinerary(mobile);
        let (mut course, mut plan) = (self.courses[usize::from(mobile)], None);
        while course.due == second {
            let stay = itinerary.stay(course.stay);
            let situation = Situation::of(mobile, itinerary, course.stay);
            let leaving = |forecast| Course { phase: Phase::Leaving(forecast), due: stay.end, ..course };
            self.score.arrivals +=
                u64::from(matches!(course.phase, Phase::Arriving) && second >= self.scored_from);
            course = match course.phase {
                Phase::Arriving => match self.tables.stays(situation).map(Forecast::from) {
                    // The stay's end is read only to skip a timer that would find the mobile gone.
                    Some(forecast) if forecast.prefetch_after < stay.seconds() => Course {
                        phase: Phase::Prefetching(forecast),
                        due: second + forecast.prefetch_after,
                        ..course
                    },
                    forecast => leaving(forecast),
                },
                Phase::Prefetching(forecast) => {
                    plan = self.plan(sight, situation, course.stay, forecast);
                    leaving(Some(forecast))
                }
                Phase::Leaving(forecast) => {
                    if let Targets::Affordable(market) = &mut self.targets {
                        market.release(mobile);
                    }
                    if let Some(next) = itinerary.next_ap(course.stay) {
                        let rank = self.tables.transitions(situation).map(|row| row.rank_of(next));
                        let stay_error = forecast.map(|expected| expected.seconds.abs_diff(stay.seconds()));
                        if second >= self.scored_from {
                            self.score.add_handoff(rank, stay_error);
                        }
                        self.tables.learn(situation, stay.seconds(), next);
                    }
                    Self::arriving(world, mobile, course.stay + 1)
                }
            };
        }
        self.courses[usize::from(mobile)] = course;
        plan
    }

    fn plan(&mut self, sight: &Sight<'_>, here: Situation, stay: usize, forecast: Forecast) -> Option<Plan> {
        let (world, config, itinerary) = (sight.world, &sight.world.config, sight.itinerary());
        let pacing = sight.pacing(stay);
        let now = itinerary.playhead(pacing.next, config);
        let first = u64::from(now.offset) + pacing.request_at(itinerary.stay(stay).start + forecast.seconds)
            - now.request;
        let order = |(target, probability)| {
            let there = Situation { ap: target, previous: Some(here.ap), ..here };
            // A target that has seen no stay yet goes by this AP's forecast.
            let count = match self.tables.stays(there) {
                Some(stays) => config.pace.chunks_covering(stays.total_seconds(), stays.count()),
                None => config.pace.chunks_covering(forecast.seconds.into(), 1),
            };
            let offsets = padded_within_file(first, count, config);
            let request = now.request - u64::from(now.offset) + u64::from(offsets.start);
            Order {
                request,
                due: pacing.due(request),
                lapses: u64::MAX,
                target,
                probability,
                chunks: config.chunk(now.file, offsets.start)..config.chunk(now.file, offsets.end),
            }
        };
        let row = self.tables.transitions(here)?;
        let orders = match &mut self.targets {
            Targets::Likeliest => row.reaching(config.threshold).map(order).collect(),
            Targets::All => row.probabilities().map(order).collect(),
            Targets::Affordable(market) => (row.probabilities().map(order))
                .filter(|order| market.accepts(here.mobile, order, world.buffer_capacity(order.target)))
                .collect(),
        };
        let picked = match self.targets {
            Targets::Likeliest => Picked::Likeliest,
            Targets::All => Picked::All,
            Targets::Affordable(_) => Picked::Affordable,
        };
        let plan = Plan { ap: here.ap, orders, reason: Reason::Forecast(forecast, picked) };
        if itinerary.stay(stay).start + forecast.prefetch_after >= self.scored_from {
            self.score.add_plan(&plan, forecast);
        }
        Some(plan)
    }

    /// Whether the next AP of this rank in a row would prefetch now.
    pub fn would_target(&self, row: &Transitions, rank: usize, config: &Config) -> bool {
        match &self.targets {
            Targets::Likeliest => rank < row.reaching(config.threshold).count(),
            Targets::All => true,
            Targets::Affordable(market) => (row.probabilities().nth(rank))
                .is_some_and(|(ap, probability)| probability >= market.stalls[usize::from(ap)].price),
        }
    }
}

impl Prefetcher for Planner {
    fn due(&self, mobile: u16) -> u32 {
        self.courses[usize::from(mobile)].due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        self.follow(sight)
    }

    fn expect(&self, world: &StreamingWorld, mobiles: &[u16]) {
        let (mut planning, mut learning) = (Situations::new(), Situations::new());
        for &mobile in mobiles {
            let Course { stay, phase, .. } = self.courses[usize::from(mobile)];
            let here = Situation::of(mobile, world.itinerary(mobile), stay);
            match phase {
                Phase::Arriving => {}
                Phase::Prefetching(_) => planning.push(here),
                Phase::Leaving(_) => learning.extend([here, Situation { previous: None, ..here }]),
            }
        }
        let file = |here: &Situation| {
            let (itinerary, stay) =
                (world.itinerary(here.mobile), self.courses[usize::from(here.mobile)].stay);
            itinerary.first_playhead(itinerary.span(stay), &world.config).file
        };
        std::hint::black_box(planning.iter().map(file).max());
        self.tables.fetch(&planning, &learning);
    }

    fn is_personal(&self) -> bool {
        self.tables.are_personal() && !matches!(self.targets, Targets::Affordable(_))
    }

    fn forget(&mut self, mobile: u16) {
        self.tables.forget(mobile);
    }

    fn next_aps(&self, world: &StreamingWorld, mobile: u16, stay: usize) -> Vec<(u16, f64)> {
        let row = self.tables.transitions(Situation::of(mobile, world.itinerary(mobile), stay));
        row.into_iter().flat_map(Transitions::probabilities).collect()
    }

    fn score_from(&mut self, second: u32) {
        self.scored_from = second;
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.tables.bytes()
    }
}

impl From<&Stays> for Forecast {
    fn from(stays: &Stays) -> Self {
        Self { seconds: stays.median(), prefetch_after: stays.lower_quartile(), samples: stays.count() }
    }
}

/// The next file is not known yet, so a range stops at the end of this one.
fn padded_within_file(first: u64, count: u64, config: &Config) -> Range<u32> {
    let padding =
        if config.padding == 0.0 { 0 } else { libm::round(config.padding * count as f64 / 2.0) as u64 };
    let clip = |offset: u64| offset.min(config.file_chunks.into()) as u32;
    clip(first.saturating_sub(padding))..clip(first + count + padding)
}
