//! One loaded scenario: its playback, the long work under way, and the pictures for the page.

use std::sync::Arc;

use edgelab_kit::contract::model::World;
use edgelab_kit::view::{Clock, Frame, Node, NodeId, NodeKind, Scene};
use edgelab_sim::live::{Filter, Playback, Record, Replication, Status};
use edgelab_sim::{Data, Error, Results, Scenario};
use edgelab_web::standing::Standing;
use edgelab_web::working::{Reporter, send};
use edgelab_web::{Figure, Look, MAX_PANES, Panels, Picture, Reply, ResultsReport};
use js_sys::Date;

const SLICE_MILLISECONDS: f64 = 60.0;
const PLAY_MILLISECONDS: f64 = 25.0;
/// Short, since play goes on meanwhile.
const SCOUT_MILLISECONDS: f64 = 6.0;
/// Scouting has this long for the whole run, and gives up when it falls behind that pace by the grace.
const SCOUTING_BUDGET_MILLISECONDS: f64 = 2000.0;
const SCOUTING_GRACE_MILLISECONDS: f64 = 100.0;
/// Text that changes faster cannot be read.
const PANEL_MILLISECONDS: f64 = 300.0;
const LOG_ENTRIES: usize = 40;

enum Job {
    Move(&'static str),
    Results(Box<Replication>),
}

pub struct Session {
    scenario: Scenario,
    data: Data,
    playback: Playback,
    clock: Clock,
    census: Vec<(NodeKind, u32)>,
    look: Look,
    /// How far play has come between two ticks.
    phase: f64,
    job: Option<(Job, Reporter)>,
    needs_picture: bool,
    last_panels: f64,
    /// By pane: the end of the list of nodes that the page has.
    sent_nodes: Vec<Vec<Node>>,
    /// The time spent on scouting, while that goes on.
    scouting: Option<f64>,
}

impl Session {
    pub fn new(scenario: Scenario, data: Data, world: Arc<dyn World>, scene: &Scene) -> Self {
        Self {
            playback: Playback::new(world, scenario.schemes()),
            scenario,
            data,
            clock: scene.clock,
            census: scene.census.clone(),
            look: Look::default(),
            phase: 0.0,
            job: None,
            needs_picture: true,
            last_panels: 0.0,
            sent_nodes: Vec::new(),
            scouting: Some(0.0),
        }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn world(&self) -> Arc<dyn World> {
        Arc::clone(self.playback.world())
    }

    pub fn look(&mut self, mut look: Look) {
        let exists = |node: &NodeId| node.is_in(&self.census);
        look.focus.selected = look.focus.selected.filter(exists);
        look.listed.retain(exists);
        self.playback.filter = Filter { hidden_kinds: look.hidden_kinds, node: look.focus.selected };
        (self.look, self.needs_picture) = (look, true);
    }

    /// Sets the playback a goal, which [`work`](Self::work) then reaches.
    pub fn go(&mut self, stage: &'static str, set_goal: impl FnOnce(&mut Playback)) {
        set_goal(&mut self.playback);
        (self.job, self.phase) = (Some((Job::Move(stage), Reporter::new(true))), self.resting_phase());
    }

    pub fn start_results(&mut self) {
        self.playback.cancel();
        let replication = Replication::new(&self.scenario, &self.data, &self.playback);
        self.job = Some((Job::Results(Box::new(replication)), Reporter::new(true)));
    }

    pub fn record(&self, record: Record) {
        let mut reporter = Reporter::new(false);
        let mut report = |done| reporter.report("Running from the start", done);
        send(&Reply::Recorded(record.take(
            &self.scenario,
            self.playback.world(),
            self.playback.filter,
            &mut report,
        )));
    }

    pub fn cancel(&mut self) {
        self.playback.cancel();
        (self.job, self.needs_picture) = (None, true);
    }

    pub fn show_phase(&mut self, phase: f64) {
        self.phase = phase;
        if self.job.is_none() {
            self.send_picture(false);
        }
    }

    fn resting_phase(&self) -> f64 {
        if self.clock.shows_ticks { 1.0 } else { 0.0 }
    }

    pub fn play(&mut self, time: f64, pause_on: Option<u8>) {
        if self.job.is_some() {
            return send(&Reply::Played { halt: false });
        }
        let ticks = self.phase + time * self.clock.ticks_per_unit;
        let target = self.playback.moment() + ticks as u64;
        self.playback.play(target, pause_on.map(|kind| Filter::only(kind, self.look.focus.selected)));
        let status = work_for(PLAY_MILLISECONDS, || self.playback.work());
        self.playback.cancel();
        let halt = self.playback.is_at_end() || matches!(status, Ok(Status::StoppedAtEvent) | Err(_));
        self.phase =
            if status == Ok(Status::Arrived) && !halt { ticks.fract() } else { self.resting_phase() };
        if let Err(error) = status {
            send(&Reply::Problem(error.to_string()));
        }
        self.send_picture(halt || Date::now() - self.last_panels > PANEL_MILLISECONDS);
        send(&Reply::Played { halt });
    }

    pub fn has_job(&self) -> bool {
        self.job.is_some()
    }

    /// Works one slice, and returns whether there is more.
    pub fn work(&mut self) -> bool {
        if let Some((mut job, mut reporter)) = self.job.take() {
            let (stage, status) = match &mut job {
                Job::Move(stage) => (*stage, work_for(SLICE_MILLISECONDS, || self.playback.work())),
                Job::Results(replication) => {
                    ("Computing the results", work_for(SLICE_MILLISECONDS, || replication.work()))
                }
            };
            match (status, job) {
                (Ok(Status::Working(done)), job) => {
                    reporter.report(stage, done);
                    self.job = Some((job, reporter));
                }
                (Ok(_), Job::Results(replication)) => send(&Reply::Results(report(&replication.results()))),
                (Ok(_), Job::Move(_)) => self.needs_picture = true,
                (Err(error), _) => {
                    send(&Reply::Problem(error.to_string()));
                    self.needs_picture = true;
                }
            }
        }
        if std::mem::take(&mut self.needs_picture) {
            self.send_picture(true);
        } else if self.job.is_none() {
            self.scouting = self.scouting.and_then(|spent| self.scout(spent));
        }
        self.job.is_some() || self.scouting.is_some()
    }

    /// Lays checkpoints ahead for one slice. Gives the time spent in all, unless it is done or too slow.
    fn scout(&mut self, spent: f64) -> Option<f64> {
        let start = Date::now();
        loop {
            let (covered, elapsed) = (self.playback.scout()?, Date::now() - start);
            if elapsed >= SCOUT_MILLISECONDS {
                let allowed = SCOUTING_GRACE_MILLISECONDS + covered * SCOUTING_BUDGET_MILLISECONDS;
                return Some(spent + elapsed).filter(|&spent| spent <= allowed);
            }
        }
    }

    fn send_picture(&mut self, with_panels: bool) {
        let (models, Look { focus, pane, listed, .. }) = (self.playback.models(), &self.look);
        let phase = if self.look.is_still { self.resting_phase() } else { self.phase };
        let states = |node| models.iter().take(MAX_PANES).map(|model| model.describe(node).summary).collect();
        let mut frames: Vec<Frame> =
            models.iter().take(MAX_PANES).map(|model| model.frame(phase, focus)).collect();
        let panels = with_panels.then(|| Panels {
            is_passing: matches!(self.job, Some((Job::Move(_), _))),
            measurements: models.iter().map(|model| model.measurements()).collect(),
            faults: models.iter().filter_map(|model| Some(model.fault()?.to_string())).collect(),
            charts: models.iter().map(|model| model.charts()).collect(),
            log: self.playback.log().take(LOG_ENTRIES).cloned().collect(),
            inspection: focus.selected.map(|node| models[(*pane).min(models.len() - 1)].describe(node)),
            listing: listed.iter().map(|&node| (node, states(node))).collect(),
        });
        let mut standing = Vec::new();
        if with_panels {
            // Whole frames also mend a picture that the page has cleared or changed on its own.
            self.last_panels = Date::now();
            self.sent_nodes = frames.iter().map(|frame| frame.nodes.clone()).collect();
        } else {
            let panes = frames.iter_mut().zip(&mut self.sent_nodes);
            standing.extend(panes.map(|(frame, sent)| Standing::take(&mut frame.nodes, sent)));
        }
        send(&Reply::Picture(Picture { moment: self.playback.moment(), frames }, standing, panels));
    }
}

fn work_for(milliseconds: f64, mut work: impl FnMut() -> Result<Status, Error>) -> Result<Status, Error> {
    let deadline = Date::now() + milliseconds;
    loop {
        match work()? {
            Status::Working(_) if Date::now() < deadline => {}
            status => return Ok(status),
        }
    }
}

fn report(results: &Results) -> ResultsReport {
    let scenario = results.scenario();
    let of_scheme = |scheme: &String| {
        let estimates = scenario.lab().metrics.iter().map(|metric| results.metric(scheme, metric.key));
        estimates
            .map(|estimate| estimate.map(|estimate| Figure { mean: estimate.mean, ci95: estimate.ci95 }))
            .collect()
    };
    ResultsReport {
        json: results.to_json(),
        csv: results.to_csv(),
        figures: scenario.schemes().iter().map(of_scheme).collect(),
    }
}
