//! Learns from stays as they end, and decides what to prefetch where. It never looks into a cache,
//! which is what lets a batch run replay the APs one by one.

use std::ops::Range;

use smallvec::SmallVec;

use super::config::Config;
use super::prediction::{Predictor, Situation, Stays, Tables};
use super::tally::PredictionScore;
use super::world::StreamingWorld;
use crate::cache::ItemId;

pub(super) const NEVER: u32 = u32::MAX;

/// What is expected of a stay, decided as it begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Forecast {
    /// The median of past stays.
    pub seconds: u32,
    /// Their lower quartile: the prefetch goes out this long after the arrival.
    pub prefetch_after: u32,
    pub samples: usize,
}

/// A message to one possible next AP.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Order {
    pub target: u16,
    pub probability: f64,
    /// Empty if the file ends before the mobile is expected there.
    pub chunks: Range<ItemId>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Plan {
    pub ap: u16,
    pub forecast: Forecast,
    pub orders: SmallVec<[Order; 4]>,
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
pub(super) struct Planner {
    pub tables: Tables,
    pub score: PredictionScore,
    /// The first second that the score counts.
    pub scored_from: u32,
    courses: Vec<Course>,
}

impl Planner {
    pub fn new(world: &StreamingWorld, predictor: Predictor) -> Self {
        let courses =
            (0..world.itineraries.len()).map(|mobile| Self::arriving(world, mobile as u16, 0)).collect();
        Self {
            tables: Tables::new(predictor, world.config.history),
            score: PredictionScore::default(),
            scored_from: 0,
            courses,
        }
    }

    fn arriving(world: &StreamingWorld, mobile: u16, stay: usize) -> Course {
        let due = world.itinerary(mobile).stays.get(stay).map_or(NEVER, |stay| stay.start);
        Course { stay, phase: Phase::Arriving, due }
    }

    /// The second of the mobile's next turn that has anything to do.
    pub fn due(&self, mobile: u16) -> u32 {
        self.courses[usize::from(mobile)].due
    }

    /// The forecast for the mobile's present stay.
    pub fn forecast(&self, mobile: u16) -> Option<Forecast> {
        match self.courses[usize::from(mobile)].phase {
            Phase::Arriving => None,
            Phase::Prefetching(forecast) => Some(forecast),
            Phase::Leaving(forecast) => forecast,
        }
    }

    /// Does all that is due for the mobile in this second. Turns must come in order of second, then mobile.
    pub fn turn(&mut self, world: &StreamingWorld, second: u32, mobile: u16) -> Option<Plan> {
        let itinerary = world.itinerary(mobile);
        let (mut course, mut plan) = (self.courses[usize::from(mobile)], None);
        while course.due == second {
            let stay = itinerary.stays[course.stay];
            let situation = Situation { mobile, ap: stay.ap, previous: itinerary.previous_ap(course.stay) };
            let leaving = |forecast| Course { phase: Phase::Leaving(forecast), due: stay.end, ..course };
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
                    plan = self.plan(world, situation, course.stay, forecast);
                    leaving(Some(forecast))
                }
                Phase::Leaving(forecast) => {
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

    fn plan(
        &mut self,
        world: &StreamingWorld,
        here: Situation,
        stay: usize,
        forecast: Forecast,
    ) -> Option<Plan> {
        let (config, itinerary) = (&world.config, world.itinerary(here.mobile));
        let now = itinerary.playhead(stay, forecast.prefetch_after, config);
        let first =
            u64::from(now.offset) + itinerary.request_due(stay, forecast.seconds, config) - now.request;
        let order = |(target, probability)| {
            let there = Situation { ap: target, previous: Some(here.ap), ..here };
            // A target that has seen no stay yet goes by this AP's forecast.
            let count = match self.tables.stays(there) {
                Some(stays) => config.pace.chunks_covering(stays.total_seconds(), stays.sorted().len()),
                None => config.pace.chunks_covering(forecast.seconds.into(), 1),
            };
            let offsets = padded_within_file(first, count, config);
            Order {
                target,
                probability,
                chunks: config.chunk(now.file, offsets.start)..config.chunk(now.file, offsets.end),
            }
        };
        let orders = self.tables.transitions(here)?.reaching(config.threshold).map(order).collect();
        let plan = Plan { ap: here.ap, forecast, orders };
        if itinerary.stays[stay].start + forecast.prefetch_after >= self.scored_from {
            self.score.add_plan(&plan);
        }
        Some(plan)
    }
}

impl From<&Stays> for Forecast {
    fn from(stays: &Stays) -> Self {
        Self {
            seconds: stays.median(),
            prefetch_after: stays.lower_quartile(),
            samples: stays.sorted().len(),
        }
    }
}

/// The next file is not known yet, so a range stops at the end of this one.
fn padded_within_file(first: u64, count: u64, config: &Config) -> Range<u32> {
    let padding = libm::round(config.padding * count as f64 / 2.0) as u64;
    let clip = |offset: u64| offset.min(config.file_chunks.into()) as u32;
    clip(first.saturating_sub(padding))..clip(first + count + padding)
}
