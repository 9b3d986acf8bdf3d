//! A scenario's full results, computed in short slices beside the run that is being watched.

use std::sync::Arc;

use edgelab_kit::contract::model::{Batch, Measurements, World};
use edgelab_kit::data::Data;
use edgelab_kit::error::Result;

use super::playback::{Playback, Status};
use crate::results::{Results, collect_results};
use crate::runner::build_world;
use crate::scenario::Scenario;

pub struct Replication {
    scenario: Scenario,
    data: Data,
    world: Arc<dyn World>,
    /// By run, then by scheme. The last run is the one under way, in `world`.
    runs: Vec<Vec<Measurements>>,
    batch: Option<Box<dyn Batch>>,
}

impl Replication {
    /// `watched` is the scenario's first run. Its world is reused, and so are its metrics if it has ended.
    pub fn new(scenario: &Scenario, data: &Data, watched: &Playback) -> Self {
        let ended = watched.models().iter().filter(|_| watched.is_at_end());
        Self {
            scenario: scenario.clone(),
            data: data.clone(),
            world: Arc::clone(watched.world()),
            runs: vec![ended.map(|model| model.measurements()).collect()],
            batch: None,
        }
    }

    /// Works one slice.
    pub fn work(&mut self) -> Result<Status> {
        let (schemes, runs) = (self.scenario.schemes(), self.scenario.runs() as usize);
        let run = self.runs.len() - 1;
        let mut share = 0.0;
        if let Some(scheme) = schemes.get(self.runs[run].len()) {
            let mut batch = self.batch.take().unwrap_or_else(|| Arc::clone(&self.world).batch(scheme, false));
            match batch.work() {
                Some(done) => (share, self.batch) = (done, Some(batch)),
                None => self.runs[run].push(batch.finish().measurements()),
            }
        } else if run + 1 < runs {
            self.world = build_world(&self.scenario, run as u32 + 1, &self.data, &mut |_, _| ())?;
            self.runs.push(Vec::new());
        } else {
            return Ok(Status::Arrived);
        }
        let done = run * schemes.len() + self.runs[run].len();
        Ok(Status::Working((done as f64 + share) / (runs * schemes.len()) as f64))
    }

    /// To be called once [`work`](Self::work) has arrived.
    pub fn results(&self) -> Results {
        collect_results(&self.scenario, &self.runs)
    }
}
