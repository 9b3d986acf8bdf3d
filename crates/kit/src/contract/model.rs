//! What a lab implements, so that stepping, rewinding, comparing and exporting work for it.

use std::sync::Arc;

use crate::contract::Settings;
use crate::error::{Error, Result};
use crate::view::{Chart, Clock, Events, Focus, Frame, Inspection, NodeId, Scene};

/// The ticks between two chances to report progress or give up. They should take a few milliseconds.
pub const SLICE_TICKS: u64 = 8192;

/// One value for each of the lab's metrics, in their order; `None` where it does not apply.
pub type Measurements = Vec<Option<f64>>;

/// All that the compared schemes share.
pub trait World: Send + Sync {
    fn clock(&self) -> Clock;

    fn scene(&self) -> Scene;

    /// What a reader of the results should know about this world.
    fn notes(&self) -> Vec<String>;

    /// Fewer than usual where ticks are slow.
    fn slice_ticks(&self) -> u64 {
        SLICE_TICKS
    }

    /// A scheme at moment 0.
    fn start(self: Arc<Self>, scheme: &str) -> Box<dyn Model>;

    /// A whole run by the fastest exact route. Unless `viewable`, only the metrics of its model will be read.
    fn batch(self: Arc<Self>, scheme: &str, _viewable: bool) -> Box<dyn Batch> {
        stepwise(&*Arc::clone(&self), self.start(scheme))
    }

    /// A whole run whose metrics leave out the ticks before `warm_up`, which is a whole number of the
    /// clock's units. `None` if the model cannot.
    fn batch_after(self: Arc<Self>, scheme: &str, warm_up: u64) -> Option<Box<dyn Batch>> {
        let mut model = Arc::clone(&self).start(scheme);
        model.restart_metrics().then(|| Box::new(Stepwise::new(&*self, model, warm_up)) as _)
    }

    /// A run from the start to `landing`, which is a whole number of the clock's units. Its model is the one that
    /// stepping there would give. `None` if the scheme has no route that is much faster than stepping.
    fn leap(self: Arc<Self>, _scheme: &str, _landing: u64) -> Option<Box<dyn Batch>> {
        None
    }

    /// This world under a scenario that differs from its own only in parameters marked as tuning.
    /// `None` has it built anew.
    fn retuned(&self, _settings: &Settings) -> Option<Arc<dyn World>> {
        None
    }
}

/// One scheme at work. Its state at a moment does not depend on how the run was cut into calls.
pub trait Model {
    /// Does the ticks up to `moment`, which is neither in the past nor after the end.
    fn advance(&mut self, moment: u64, events: &mut Events);

    /// How an own scheme has failed by now. The model can still go on, but measures nothing.
    fn fault(&self) -> Option<&Error> {
        None
    }

    fn measurements(&self) -> Measurements;

    /// Forgets what the metrics have counted, and nothing that a scheme acts on. Returns whether it can.
    fn restart_metrics(&mut self) -> bool {
        false
    }

    fn charts(&self) -> Vec<Chart>;

    /// Further charts, for a paper's figures. They are asked for only at the end of a run.
    fn studies(&self) -> Vec<Chart> {
        Vec::new()
    }

    /// The picture at a `phase` from 0 to 1: see [`Clock::shows_ticks`](crate::view::Clock::shows_ticks).
    fn frame(&self, phase: f64, focus: &Focus) -> Frame;

    /// `node` is one that the scene counts.
    fn describe(&self, node: NodeId) -> Inspection;

    fn checkpoint(&self) -> Box<dyn Model>;

    /// Roughly the memory that a checkpoint takes.
    fn bytes(&self) -> u64;
}

/// A run to the end in short slices, between which the caller may report progress or give up.
pub trait Batch {
    /// Works one slice. Gives the share done so far, or `None` once finished.
    fn work(&mut self) -> Option<f64>;

    /// Offers a batch that has not begun its own scheme at a later moment. One that only steps goes on from there.
    fn skip_to(&mut self, _moment: u64, _model: &dyn Model) {}

    /// As [`Model::fault`].
    fn fault(&self) -> Option<&Error> {
        None
    }

    /// For a [leap](World::leap), the part of its model's [`bytes`](Model::bytes) that it has made so far.
    fn live_bytes(&self) -> u64 {
        0
    }

    /// The model at its last moment.
    fn finish(self: Box<Self>) -> Box<dyn Model>;
}

/// The batch of a lab that has no faster route than its ticks.
struct Stepwise {
    model: Box<dyn Model>,
    moment: u64,
    warm_up: u64,
    end: u64,
    slice: u64,
}

/// `model` is at moment 0.
pub fn stepwise(world: &(impl World + ?Sized), model: Box<dyn Model>) -> Box<dyn Batch> {
    Box::new(Stepwise::new(world, model, 0))
}

impl Stepwise {
    fn new(world: &(impl World + ?Sized), model: Box<dyn Model>, warm_up: u64) -> Self {
        Self { model, moment: 0, warm_up, end: world.clock().end, slice: world.slice_ticks() }
    }
}

impl Batch for Stepwise {
    fn work(&mut self) -> Option<f64> {
        let stop = if self.moment < self.warm_up { self.warm_up } else { self.end };
        self.moment = stop.min(self.moment + self.slice);
        self.model.advance(self.moment, &mut Events::ignored());
        if self.moment == self.warm_up {
            self.model.restart_metrics();
        }
        (self.moment < self.end).then(|| self.moment as f64 / self.end as f64)
    }

    fn skip_to(&mut self, moment: u64, model: &dyn Model) {
        if moment > 0 {
            (self.moment, self.model) = (moment, model.checkpoint());
        }
    }

    fn finish(self: Box<Self>) -> Box<dyn Model> {
        self.model
    }
}

/// Works a batch to its end, unless an own scheme fails. `progress` hears the share that is done.
pub fn complete(mut batch: Box<dyn Batch>, progress: &mut dyn FnMut(f64)) -> Result<Box<dyn Model>> {
    loop {
        let share = batch.work();
        match (batch.fault(), share) {
            (Some(fault), _) => return Err(fault.clone()),
            (None, Some(done)) => progress(done),
            (None, None) => return Ok(batch.finish()),
        }
    }
}

/// `progress` hears the share that is done.
pub fn measure(world: &Arc<dyn World>, scheme: &str, progress: &mut dyn FnMut(f64)) -> Result<Measurements> {
    Ok(complete(Arc::clone(world).batch(scheme, false), progress)?.measurements())
}
