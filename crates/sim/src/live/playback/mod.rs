//! The transport. A command sets a goal, and `work` moves toward it in short slices, so that the
//! caller can show progress and take a new command at any time.

mod shortcuts;

use std::sync::Arc;

use edgelab_kit::contract::model::{Batch, Model, SLICE_TICKS, World};
use edgelab_kit::error::{Error, Result};
use edgelab_kit::view::{Clock, Events};

use self::shortcuts::Leap;
use super::history::{History, Models, bytes};
use super::log::{Filter, Log, LogEntry};

/// After a jump, the log holds the events of this many ticks. Earlier ones are not even worded.
const LOGGED_TICKS: u64 = 2000;
const HISTORY_BYTES: u64 = 300_000_000;
/// A run with a larger state is not scouted, since its checkpoints would take memory that nobody asked for.
const MAX_SCOUTED_BYTES: u64 = 2_000_000;
/// With the world and the checkpoints, this keeps within the 4 GB that WebAssembly can address.
pub(super) const MAX_LIVE_BYTES: u64 = 1_600_000_000;

/// The largest state that a copy may trail. The two share the live room, and take more where a small world leaves it.
fn most_trailed_bytes() -> u64 {
    #[cfg(target_arch = "wasm32")]
    {
        const PAGE_BYTES: u64 = 65_536;
        if core::arch::wasm32::memory_size::<0>() as u64 * PAGE_BYTES > 2_800_000_000 {
            return MAX_LIVE_BYTES / 2;
        }
    }
    1_150_000_000
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    /// The share of the way that is done.
    Working(f64),
    Arrived,
    StoppedAtEvent,
}

enum Goal {
    Moment {
        from: u64,
        target: u64,
        stop_at: Option<Filter>,
    },
    /// The last event before `before`, looked for from `since`.
    EarlierEvent {
        since: u64,
        before: u64,
        found: Option<u64>,
    },
    /// The schemes run one after another, to the end or else to a leap's landing.
    Batches {
        done: Models,
        batch: Box<dyn Batch>,
        leap: Option<Leap>,
    },
}

pub struct Playback {
    world: Arc<dyn World>,
    schemes: Vec<String>,
    clock: Clock,
    models: Models,
    moment: u64,
    history: History,
    log: Log,
    goal: Option<Goal>,
    /// A copy that runs ahead, and its moment.
    scout: Option<(u64, Models)>,
    /// A leap to this moment has outgrown the memory.
    too_large_from: u64,
    pub filter: Filter,
}

impl Playback {
    pub fn new(world: Arc<dyn World>, schemes: &[String]) -> Self {
        let clock = world.clock();
        let models: Models = schemes.iter().map(|scheme| Arc::clone(&world).start(scheme)).collect();
        let history = History::new(&models, clock.end, HISTORY_BYTES);
        let (log, filter) = Default::default();
        let schemes = schemes.to_vec();
        Self {
            world,
            schemes,
            clock,
            models,
            moment: 0,
            history,
            log,
            goal: None,
            scout: None,
            too_large_from: u64::MAX,
            filter,
        }
    }

    pub fn world(&self) -> &Arc<dyn World> {
        &self.world
    }

    pub fn moment(&self) -> u64 {
        self.moment
    }

    pub fn is_at_end(&self) -> bool {
        self.moment == self.clock.end
    }

    /// One for each scheme, all at the present moment.
    pub fn models(&self) -> &[Box<dyn Model>] {
        &self.models
    }

    /// The events that pass the filter, newest first.
    pub fn log(&self) -> impl Iterator<Item = &LogEntry> {
        self.log.shown(self.filter)
    }

    /// Goes to any moment, earlier or later.
    pub fn seek(&mut self, target: u64) {
        let target = target.min(self.clock.end);
        let is_far = target > self.moment + SLICE_TICKS.max(self.clock.end / 8);
        self.history.head_for(target.saturating_sub(LOGGED_TICKS));
        if target == self.clock.end && is_far {
            return self.start_batches(None);
        }
        let logged = target.saturating_sub(LOGGED_TICKS);
        let checkpoint = self.history.latest_until(logged);
        let goes_on = (checkpoint..=target).contains(&self.moment).then_some(self.moment);
        self.approach(logged, goes_on, |from| Goal::Moment { from, target, stop_at: None });
    }

    /// Goes on to `target`, unless an event that passes `stop_at` comes first.
    pub fn play(&mut self, target: u64, stop_at: Option<Filter>) {
        let target = target.clamp(self.moment, self.clock.end);
        self.goal = Some(Goal::Moment { from: self.moment, target, stop_at });
    }

    /// Goes to the next event that the log shows.
    pub fn step(&mut self) {
        self.play(self.clock.end, Some(self.filter));
    }

