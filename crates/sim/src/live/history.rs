//! Checkpoints for rewinding, within a fixed amount of memory.

use edgelab_kit::contract::model::Model;

const INTERVALS: u64 = 64;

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
    interval: u64,
    budget: u64,
}

impl History {
    pub fn new(start: &Models, end: u64, budget: u64) -> Self {
        Self { checkpoints: vec![(0, copy(start))], interval: end.div_ceil(INTERVALS).max(1), budget }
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

    fn find(&self, moment: u64) -> &(u64, Models) {
        &self.checkpoints[self.checkpoints.partition_point(|(kept, _)| *kept <= moment) - 1]
    }

    /// The moment of the last checkpoint that is not after `moment`.
    pub fn latest_until(&self, moment: u64) -> u64 {
        self.find(moment).0
    }

    pub fn latest(&self) -> &(u64, Models) {
        self.find(u64::MAX)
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
}
