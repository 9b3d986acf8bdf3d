//! The quickest way to a moment: from the present, from a checkpoint, or by running each scheme as a batch.

use std::sync::Arc;

use edgelab_kit::contract::model::Batch;

use super::{Goal, HISTORY_BYTES, MAX_LIVE_BYTES, Playback, Status};
use crate::live::history::{Models, bytes};

/// A leap covers about this many ticks in the time of one that is stepped.
const LEAP_SPEED: u64 = 4;
const LEAST_LEAP_TICKS: u64 = 500_000;
/// A shorter run is always stepped, since that lays the checkpoints that its Back relies on.
const LONG_RUN_TICKS: u64 = 4_000_000;

/// A batch that stops short of the end, in a state that can be stepped on.
pub(super) struct Leap {
    landing: u64,
    /// The bytes that the schemes still to land may take.
    room: u64,
    then: Box<Goal>,
}

impl Playback {
    /// Sets a goal that needs the events from `moment` on, given the moment that it starts from. That is the present
    /// if it `goes_on`, or else the last checkpoint, unless a leap is quicker than either.
    pub(super) fn approach(&mut self, moment: u64, goes_on: Option<u64>, goal: impl FnOnce(u64) -> Goal) {
        let from = goes_on.unwrap_or_else(|| self.history.latest_until(moment));
        if let Some(landing) = self.landing_before(moment, from) {
            return self.start_batches(Some(Leap {
                landing,
                room: MAX_LIVE_BYTES,
                then: Box::new(goal(landing)),
            }));
        }
        if goes_on.is_none() {
            self.restore(from);
        }
        self.goal = Some(goal(from));
    }

    /// Where a leap should land, if it beats stepping `from` there. It leaves room for the trailing copy to begin.
    fn landing_before(&self, moment: u64, from: u64) -> Option<u64> {
        let unit = (self.clock.ticks_per_unit as u64).max(1);
        let landing = moment.checked_sub(self.history.lag() + self.world.slice_ticks())? / unit * unit;
        let is_quicker = landing.checked_sub(from)? > landing / LEAP_SPEED && landing > LEAST_LEAP_TICKS;
        let can_leap = |scheme: &String| Arc::clone(&self.world).leap(scheme, landing).is_some();
        let is_wanted = is_quicker && self.clock.end > LONG_RUN_TICKS && landing < self.too_large_from;
        (is_wanted && self.schemes.iter().all(can_leap)).then_some(landing)
    }

    pub(super) fn start_batches(&mut self, leap: Option<Leap>) {
        self.history.head_for(0);
        if bytes(&self.models) > HISTORY_BYTES {
            self.restore(0);
        }
        self.goal = Some(Goal::Batches { done: Vec::new(), batch: self.batch(0, leap.as_ref()), leap });
    }

    fn batch(&self, scheme: usize, leap: Option<&Leap>) -> Box<dyn Batch> {
        let (world, key) = (Arc::clone(&self.world), &self.schemes[scheme]);
        if let Some(leap) = leap {
            return world.leap(key, leap.landing).expect("every scheme was asked before the leap");
        }
        let (mut batch, (moment, models)) = (world.batch(key, true), self.history.latest());
        batch.skip_to(*moment, &*models[scheme]);
        batch
    }

    pub(super) fn work_on_batch(
        &mut self,
        mut done: Models,
        mut batch: Box<dyn Batch>,
        mut leap: Option<Leap>,
    ) -> Status {
        let share = batch.work();
        if let Some(leap) = leap.take_if(|leap| batch.live_bytes() > leap.room) {
            drop((done, batch));
            self.step_instead_of(leap);
            return Status::Working(0.0);
        }
        if share.is_none() {
            let model = batch.finish();
            leap.iter_mut().for_each(|leap| leap.room = leap.room.saturating_sub(model.bytes()));
            done.push(model);
            if done.len() == self.schemes.len() {
                (self.models, self.moment) =
                    (done, leap.as_ref().map_or(self.clock.end, |leap| leap.landing));
                self.log.clear();
                self.goal = leap.map(|leap| *leap.then);
                return if self.goal.is_some() { Status::Working(1.0) } else { Status::Arrived };
            }
            batch = self.batch(done.len(), leap.as_ref());
        }
        let share = (done.len() as f64 + share.unwrap_or(0.0)) / self.schemes.len() as f64;
        self.goal = Some(Goal::Batches { done, batch, leap });
        Status::Working(share)
    }

    /// For a leap that outgrows the memory. Stepping gets as far as the memory allows, and then says so.
    fn step_instead_of(&mut self, Leap { landing, then, .. }: Leap) {
        self.too_large_from = landing;
        let checkpoint = self.history.latest_until(landing);
        if !(checkpoint..=landing).contains(&self.moment) {
            self.restore(checkpoint);
        }
        self.goal = Some(match *then {
            Goal::Moment { target, stop_at, .. } => Goal::Moment { from: self.moment, target, stop_at },
            other => other,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runner::build_world;
    use crate::{Data, Scenario};

    #[test]
    fn a_leap_that_outgrows_its_room_is_stepped_and_not_tried_again() {
        let settings = [("mobility", "manhattan"), ("mobiles", "120"), ("hours", "10"), ("air_mbps", "0.5")];
        let scenario = Scenario::preset("streaming-small").unwrap().with(settings).unwrap();
        let world = build_world(&scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
        let target = world.clock().end / 4;
        let seek_with = |room| {
            let mut playback = Playback::new(Arc::clone(&world), scenario.schemes());
            playback.seek(target);
            let Some(Goal::Batches { leap: Some(leap), .. }) = &mut playback.goal else { panic!("no leap") };
            leap.room = room;
            while playback.work().unwrap() != Status::Arrived {}
            let measurements: Vec<_> = playback.models.iter().map(|model| model.measurements()).collect();
            ((playback.moment, measurements), playback.landing_before(3 * target, 0).is_some())
        };
        let (roomy, tight) = (seek_with(MAX_LIVE_BYTES), seek_with(10_000));
        assert_eq!((roomy.0.0, roomy.1, tight.1), (target, true, false));
        assert_eq!(roomy.0, tight.0);
    }
}
