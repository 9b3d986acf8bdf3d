//! Checkpoints for rewinding, within a fixed amount of memory.

use edgelab_kit::contract::model::Model;
use edgelab_kit::view::Events;

const INTERVALS: u64 = 64;
/// The trailing copy lags by the first interval divided by this.
const LAGS_AN_INTERVAL: u64 = 16;

pub(super) type Models = Vec<Box<dyn Model>>;

pub(super) fn bytes(models: &Models) -> u64 {
    models.iter().map(|model| model.bytes()).sum()
}

fn copy(models: &Models) -> Models {
    models.iter().map(|model| model.checkpoint()).collect()
}

pub(super) struct History {
    /// In time order. The first is moment 0, and always stays.
    checkpoints: Vec<(u64, Models)>,
    first_interval: u64,
    interval: u64,
    budget: u64,
    /// A copy a little behind the present, where the checkpoints have grown too far apart for a quick Back.
    trailing: Option<(u64, Models)>,
}

impl History {
    pub fn new(start: &Models, end: u64, budget: u64) -> Self {
        let (checkpoints, interval) = (vec![(0, copy(start))], end.div_ceil(INTERVALS).max(1));
        Self { checkpoints, first_interval: interval, interval, budget, trailing: None }
    }

    /// The next moment after this one at which to call [`offer`](Self::offer).
    pub fn next_due(&self, moment: u64) -> u64 {
        (moment / self.interval + 1) * self.interval
    }

    /// Keeps a copy if one is due. To make room, every second checkpoint goes and the interval doubles.
    pub fn offer(&mut self, moment: u64, models: &Models) {
        if !moment.is_multiple_of(self.interval) || self.latest().0 >= moment {
            return;
        }
        let Some(room) = self.budget.checked_sub(bytes(models)) else { return };
        while self.checkpoints.len() > 1 && self.bytes() > room {
            self.interval *= 2;
            self.checkpoints.retain(|(kept, _)| kept % self.interval == 0);
        }
        self.checkpoints.push((moment, copy(models)));
    }

    fn bytes(&self) -> u64 {
        self.checkpoints.iter().skip(1).map(|(_, models)| bytes(models)).sum()
    }

    pub fn lag(&self) -> u64 {
        self.first_interval / LAGS_AN_INTERVAL
    }

    /// Brings the trailing copy along, or makes it if it `may_begin`. It costs as much as the run itself.
    pub fn trail(&mut self, moment: u64, models: &Models, may_begin: bool, has_room: bool) {
        let wanted = moment.saturating_sub(self.lag());
        if moment - self.kept_until(moment).0 <= self.first_interval || !has_room {
            self.trailing = None;
        } else if let Some((behind, copy)) = &mut self.trailing {
            *behind = wanted.max(*behind);
            copy.iter_mut().for_each(|model| model.advance(*behind, &mut Events::ignored()));
        } else if may_begin {
            self.trailing = Some((moment, copy(models)));
        }
    }

    /// Drops the trailing copy, unless it is shortly before this moment.
    pub fn head_for(&mut self, moment: u64) {
        self.trailing.take_if(|(behind, _)| !(*behind..*behind + self.first_interval).contains(&moment));
    }

    fn kept_until(&self, moment: u64) -> &(u64, Models) {
        &self.checkpoints[self.checkpoints.partition_point(|(kept, _)| *kept <= moment) - 1]
    }

    fn find(&self, moment: u64) -> &(u64, Models) {
        let kept = self.kept_until(moment);
        self.trailing.as_ref().filter(|(behind, _)| (kept.0..=moment).contains(behind)).unwrap_or(kept)
    }

    /// The moment of the last checkpoint that is not after `moment`.
    pub fn latest_until(&self, moment: u64) -> u64 {
        self.find(moment).0
    }

    pub fn latest(&self) -> &(u64, Models) {
        self.kept_until(u64::MAX)
    }

    pub fn restore(&self, moment: u64) -> Models {
        copy(&self.find(moment).1)
    }
}

#[cfg(test)]
mod tests {
    use edgelab_kit::view::Events;

    use super::*;
    use crate::runner::build_world;
    use crate::{Data, Scenario};

    #[test]
    fn checkpoints_thin_out_to_stay_within_the_budget() {
        let scenario = Scenario::preset("streaming-small").unwrap();
        let world = build_world(&scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
        let (end, budget) = (world.scene().clock.end, 2_000_000);
        let mut models = vec![world.start("net-predict")];
        let mut history = History::new(&models, end, budget);
        let mut moment = 0;
        while moment < end {
            moment = history.next_due(moment).min(end);
            models[0].advance(moment, &mut Events::ignored());
            history.offer(moment, &models);
            assert!(history.bytes() <= budget);
        }
        assert!((3..32).contains(&history.checkpoints.len()), "{}", history.checkpoints.len());
        assert!(history.latest_until(end) > end / 2);
    }

    #[test]
    fn without_room_for_checkpoints_a_copy_trails_the_run_and_goes_on_as_the_run_did() {
        let scenario = Scenario::preset("streaming-small").unwrap();
        let world = build_world(&scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
        let (end, mut models) = (world.clock().end, vec![world.start("net-predict")]);
        let mut history = History::new(&models, end, 0);
        for moment in (1..=50).map(|step| step * end / 100) {
            models[0].advance(moment, &mut Events::ignored());
            history.offer(moment, &models);
            history.trail(moment, &models, true, true);
        }
        let behind = history.latest_until(end / 2);
        assert_eq!(behind, end / 2 - history.lag());
        let mut restored = history.restore(behind);
        restored[0].advance(end / 2, &mut Events::ignored());
        assert_eq!(restored[0].measurements(), models[0].measurements());

        history.head_for(end / 4);
        assert_eq!(history.latest_until(end / 2), 0);
        history.trail(end / 2, &models, true, false);
        assert_eq!(history.latest_until(end / 2), 0);
    }
}