    /// Goes to the last event before now that passes the filter, or else to the start.
    pub fn back(&mut self) {
        let logged = self.log().map(|entry| entry.moment).find(|&moment| moment < self.moment);
        match logged {
            Some(moment) => self.seek(moment),
            None => self.search_back(LOGGED_TICKS, self.moment),
        }
    }

    /// Each search replays the run, so each reaches much further back than the last.
    fn search_back(&mut self, searched: u64, before: u64) {
        let since = before.saturating_sub(searched * 32);
        self.history.head_for(since);
        self.approach(since, None, |_| Goal::EarlierEvent { since, before, found: None });
    }

    pub fn finish(&mut self) {
        self.seek(self.clock.end);
    }

    /// Stays at the present moment.
    pub fn cancel(&mut self) {
        self.goal = None;
    }

    fn restore(&mut self, checkpoint: u64) {
        // The present state may be large, so it goes before its replacement is made.
        self.models.clear();
        self.models = self.history.restore(checkpoint);
        if checkpoint > self.moment {
            self.log.clear();
        }
        self.log.forget_after(checkpoint);
        self.moment = checkpoint;
    }

    /// Runs a copy one slice ahead, and keeps its checkpoints, so that even a first seek is short. It
    /// changes nothing else. Gives the share of the run that is covered, or `None` when it has no more to do.
    pub fn scout(&mut self) -> Option<f64> {
        let (latest, kept) = self.history.latest();
        let ahead = self.scout.take().filter(|(moment, _)| moment >= latest);
        if bytes(ahead.as_ref().map_or(kept, |(_, models)| models)) > MAX_SCOUTED_BYTES {
            return None;
        }
        let (from, mut models) = ahead.unwrap_or_else(|| (*latest, self.history.restore(*latest)));
        let due = self.history.next_due(from);
        if due > self.clock.end {
            return None;
        }
        let moment = due.min(from + self.world.slice_ticks());
        models.iter_mut().for_each(|model| model.advance(moment, &mut Events::ignored()));
        self.history.offer(moment, &models);
        self.scout = Some((moment, models));
        Some(moment as f64 / self.clock.end as f64)
    }

    /// Works one slice toward the goal. After an error, the playback stays where it is and can go on.
    pub fn work(&mut self) -> Result<Status> {
        match self.goal.take() {
            None => Ok(Status::Arrived),
            Some(Goal::Batches { done, batch, leap }) => Ok(self.work_on_batch(done, batch, leap)),
            Some(Goal::EarlierEvent { since, before, found }) => {
                if self.moment + 1 < before {
                    let stopped = self.advance_slice(before - 1, since, Some(self.filter))?;
                    let found = if stopped { Some(self.moment) } else { found };
                    self.goal = Some(Goal::EarlierEvent { since, before, found });
                } else if found.is_some() || since == 0 {
                    self.seek(found.unwrap_or(0));
                } else {
                    self.search_back(before - since, before);
                }
                Ok(Status::Working(self.moment as f64 / before.max(1) as f64))
            }
            Some(goal @ Goal::Moment { from, target, stop_at }) => {
                let silent_until = if stop_at.is_some() { 0 } else { target.saturating_sub(LOGGED_TICKS) };
                if self.moment < target && self.advance_slice(target, silent_until, stop_at)? {
                    return Ok(Status::StoppedAtEvent);
                }
                if self.moment == target {
                    return Ok(Status::Arrived);
                }
                self.goal = Some(goal);
                Ok(Status::Working((self.moment - from) as f64 / (target - from) as f64))
            }
        }
    }

    /// Returns whether it stopped at an event.
    fn advance_slice(&mut self, target: u64, silent_until: u64, stop_at: Option<Filter>) -> Result<bool> {
        let size = bytes(&self.models);
        if size > MAX_LIVE_BYTES {
            return Err(Error::new(
                "the live map cannot hold this run's caches beyond here in a browser's memory. \
                 Finish still gives the whole results. To watch a later part, set `start_hour`.",
            ));
        }
        let slice_end =
            target.min(self.moment + self.world.slice_ticks()).min(self.history.next_due(self.moment));
        let mut stopped = false;
        if self.moment < silent_until {
            self.moment = slice_end.min(silent_until);
            self.models.iter_mut().for_each(|model| model.advance(self.moment, &mut Events::ignored()));
            self.log.clear();
        } else {
            let mut events = Events::listening(self.filter.node);
            while self.moment < slice_end && !stopped {
                self.moment += 1;
                for (scheme, model) in self.models.iter_mut().enumerate() {
                    model.advance(self.moment, &mut events);
                    for event in events.drain() {
                        stopped |= stop_at.is_some_and(|filter| filter.shows(&event));
                        self.log.add(self.moment, scheme, event);
                    }
                }
            }
        }
        self.history.offer(self.moment, &self.models);
        let is_near =
            stop_at.is_some() || target - self.moment <= self.history.lag() + self.world.slice_ticks();
        self.history.trail(self.moment, &self.models, is_near, size <= most_trailed_bytes());
        Ok(stopped)
    }
}
