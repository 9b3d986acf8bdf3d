//! Turns commands into work: it loads scenarios and data, and hands the rest to the session.

use std::sync::Arc;

use edgelab_kit::contract::model::World;
use edgelab_sim::experiment::{Outcome, Trial, Workbench};
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Error, Scenario};
use edgelab_web::working::{Reporter, send};
use edgelab_web::{Command, Look, PickedFile, Reply};

use crate::session::Session;
use crate::supply::supply;
use crate::{answer, read_scenario, trial};

#[derive(Default)]
pub struct Engine {
    /// What the scenario uses. The page keeps all data sets, which can be read again.
    data: Data,
    session: Option<Session>,
    look: Look,
    workbench: Workbench,
}

fn refusal(error: Error) -> Reply {
    Reply::Refused { key: error.key().map(str::to_owned), message: error.to_string() }
}

impl Engine {
    pub fn obey(&mut self, command: Command) {
        match (command, &mut self.session) {
            (Command::Load { scenario, start, files }, _) => {
                if let Err(refusal) = self.load(scenario, start, &files) {
                    send(&refusal);
                }
            }
            (Command::Try { scenario, run, warm_up, charted, files }, _) => {
                let trial = |scenario| Trial { scenario: Arc::new(scenario), run, warm_up, charted };
                let trial = read_scenario(&scenario).map(trial).map_err(|error| error.to_string());
                send(&Reply::Tried(trial.and_then(|trial| self.try_out(&trial, &files))));
            }
            (Command::Ask { question, scenario, files }, _) => {
                let scenario = read_scenario(&scenario).map_err(|error| error.to_string());
                let supplied = scenario.and_then(|it| supply(&mut self.data, &it, &files).map(|()| it));
                answer(&question, supplied.map(|scenario| (scenario, &self.data)));
            }
            (Command::Look(look), session) => {
                session.iter_mut().for_each(|session| session.look(look.clone()));
                self.look = look;
            }
            (Command::Play { .. }, None) => send(&Reply::Played { halt: true }),
            (_, None) => {}
            (Command::Play { time, pause_on }, Some(session)) => session.play(time, pause_on),
            (Command::Phase(phase), Some(session)) => session.show_phase(phase),
            (Command::Seek(moment), Some(session)) => session.go("Seeking", |playback| playback.seek(moment)),
            (Command::Step, Some(session)) => {
                session.go("Looking for the next event", |playback| playback.step())
            }
            (Command::Back, Some(session)) => session.go("Rewinding", |playback| playback.back()),
            (Command::Finish, Some(session)) => session.go("Finishing", |playback| playback.finish()),
            (Command::Results, Some(session)) => session.start_results(),
            (Command::Record(record), Some(session)) => session.record(record),
            (Command::Cancel, Some(session)) => session.cancel(),
        }
    }

    /// Whether someone is waiting for the next slice.
    pub fn has_job(&self) -> bool {
        self.session.as_ref().is_some_and(Session::has_job)
    }

    /// Works one slice, and returns whether there is more.
    pub fn work(&mut self) -> bool {
        self.session.as_mut().is_some_and(Session::work)
    }

    fn try_out(&mut self, trial: &Trial, files: &[PickedFile]) -> Result<Vec<Outcome>, String> {
        supply(&mut self.data, &trial.scenario, files)?;
        trial::run(trial, &mut self.workbench, &self.data).map_err(|error| error.to_string())
    }

    fn load(
        &mut self,
        json: String,
        start: edgelab_web::Start,
        files: &[PickedFile],
    ) -> Result<(), Box<Reply>> {
        let scenario = read_scenario(&json).map_err(refusal)?;
        supply(&mut self.data, &scenario, files).map_err(|message| Reply::Refused { key: None, message })?;
        let world = self.world_for(&scenario).map_err(refusal)?;
        // The old session goes first, to free its memory and to end its progress bar.
        self.session = None;
        let scene = world.scene();
        let moment = start.moment(scene.clock);
        let (notes, mut session) = (world.notes(), Session::new(scenario, self.data.clone(), world, &scene));
        send(&Reply::Loaded { scenario: json, scene, notes });
        session.look(self.look.clone());
        session.go("Seeking", |playback| playback.seek(moment));
        self.session = Some(session);
        Ok(())
    }

    /// No scheme has a say in the world, so a change of schemes alone keeps it.
    fn world_for(&self, scenario: &Scenario) -> Result<Arc<dyn World>, Error> {
        let schemes = scenario.schemes().join(",");
        let same_world =
            |session: &&Session| session.scenario().with([("schemes", &*schemes)]).as_ref() == Ok(scenario);
        if let Some(session) = self.session.as_ref().filter(same_world) {
            return Ok(session.world());
        }
        let mut reporter = Reporter::new(false);
        build_world(scenario, 0, &self.data, &mut |stage, done| reporter.report(stage, done))
    }
}
